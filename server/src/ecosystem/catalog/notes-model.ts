export interface Note {
  /** Markdown. */
  description: string;
  /** Named as in lib's source. For a function that takes a set, these are its attributes. */
  inputs?: readonly { name: string; description: string }[];
  /** Nix, with `lib` in scope. */
  example: { code: string; result: string };
  /** Never shown. Where the code is a fragment, this wraps it into the expression that gives the result. */
  harness?: (code: string) => string;
}

/** Notes by path. `[modules.]mkIf` stands for both `modules.mkIf` and `mkIf`. */
export type NoteTable = Readonly<Record<string, Note>>;

export type Example = Pick<Note, "example" | "harness">;

export function note(description: string, example: Example, inputs?: Record<string, string>): Note {
  if (!inputs) return { description, ...example };
  const list = Object.entries(inputs).map(([name, text]) => ({ name, description: text }));
  return { description, inputs: list, ...example };
}

export function expression(code: string, result: string): Example {
  return { example: { code, result } };
}

export interface ModuleContext {
  /** Options that the example takes for granted, as a type by option path. */
  options?: Record<string, string>;
  /** The part of `config` that the result shows, where that is not all of it. */
  shown?: string;
}

/** An example that is a module. Its result is the configuration that the module gives. */
export function configuration(code: string, result: string, context: ModuleContext = {}): Example {
  const harness = (module: string): string => {
    const options = Object.entries(context.options ?? {}).map(
      ([path, type]) => `options.${path} = lib.mkOption { type = with lib.types; ${type}; };`,
    );
    const modules = `[ (${module}) { ${options.join(" ")} } ]`;
    return `let inherit (lib.evalModules { modules = ${modules}; }) config; in ${context.shown ?? "config"}`;
  };
  return { example: { code: `# A module, and the configuration that it gives\n${code}`, result }, harness };
}

/** A module that declares one option and defines it once for each value. */
export function option(name: string, type: string, values: readonly string[], result: string): Example {
  const declaration = `options.${name} = lib.mkOption { type = ${type}; };`;
  const merged = `lib.mkMerge [ ${values.join(" ")} ]`;
  const lines = [
    declaration.length <= 72 ? declaration : `options.${name} = lib.mkOption {\n    type = ${type};\n  };`,
    `config.${name} = ${values.length === 1 ? values.join("") : merged};`,
  ];
  return configuration(`{\n  ${lines.join("\n  ")}\n}`, `{ ${name} = ${result}; }`);
}
