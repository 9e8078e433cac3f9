import { lastNameOf, resultOf, spineOf } from "../lambdas";
import type { Expr } from "../../syntax/tree";

/** Well-known makers of packages and systems, after how many arguments they give one. */
const MAKERS: readonly (readonly [RegExp, number])[] = [
  [/^(?:nixosSystem|darwinSystem|homeManagerConfiguration|evalModules|mkOption)$/, 1],
  [/^(?:derivation|mkDerivation|mkShell(?:NoCC)?|symlinkJoin|buildEnv|fetchurl|fetchFromGitHub)$/, 1],
  [/^(?:build[A-Z]\w*(?:Package|Module|Application|Image)|writeShellApplication|writeTextFile)$/, 1],
  [/^(?:writeText(?:Dir)?|write(?:Shell)?Script(?:Bin)?|linkFarm)$/, 2],
  [/^runCommand(?:Local|CC|NoCC)?$/, 3],
];

/** Whether an expression is a whole call of such a maker. That is no function, even where nixpkgs is out of reach. */
export function isBuilt(expr: Expr): boolean {
  const { head, args } = spineOf(resultOf(expr));
  const name = lastNameOf(head) ?? "";
  return MAKERS.some(([maker, count]) => args.length === count && maker.test(name));
}
