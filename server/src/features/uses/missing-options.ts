import { unreadPartOf } from "../../ecosystem/certainty/unread";
import type { OptionMatch } from "../../ecosystem/modules/options/look-up";
import type { OptionPath } from "../../ecosystem/modules/options/paths";
import { contentsOf } from "../../ecosystem/modules/options/tree";
import { isModuleKey } from "../../ecosystem/names";
import { typosOf } from "../../text/nearest";
import type { Report } from "../inspection/rule";
import type { Subject } from "../subject";
import { markNearMiss } from "./near-misses";
import { matchOf, pathOfUse } from "./option-uses";
import { nameAfter, textOfUse, type Use } from "./use";

/** An option that no module declares, and is close to one that is declared. */
export function missingOption(subject: Subject, use: Use): Report | undefined {
  const text = textOfUse(use);
  const path = pathOfUse(subject, use);
  if (path?.names.at(-1) !== text || isModuleKey(text) || /^(?:_|(?:key|meta|require)$)/.test(text))
    return undefined;
  const parent = matchOf(subject, path) ? undefined : matchOf(subject, path, path.names.length - 1);
  if (!parent) return undefined;

  const children = parent.children();
  if (children.some(({ name }) => name === text)) return undefined;
  const near = typosOf(
    text,
    children.flatMap(({ name, isHidden }) => (isHidden ? [] : name)),
  );
  if (near.length === 0) return undefined;
  const outer = path.names.map((_, length) => matchOf(subject, path, length));
  if (mayTakeAnyName(subject, outer, path)) return undefined;
  // `apply` may give a value of another shape, which is what `config` then holds.
  const isRead = use.parent?.kind === "select";
  if (isRead && outer.some((match) => match?.declarations.some(({ fields }) => fields.get("apply"))))
    return undefined;
  const next = nameAfter(use) ?? "enable";
  const hasNext = (name: string): boolean =>
    !COMMON_NAMES.has(next) &&
    (matchOf(subject, { ...path, names: [...path.names.slice(0, -1), name, next] })?.relation ?? "inside") !==
      "inside";
  const unread = unreadPartOf(subject.evaluator, subject.file);
  return markNearMiss(subject, use, { kind: "option", near, unread, hasNext });
}

/** Most modules have these, so they do not tell which one is meant. */
const COMMON_NAMES = new Set(["enable", "package", "settings", "extraConfig", "port", "user", "group"]);

/** A free-form submodule takes any name, also in its groups, and a type that cannot be read may be one. */
function mayTakeAnyName(
  { evaluator }: Subject,
  outer: readonly (OptionMatch | undefined)[],
  { names, variants }: OptionPath,
): boolean {
  const types = outer.flatMap((match, at) =>
    match?.relation === "group"
      ? []
      : [
          match?.node &&
            contentsOf(evaluator, match.node, { names: names.slice(at), variant: variants?.[at] }),
        ],
  );
  return types.some((contents) => !contents?.isWhole) || !!types.at(-1)?.elements.length;
}
