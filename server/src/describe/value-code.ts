import { attributeName, nixString } from "../text/nix-names";
import { declarationOf, isParameter } from "../syntax/declarations";
import { aliasesOf } from "./docs/trail-docs";
import type { Thunk } from "../evaluator/thunk";
import { likeliest, stepsOf, type Value } from "../evaluator/values";
import { sourceOf } from "../syntax/excerpt";

/** A value is shown at a glance: so many characters of its code, or so many items to such a depth. */
const LONGEST_CODE = 2000;
const MOST_ITEMS = 12;
const DEEPEST = 3;

/** An attribute's code as written. Where that only passes on an argument, the argument's value stands for it. */
export function codeOfAttribute(thunk: Thunk): string | undefined {
  const { name } = thunk;
  const owner = name?.parent;
  const written = owner?.kind === "binding" && owner.path.at(-1) === name ? owner.value : undefined;
  if (!written) return codeOfValue(thunk.force());
  const declaration = written.kind === "variable" ? declarationOf(written.name, written) : undefined;
  const passed = declaration && isParameter(declaration) ? codeOfValue(thunk.force()) : undefined;
  return passed ?? sourceOf(written, LONGEST_CODE);
}

/** Code that gives a value: a literal, the call that made it, or the name that defines it. */
export function codeOfValue(subject: Value, depth = 0): string | undefined {
  const value = likeliest(subject);
  // `"/var/lib/‹name›"` is as well known as a manual knows it.
  const text = value.kind === "string" ? (value.value ?? value.sketch) : undefined;
  if (value.kind === "string" && text !== undefined && (text === value.value || !text.includes("…")))
    return nixString(text);
  if (
    (value.kind === "number" || value.kind === "bool" || value.kind === "null") &&
    value.value !== undefined
  )
    return String(value.value);
  const inner = (thunk: Thunk | undefined): string =>
    (thunk && depth < DEEPEST && codeOfValue(thunk.force(), depth + 1)) || "…";
  if (value.kind === "list" && value.complete) return bracketed("[", value.items, inner, "]");

  // The bindings that only hand an argument on say nothing.
  const defining = aliasesOf(value).findLast(
    ({ parent }) => parent?.kind === "binding" && parent.value.kind !== "variable",
  );
  if (defining) return defining.text;
  const site = stepsOf(value).find((step) => step.kind === "call")?.site;
  if (site || value.kind !== "set") return site && sourceOf(site, LONGEST_CODE);
  const binding = (name: string): string => `${attributeName(name)} = ${inner(value.attrs.get(name))};`;
  return value.attrs.complete ? bracketed("{", value.attrs.names(), binding, "}") : undefined;
}

function bracketed<Item>(
  open: string,
  items: readonly Item[],
  code: (item: Item) => string,
  close: string,
): string {
  const shown = items.slice(0, MOST_ITEMS).map(code);
  return [open, ...shown, ...(items.length > MOST_ITEMS ? ["…"] : []), close].join(" ");
}
