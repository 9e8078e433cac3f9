// certainty/ says whether what we read of nixpkgs is all that a project has, and the very thing that it uses.
import { dirname } from "node:path";
import type { SyntaxFile } from "../../syntax/tree";
import type { EcosystemEvaluator } from "../host";
import { liesInNixpkgs } from "../nixpkgs/root";

/** A file without one of these words neither brings in a nixpkgs nor adds to one. */
export const SET_UP_WORDS = /[oO]verlays|packageOverrides|\.extend\b|nixpkgs|nixexprs|\blib\s*\/\//;

/** The files around `file` that may choose its nixpkgs, or add to `pkgs` or `lib`. Undefined until they are found. */
export function setUpFilesOf(evaluator: EcosystemEvaluator, file: SyntaxFile): SyntaxFile[] | undefined {
  // What one test of nixpkgs adds to its `pkgs` does not reach another file.
  if (liesInNixpkgs(evaluator, dirname(file.path))) return [file];
  const { host } = evaluator;
  const paths = host
    .filesHolding(file.path, "")
    .filter((path) => SET_UP_WORDS.test(host.files.readText(path) ?? ""));
  return [...new Set([file.path, ...paths])].flatMap((path) => host.syntaxOf(path) ?? []);
}
