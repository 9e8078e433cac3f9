import { basename, dirname, join, sep } from "node:path";
import { flakeArguments } from "../../semantics/conventions/flakes";
import { Evaluator } from "../../semantics/evaluation/evaluator";
import { selectName } from "../../semantics/evaluation/select";
import type { Thunk } from "../../semantics/evaluation/thunk";
import { likeliest, type Value } from "../../semantics/evaluation/values";
import type { Host } from "../../semantics/host";
import { valueAt, valueOfFile } from "../../semantics/in-place";
import type { SyntaxFile } from "../../syntax/tree";

/** The code that a reference is about. */
export interface Project {
  readonly evaluator: Evaluator;
  readonly file: SyntaxFile;
  /** Whether a file belongs to nixpkgs or to another dependency. */
  isForeign(path: string): boolean;
}

/** Our notes on lib apply only for a folder that has a nixpkgs. This one has none. */
export const NO_NOTES = join(sep, "<no notes>");

const STORE_PATH = /^.*?\/nix\/store\/[^/]+/;

export function projectOf(host: Host, file: SyntaxFile): Project {
  const nixpkgs = host.nixpkgsFor(dirname(file.path));
  const dependencyOf = (path: string): string | undefined =>
    nixpkgs !== undefined && path.startsWith(nixpkgs + sep) ? nixpkgs : STORE_PATH.exec(path)?.[0];
  return {
    evaluator: new Evaluator({
      ...host,
      nixpkgsFor: (folder) => (folder === NO_NOTES ? undefined : host.nixpkgsFor(folder)),
    }),
    file,
    isForeign: (path) => ![undefined, dependencyOf(file.path)].includes(dependencyOf(path)),
  };
}

/** What the entry file exports. For a flake that is its `lib`. */
export function exportedValue({ evaluator, file }: Project): Thunk {
  return evaluator.later((): Value => {
    if (basename(file.path) !== "flake.nix") return valueOfFile(evaluator, file);
    const outputs = selectName(selectName(flakeArguments(evaluator, dirname(file.path)), "self"), "outputs");
    const lib = selectName(outputs, "lib");
    return likeliest(lib).kind === "set" ? lib : outputs;
  });
}

/** The file as it is, with its own arguments still to come. */
export function wholeFile({ evaluator, file }: Project): Thunk {
  return evaluator.later(() => valueAt(evaluator, file.root));
}
