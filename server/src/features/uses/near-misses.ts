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
  /** Whether a near name has the member that is written next, as `services` has the `nginx` of `service.nginx`. */
  hasNext(near: string): boolean;
}

const MOST_SUGGESTED = 3;

/**
 * Marks `enabel` for `enable` even where some inputs are unread, since those hardly ever define a name one slip
 * from a known one.
 */
export function markNearMiss({ evaluator, file }: Subject, use: Use, miss: NearMiss): Report | undefined {
  const text = textOfUse(use);
  const unread = otherNixpkgsOf(evaluator, file)?.title ?? miss.unread;
  const near = miss.near.filter((name) => !unread || !mayBeTwin(text, name, miss)).slice(0, MOST_SUGGESTED);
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

/** Whether both may be real names: those are numbered (`zig_0_13`, `zig_0_14`), short (`nur`, `nut`) or a plural. */
function mayBeTwin(text: string, name: string, miss: NearMiss): boolean {
  const differIn = (part: (word: string) => string): boolean => part(text) !== part(name);
  if (!isWithinEdits(text, name, 1) || differIn((word) => word.replace(/\D/g, ""))) return true;
  // `gti` and `mkIF` have the very letters of a name.
  const isShort =
    Math.max(text.length, name.length) < 5 &&
    differIn((word) => word.toLowerCase().split("").sort().join(""));
  return (isShort || text === `${name}s` || name === `${text}s`) && !miss.hasNext(name);
}
