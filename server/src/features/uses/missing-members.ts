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
import { textOfUse, type Use } from "./use";

/** A member of lib or a package that does not exist, and is close to one that does. */
export function missingMember(subject: Subject, use: Use): Report | undefined {
  const text = textOfUse(use);
  const sets = setsSearched(subject, use);
  if (sets.length === 0 || !sets.every((set) => set.kind === "set")) return undefined;
  if (sets.some(({ attrs }) => attrs.get(text)) || !sets.every((set) => isListed(subject, set, text)))
    return undefined;

  const next =
    use.kind === "name" && use.parent?.kind === "select"
      ? use.parent.path[use.parent.path.indexOf(use) + 1]
      : undefined;
  const near = sets.flatMap((set) =>
    typosOf(text, set.attrs.names()).filter((name) => mayHold(selectName(set, name), next?.text)),
  );
  if (near.length === 0) return undefined;
  const unread = sets.map((set) => unreadOf(subject, set)).find(Boolean);
  return markNearMiss(subject, use, { kind: "member", near: [...new Set(near)], unread });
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

function unreadOf(subject: Subject, set: SetValue): string | undefined {
  const { evaluator, file } = subject;
  if (!set.attrs.listsAll) return set.attrs.complete ? undefined : "something that extends lib";
  const hasOverlays = !set.attrs.listsAll() || evaluator.host.filesHolding(file.path, "overlays").length > 0;
  return unreadPartOf(evaluator, file) ?? (hasOverlays ? "all that overlays may add" : undefined);
}

/** `lib.mine.greet` is no typo of `lib.min`, which has no `greet`. */
function mayHold(value: Value, next: string | undefined): boolean {
  return value.kind !== "failure" && (!next || hasName(value, next) !== false);
}
