import { dataDoc } from "../../doc/data";
import { withoutParens } from "../../syntax/navigate";
import type { AttrSet, Binding, Expr } from "../../syntax/tree";
import { sliceOf } from "../../text/span";
import { sourceOf } from "../../syntax/excerpt";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import { bindingIn, membersOf } from "../../syntax/members";
import type { PlacedDoc } from "./comments";

type Fields = Parameters<typeof dataDoc>[0];
type DataInput = NonNullable<Fields["inputs"]>[number];

/** An example written as data. Either `code` is what runs, or `shown` is all there is. */
export interface DataExample {
  readonly node: Expr;
  readonly title: string | undefined;
  readonly shown: string;
  readonly code: Expr | undefined;
  readonly expected: Expr | undefined;
}

/** A doc written as Nix values: `documentedFunction { … }`, or a sibling `docs.<name> = mkDoc { … }`. */
export function dataDocOf(binding: Binding): PlacedDoc | undefined {
  const set = docSetOf(binding);
  if (!set) return undefined;
  const examples = dataExamplesOf(binding).map(({ title, shown, expected }) => ({
    title,
    code: expected ? `${shown}\n=> ${sourceOf(expected)}` : shown,
  }));
  const doc = dataDoc({
    description: textIn(set, "description") ?? "",
    type: textIn(set, "type", "signature"),
    inputs: inputsIn(fieldIn(set, "arguments", "args")),
    output: textIn(set, "return", "returns"),
    examples,
  });
  return { doc, file: set.file, start: set.start, end: set.end };
}

export function dataExamplesOf(binding: Binding): DataExample[] {
  const set = docSetOf(binding);
  const list = set && fieldIn(set, "examples");
  return (list?.kind === "list" ? list.items : []).flatMap((node) => {
    const fields = setIn(node);
    const code = fields && fieldIn(fields, "code", "expr", "expression", "actual", "input");
    const shown = fields ? (textIn(fields, "literalCode") ?? (code && sourceOf(code))) : textOf(node);
    const expected = fields && fieldIn(fields, "expected", "result", "output");
    const title = fields && textIn(fields, "title", "description");
    return shown === undefined ? [] : [{ node, title, shown, code, expected }];
  });
}

/** The function that a `documentedFunction { function = …; }` stands for. */
export function documentedCode(binding: Binding): Expr | undefined {
  const set = wrappedSet(binding);
  return set && fieldIn(set, "function");
}

function docSetOf(binding: Binding): AttrSet | undefined {
  const name = binding.path.length === 1 ? binding.path[0]?.text : undefined;
  const { parent } = binding;
  if (name === undefined || (parent?.kind !== "set" && parent?.kind !== "let")) return wrappedSet(binding);
  const siblings = (membersOf(parent).named.get("docs") ?? []).map(({ owner }) => {
    if (owner.kind !== "binding") return undefined;
    if (owner.path.length === 2) return owner.path[1]?.text === name ? owner : undefined;
    return owner.value.kind === "set" ? bindingIn(owner.value, name) : undefined;
  });
  const sibling = siblings
    .map((owner) => owner && setIn(owner.value))
    .find((set) => set && fieldIn(set, "description"));
  return wrappedSet(binding) ?? sibling;
}

function wrappedSet({ value }: Binding): AttrSet | undefined {
  if (value.kind !== "apply" || !lastNameOf(value.callee)?.startsWith("documentedFunction")) return undefined;
  return setIn(value);
}

/** Positional arguments come as a list, and the attributes of a single set as a set. */
function inputsIn(expr: Expr | undefined): DataInput[] {
  const input = (name: string | undefined, fields: AttrSet | undefined): DataInput[] => {
    if (name === undefined) return [];
    const fallback = fields && fieldIn(fields, "default");
    const description = fields && textIn(fields, "description");
    return [
      { name, description, type: fields && textIn(fields, "type"), fallback: fallback && sourceOf(fallback) },
    ];
  };
  if (expr?.kind === "list")
    return expr.items.map(setIn).flatMap((fields) => input(fields && textIn(fields, "name"), fields));
  if (expr?.kind !== "set") return [];
  return [...membersOf(expr).named.keys()].flatMap((name) => {
    const value = fieldIn(expr, name);
    return input(name, value && setIn(value));
  });
}

/** A set literal, alone or as the argument of a constructor such as `mkExample`. */
function setIn(expr: Expr): AttrSet | undefined {
  const { head, args } = spineOf(expr);
  const last = withoutParens(args.at(-1) ?? head);
  return last.kind === "set" ? last : undefined;
}

function fieldIn(set: AttrSet, ...names: string[]): Expr | undefined {
  return names.map((name) => bindingIn(set, name)?.value).find((value) => value !== undefined);
}

function textIn(set: AttrSet, ...names: string[]): string | undefined {
  const field = fieldIn(set, ...names);
  return field && textOf(field);
}

function textOf(expr: Expr): string | undefined {
  if (expr.kind !== "string") return undefined;
  return expr.parts
    .map((part) => (typeof part === "string" ? part : `\${${sliceOf(part.file.text, part)}}`))
    .join("")
    .trim();
}
