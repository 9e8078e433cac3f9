import { otherNixpkgsOf } from "../../ecosystem/certainty/nixpkgs";
import { isDefinedInProject, isNamedLikeInput } from "../../ecosystem/certainty/own-names";
import { isWithinEdits } from "../../text/nearest";
import type { Report } from "../inspection/rule";
import type { Subject } from "../subject";
import { changeTo, didYouMean, textOfUse, type Use } from "./use";

/** A name that was not found, with the names beside it that it may have meant. */
export interface NearMiss {
  readonly kind: "option" | "member";
  readonly near: readonly string[];
  /** What was not read and might hold the name, in words. */
  readonly unread: string | undefined;
}

/** Real names that we cannot see are hardly ever one slip from a name that we can, so the name is judged by itself. */
export function markNearMiss({ evaluator, file }: Subject, use: Use, miss: NearMiss): Report | undefined {
  const text = textOfUse(use);
  const unread = otherNixpkgsOf(evaluator, file)?.title ?? miss.unread;
  const near = unread ? miss.near.filter((name) => isUnlikelyTwin(text, name)) : miss.near;
  if (near.length === 0 || isDefinedInProject(evaluator, file, text, miss.kind)) return undefined;
  // With the input `hyprland`, `hyprland-qtutil` is still a slip for `hyprland-qtutils`.
  const isOfInput = (name: string): boolean => isNamedLikeInput(evaluator, file, name);
  if (isOfInput(text) && !near.some(isOfInput)) return undefined;

  // An `inherit` or a formal also binds the name, so a change there would break its uses.
  const bindsName = use.kind === "name" && (use.parent?.kind === "inherit" || use.parent?.kind === "formal");
  const lead = `There is no ${miss.kind === "option" ? "option " : ""}\`${text}\` here.`;
  return {
    span: use,
    message: `${lead}${didYouMean(near)}${unread ? ` Not read: ${unread}.` : ""}`,
    fixes: () => (bindsName ? [] : near.map((name) => changeTo(use, [name]))),
  };
}

/** Pairs of real names are short (`nur`, `nut`), numbered (`zig_0_13`, `zig_0_14`) or a plural (`package`, `packages`). */
function isUnlikelyTwin(text: string, name: string): boolean {
  const stemOf = (word: string): string => word.replace(/[-_]?\d+/g, "").replace(/s$/, "");
  const lettersOf = (word: string): string => word.toLowerCase().split("").sort().join("");
  if (stemOf(text) === stemOf(name) || !isWithinEdits(text, name, 1)) return false;
  return Math.max(text.length, name.length) >= 5 || lettersOf(text) === lettersOf(name);
}
