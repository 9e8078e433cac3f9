import { dirname, join, sep } from "node:path";
import { ecosystemEvaluator } from "../../ecosystem/conventions";
import type { EcosystemEvaluator, EcosystemHost } from "../../ecosystem/host";
import type { SourceParser } from "../../syntax/parser";
import type { SyntaxFile } from "../../syntax/tree";
import { SMALL_LIB, SMALL_LIB_PATH, SMALL_NIXPKGS } from "./small-lib";

/** The code that a reference is about. */
export interface ManualSubject {
  readonly evaluator: EcosystemEvaluator;
  readonly file: SyntaxFile;
  readonly hasNixpkgs: boolean;
  /** The project's own files that have been asked for so far; undefined for one that cannot be read. */
  readonly filesRead: ReadonlyMap<string, SyntaxFile | undefined>;
  /** Whether a file belongs to nixpkgs or to another dependency. */
  isForeign(path: string): boolean;
}

/** Our notes on lib apply only for a folder that has a nixpkgs. This one has none. */
export const NO_NOTES = join(sep, "<no notes>");

const STORE_PATH = /^.*?\/nix\/store\/[^/]+/;

export function projectOf(host: EcosystemHost, parser: SourceParser, file: SyntaxFile): ManualSubject {
  const found = host.nixpkgsFor(dirname(file.path));
  const nixpkgs = found ?? SMALL_NIXPKGS;
  const dependencyOf = (path: string): string | undefined =>
    path.startsWith(nixpkgs + sep) ? nixpkgs : STORE_PATH.exec(path)?.[0];
  const isForeign = (path: string): boolean =>
    ![undefined, dependencyOf(file.path)].includes(dependencyOf(path));
  const filesRead = new Map<string, SyntaxFile | undefined>([[file.path, file]]);
  const smallLib = found === undefined ? parser.parse(SMALL_LIB_PATH, SMALL_LIB) : undefined;
  const evaluator = ecosystemEvaluator({
    ...host,
    nixpkgsFor: (folder) => (folder === NO_NOTES ? undefined : (host.nixpkgsFor(folder) ?? nixpkgs)),
    syntaxOf: (path) => {
      if (path === SMALL_LIB_PATH || path === dirname(SMALL_LIB_PATH)) return smallLib;
      const syntax = host.syntaxOf(path);
      if (!isForeign(path)) filesRead.set(path, syntax);
      return syntax;
    },
    // Which files import the entry is no part of what it exports.
    referrersOf: () => [],
  });
  return { evaluator, file, hasNixpkgs: found !== undefined, filesRead, isForeign };
}
