// What a module's tokens tell before it is parsed: enough to choose the files that are worth reading.
import { Sketch, type SketchedBinding } from "../../syntax/sketch";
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

/** Whether a file may do more than set options. */
export function hasStructure({ bindings }: Sketch): boolean {
  const isStructure = (name: string | undefined): boolean => STRUCTURE.has(name);
  return bindings.some(({ path }) =>
    path[0] === "config" || path[0] === "flake" ? path.some(isStructure) : isStructure(path[0]),
  );
}

/** Whether a file that nothing is known to import is worth reading. A plain search passes over most. */
export function mayAddToConfiguration(text: string): boolean {
  if (!["imports", "options", "_module", "home-manager", "pecialArgs"].some((word) => text.includes(word)))
    return false;
  const sketch = new Sketch(text);
  return hasStructure(sketch) || providesArguments(sketch);
}

/** The paths of the options that a module sets, as far as the index goes. */
export function pathsSet({ bindings }: Sketch): Names[] {
  const paths = bindings
    .filter(({ path, isSet, variable }) => !variable && !isSet && path[0] !== "options")
    .map(({ path }) => path.slice(path[0] === "config" || path[0] === "imports" ? 1 : 0))
    .filter((path) => path.length > 0);
  return unique(paths.map((path) => path.slice(0, INDEXED_DEPTH)));
}

/** What a module seems to declare. It errs towards too much, since the file is then read to be sure. */
export function seeminglyDeclared(sketch: Sketch): Declared {
  const options = sketch.bindings.flatMap(({ path, isSet, variable, outer }) => {
    const start = path[0] === "config" || path[0] === "imports" ? 1 : 0;
    // The `type` of `options.a = mkOption { type = …; };` is no option.
    if (isSet || isInsideCall(outer, start + 1)) return [];
    if (path[start] === "_module") return [prefixOf(path.slice(start))];
    // In a `let`, a short path is most often that of a submodule's option.
    const isOption = path[start] === "options" && (!variable || path.length > start + 2);
    return isOption ? [prefixOf(path.slice(start + 1))] : [];
  });
  // `mkRenamedOptionModule [ "services" "a" ] …`, and any other function that is told where to declare.
  const named = !sketch.isSet || sketch.bindings.some(({ path }) => path[0] === "imports");
  const retired = named ? sketch.stringLists.map(prefixOf) : [];
  return { options: unique(options), retired: unique(retired) };
}

/** The relative paths that a module seems to import. */
export function seeminglyImported({ bindings }: Sketch): string[] {
  return bindings.flatMap(({ path, files }) => (path.length === 1 && path[0] === "imports" ? files : []));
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
