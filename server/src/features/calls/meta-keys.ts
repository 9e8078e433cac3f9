import type { Parameter } from "../../describe/signatures/model";
import { bareParameter } from "../../describe/signatures/parameters";
import { takesPackageAttributes } from "../../ecosystem/names";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import { membersOf } from "../../syntax/members";
import type { AttrSet, Name } from "../../syntax/tree";
import type { Subject } from "../subject";
import { wholesOf } from "./set-arguments";

/** What a package's `meta` may hold, if `key` of `set` is in one: `meta = { key = …; }` or `meta.key = …`. */
export function metaKeysAt(
  { evaluator }: Subject,
  set: AttrSet,
  key: Name | undefined,
): { active: Parameter; given: ReadonlySet<string> } | undefined {
  const path = key?.parent?.kind === "binding" ? key.parent.path : [];
  const depth = key ? Math.max(0, path.indexOf(key)) : 0;
  const binding = depth === 0 ? wholesOf(set).at(-1)?.parent : key?.parent;
  if (binding?.kind !== "binding" || binding.path[0]?.text !== "meta") return undefined;
  if (depth > 1 || (depth === 0 && binding.path.length > 1)) return undefined;
  if (binding.parent?.kind !== "set" || !isGivenToBuilder(binding.parent)) return undefined;

  const { named } = membersOf(set);
  const given =
    depth === 0
      ? named.keys()
      : (named.get("meta") ?? []).map(({ owner }) => (owner.kind === "binding" && owner.path[1]?.text) || "");
  const noted = evaluator.host.catalog.find("pkgs", "package.meta")?.attributesAt(0) ?? [];
  const attributes = noted.map((each) => ({
    ...each,
    fallback: undefined,
    formal: undefined,
    isForwarded: false,
    type: undefined,
  }));
  return { active: { ...bareParameter("meta"), attributes }, given: new Set(given) };
}

function isGivenToBuilder(set: AttrSet): boolean {
  const call = wholesOf(set).at(-1)?.parent;
  return call?.kind === "apply" && takesPackageAttributes(lastNameOf(spineOf(call).head) ?? "");
}
