import { dirname, join } from "node:path";
import { type SetValue, type Single, stepsOf } from "../../evaluator/values";
import { isInCode } from "../../syntax/scans/words";
import type { SyntaxFile } from "../../syntax/tree";
import { isWithin } from "../../text/paths";
import type { EcosystemEvaluator } from "../host";
import { nixpkgsRoot } from "../nixpkgs/root";
import { namesAddedTo } from "./additions";
import { isNixpkgsCertain } from "./nixpkgs";

/** Whether a set of lib or of packages surely has no member `name`, given that none was read. */
export function isWhollyKnown(
  evaluator: EcosystemEvaluator,
  file: SyntaxFile,
  set: SetValue,
  name: string,
): boolean {
  const isListed = set.attrs.listsAll?.() ?? false;
  const home = isListed
    ? "pkgs"
    : set.attrs.complete && (homeOf(evaluator, file, set) ?? homeOfMembers(evaluator, file, set));
  if (home === "pkgs" && !isListed && isMentionedBeside(set, name)) return false;
  return !!home && isUntouched(evaluator, file, home, [name, ...namesOnTrail(set)]);
}

/** Whether a value is what the project gets: it is not from another nixpkgs, and no overlay replaces it. */
export function isSurelyThis(evaluator: EcosystemEvaluator, file: SyntaxFile, value: Single): boolean {
  const home = homeOf(evaluator, file, value);
  return !home || isUntouched(evaluator, file, home, namesOnTrail(value));
}

/** A set of packages is read for this machine, but `optionalAttrs isDarwin { name = …; }` is true on another. */
function isMentionedBeside({ attrs }: SetValue, name: string): boolean {
  const files = new Set(attrs.names().map((member) => attrs.get(member)?.name?.file));
  return [...files].some((file) => file && isInCode(file, name));
}

function isUntouched(
  evaluator: EcosystemEvaluator,
  file: SyntaxFile,
  home: "lib" | "pkgs",
  names: readonly string[],
): boolean {
  const added = isNixpkgsCertain(evaluator, file) ? namesAddedTo(evaluator, file, home) : undefined;
  return added !== undefined && !names.some((name) => added.has(name));
}

/** The part of nixpkgs that a value was taken from. */
function homeOf(evaluator: EcosystemEvaluator, file: SyntaxFile, value: Single): "lib" | "pkgs" | undefined {
  const root = nixpkgsRoot(evaluator, dirname(file.path));
  for (const step of stepsOf(value)) {
    if (step.kind === "label") return "pkgs";
    const written = step.kind === "name" ? step.name.file : step.kind === "file" ? step.file : undefined;
    if (!written || written === file) continue;
    if (isWithin(join(root, "lib"), written.path)) return "lib";
    if (isWithin(join(root, "pkgs"), written.path)) return "pkgs";
  }
  return undefined;
}

/** A `lib` that was merged with something has no trail of its own. */
function homeOfMembers(
  evaluator: EcosystemEvaluator,
  file: SyntaxFile,
  { attrs }: SetValue,
): "lib" | undefined {
  const lib = join(nixpkgsRoot(evaluator, dirname(file.path)), "lib", "default.nix");
  return attrs.get("trivial")?.name?.file.path === lib ? "lib" : undefined;
}

function namesOnTrail(value: Single): string[] {
  return stepsOf(value).flatMap((step) =>
    step.kind === "label" ? step.name : step.kind === "name" ? (step.name.text ?? []) : [],
  );
}
