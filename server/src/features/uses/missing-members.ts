import { isFromNixpkgs } from "../../ecosystem/certainty/nixpkgs";
import { unreadPartOf } from "../../ecosystem/certainty/unread";
import { hasName, selectName } from "../../evaluator/select";
import { likeliest, type SetValue, type Value } from "../../evaluator/values";
import { isInCode } from "../../syntax/scans/words";
import { typosOf } from "../../text/nearest";
import type { Report } from "../inspection/rule";
import type { Subject } from "../subject";
import { markNearMiss } from "./near-misses";
import { setsSearched } from "./sets";
import { nameAfter, textOfUse, type Use } from "./use";

/** A member of lib or a package that does not exist, and is close to one that does. */
export function missingMember(subject: Subject, use: Use): Report | undefined {
  const text = textOfUse(use);
  const searched = setsSearched(subject, use);
  const sets = searched.filter((set) => set.kind === "set");
  // In `with myLib; with pkgs; [ gti ]`, the inner `with` says what the name is meant to be.
  if (searched[0]?.kind !== "set" || sets.some(({ attrs }) => attrs.get(text))) return undefined;
  const listed = sets.filter((set) => isListed(subject, set, text));
  if (listed[0] !== searched[0]) return undefined;

  const next = nameAfter(use);
  const near = listed.flatMap((set) =>
    typosOf(text, set.attrs.names()).filter((name) => mayHold(selectName(set, name), next)),
  );
  if (near.length === 0) return undefined;
  const unreadWith = listed.length < searched.length ? "an outer `with`" : undefined;
  return markNearMiss(subject, use, {
    kind: "member",
    near: [...new Set(near)],
    unread: unreadWith ?? listed.map((set) => unreadOf(subject, set)).find(Boolean),
    // Any package has `override` and `meta`.
    hasNext: (name) =>
      !!next && listed.some((set) => !set.attrs.listsAll && hasName(selectName(set, name), next)),
  });
}

/** Whether it is lib, `pkgs` or a set of theirs whose names we can list. The attributes of a package are not. */
function isListed(subject: Subject, set: SetValue, name: string): boolean {
  const { attrs } = set;
  if (attrs.listsAll || isLib(subject, set)) return true;
  if (!attrs.complete || !isFromNixpkgs(subject.evaluator, subject.file, set)) return false;
  // A set is read for this machine, but `optionalAttrs isDarwin { name = …; }` is true on another.
  const files = new Set(attrs.names().map((member) => attrs.get(member)?.name?.file));
  return ![...files].some((file) => file && isInCode(file, name));
}

/** By a member, since a `lib` that was merged with something has no trail of its own. */
function isLib({ evaluator, file }: Subject, set: SetValue): boolean {
  return !!set.attrs.get("extend") && isFromNixpkgs(evaluator, file, likeliest(selectName(set, "types")));
}

function unreadOf({ evaluator, file }: Subject, { attrs }: SetValue): string | undefined {
  if (!attrs.listsAll) return attrs.complete ? undefined : "something that extends lib";
  return unreadPartOf(evaluator, file) ?? (attrs.listsAll() ? undefined : "an overlay");
}

/** `lib.mine.greet` is no typo of `lib.min`, which has no `greet`. */
function mayHold(value: Value, next: string | undefined): boolean {
  return value.kind !== "failure" && (!next || hasName(value, next) !== false);
}
