import { dirname, join, sep } from "node:path";
import { ecosystemEvaluator } from "../../ecosystem/conventions";
import type { EcosystemEvaluator, EcosystemHost } from "../../ecosystem/host";
import type { SyntaxFile } from "../../syntax/tree";

/** The code that a reference is about. */
export interface Project {
  readonly evaluator: EcosystemEvaluator;
  readonly file: SyntaxFile;
  /** Whether a file belongs to nixpkgs or to another dependency. */
  isForeign(path: string): boolean;
}

/** Our notes on lib apply only for a folder that has a nixpkgs. This one has none. */
export const NO_NOTES = join(sep, "<no notes>");

const STORE_PATH = /^.*?\/nix\/store\/[^/]+/;

export function projectOf(host: EcosystemHost, file: SyntaxFile): Project {
  const nixpkgs = host.nixpkgsFor(dirname(file.path));
  const dependencyOf = (path: string): string | undefined =>
    nixpkgs !== undefined && path.startsWith(nixpkgs + sep) ? nixpkgs : STORE_PATH.exec(path)?.[0];
  return {
    evaluator: ecosystemEvaluator({
      ...host,
      nixpkgsFor: (folder) => (folder === NO_NOTES ? undefined : host.nixpkgsFor(folder)),
    }),
    file,
    isForeign: (path) => ![undefined, dependencyOf(file.path)].includes(dependencyOf(path)),
  };
}
