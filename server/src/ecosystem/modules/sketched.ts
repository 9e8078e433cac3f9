// What a module's tokens tell before it is parsed: enough to choose the files that are worth reading.
import { Sketch, type SketchedBinding, type SketchedItem } from "../../syntax/sketch";
import type { Declared, Names } from "./model";
import { INDEXED_DEPTH } from "./options/option-index";

/** Those of a module's keys that add to what can be set, or to what modules are given. */
const STRUCTURE = new Set<string | undefined>([
  "imports",
  "require",
  "options",
  "_module",
  "freeformType",
  "home-manager",
]);

/** Those whose first argument is the path of an option that is no longer to be set. */
const RETIRING_FUNCTIONS = ["mkRenamedOptionModule", "mkRemovedOptionModule", "mkChangedOptionModule"];

/** `specialArgs`, `extraSpecialArgs`, a framework's `makeSpecialArgs`, or the `args` of `_module.args`. */
export function holdsArguments(path: Names): boolean {
  const name = path.at(-1) ?? "";
  return name.toLowerCase().endsWith("specialargs") || (name === "args" && path.at(-2) === "_module");
}

export function providesArguments({ bindings }: Sketch): boolean {
  return bindings.some(
    ({ path, variable }) =>
      holdsArguments([variable]) || path.some((_, index) => holdsArguments(path.slice(0, index + 1))),
  );
}

/** `imports`, `options` or their like, where the binding is one of those and so does more than set an option. */
function structureOf({ path }: SketchedBinding): string | undefined {
  if (path[0] === "flake") return path.some((name) => STRUCTURE.has(name)) ? "flake" : undefined;
  const key = path[path[0] === "config" ? 1 : 0];
  return STRUCTURE.has(key) ? key : undefined;
}

/** Whether a file that nothing is known to import is worth reading. A plain search passes over most. */
export function glanceAt(text: string): { mayAdd: boolean; providesArguments: boolean } {
  const words = ["imports", "options", "_module", "home-manager", "pecialArgs"];
  const sketch = new Sketch(words.some((word) => text.includes(word)) ? text : "");
  const provides = providesArguments(sketch);
  return { mayAdd: provides || sketch.bindings.some(structureOf), providesArguments: provides };
}

/** The paths of the options that a module sets, as far as the index goes. */
export function pathsSet({ bindings }: Sketch): Names[] {
  const paths = bindings
    .filter(({ path, isSet, variable }) => !variable && !isSet && path[0] !== "options")
    .map(({ path }) => path.slice(path[0] === "config" || path[0] === "imports" ? 1 : 0))
    .filter((path) => path.length > 0);
  return unique(paths.map((path) => path.slice(0, INDEXED_DEPTH)));
}

/**
 * What a module declares and imports, where its tokens tell all of that: `options.services.a = …`, and `imports` that
 * are paths and renames. Undefined for one that must be evaluated, such as `options.services.${name} = …`.
 */
export function plainlyDeclared(sketch: Sketch): (Declared & { imports: string[] }) | undefined {
  if (!sketch.isSet) return undefined;
  const [options, retired, imports]: [string[][], string[][], string[]] = [[], [], []];
  for (const binding of sketch.bindings) {
    const { path, isSet, variable, outer } = binding;
    const key = structureOf(binding);
    // The sets in a `let` count only where the module names them.
    if (!key || (variable && (key === "options" || key === "imports"))) continue;
    if (path[0] === "options") {
      // The `type` of `options.a = mkOption { type = …; };` is no option.
      if (isSet || isInsideCall(outer, 1)) continue;
      options.push(prefixOf(path.slice(1)));
    } else if (path[0] !== "imports") return undefined;
    else if (!outer) {
      const items = sketch.itemsOf(binding);
      if (!items?.every(isPlainImport)) return undefined;
      for (const item of items) {
        if ("path" in item) imports.push(item.path);
        else retired.push(prefixOf(item.strings));
      }
    }
  }
  return options.every(({ length }) => length > 1)
    ? { options: unique(options), retired: unique(retired), imports }
    : undefined;
}

function isPlainImport(item: SketchedItem): boolean {
  return "path" in item ? item.path.startsWith(".") : RETIRING_FUNCTIONS.includes(item.callee);
}

export function unique<Path extends Names>(paths: readonly Path[]): Path[] {
  return [...new Map(paths.map((path) => [path.join("\n"), path])).values()];
}

/** Whether a binding, or one around it with more than `length` names, has another value than a plain set. */
function isInsideCall(binding: SketchedBinding | undefined, length: number): boolean {
  return !!binding && binding.path.length > length && (!binding.isSet || isInsideCall(binding.outer, length));
}

function prefixOf(path: Names): string[] {
  const known: string[] = [];
  for (const name of path.slice(0, INDEXED_DEPTH)) {
    if (name === undefined) break;
    known.push(name);
  }
  return known;
}
