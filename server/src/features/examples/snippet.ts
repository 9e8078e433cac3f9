import { dirname, resolve } from "node:path";
import type { ExampleBinding } from "../../doc/examples/model";
import { comparableOf } from "../../doc/examples/whole";
import { moduleArgumentNamed } from "../../ecosystem/names";
import { GLOBAL_BUILTINS } from "../../evaluator/builtins";
import { lastNameOf } from "../../syntax/lambdas";
import { descendantsOf } from "../../syntax/navigate";
import type { SourceParser } from "../../syntax/parser";
import { selectionsIn } from "../../syntax/selections";
import type { Node, Select } from "../../syntax/tree";
import { type Edit, replace } from "../../text/edits";
import { nixString } from "../../text/nix-names";
import { sliceOf } from "../../text/span";
import { freeName, withsAround } from "./free-names";
import { lacks } from "./harness";
import type { FileExample, Snippet } from "./model";
import { HELPERS, relocated } from "./relocate";
import { nearCode } from "./scope";
import { isPackages } from "./substitutes";

const SCOPE = `${HELPERS}Scope`;
const CONSTANTS = new Set(["true", "false", "null", "builtins", HELPERS]);

/** The example must have no obstacle. In nixpkgs, a function's full name is known, and must be right. */
export function snippetOf(example: FileExample, parser: SourceParser, isInNixpkgs: boolean): Snippet {
  const { code, expected, expectsError, definitions, place } = example;
  const pair = `{ actual = (\n${code}\n); expected = (\n${expectsError ? "null" : comparableOf(expected ?? "")}\n); }`;
  const file = parser.parse(place.file.path, definitions.map(opening).join("") + pair);
  const nodes = [...descendantsOf(file.root)];
  const bareNames = new Set(nodes.flatMap((node) => outerName(node) ?? []));
  const names = new Set(bareNames);
  const edits: Edit[] = [];
  const selects = isInNixpkgs ? [] : nodes.filter((node) => node.kind === "select");
  const ownCall = selects.find((select) => lastNameOf(select) === example.name.split(".").at(-1));
  for (const select of selects) {
    // Beside `list.fold`, a `string.monoid` is not the `monoid` of this file.
    if (ownCall && qualifierOf(select) !== qualifierOf(ownCall) && outerName(select.subject) !== "lib")
      continue;
    const qualified = qualifiedSibling(select, example, bareNames);
    if (qualified) edits.push(qualified.edit);
    if (qualified) names.add(qualified.name);
  }
  const literals = nodes.filter((node) => node.kind === "path");
  const pathOf = (node: Node): string => resolve(dirname(file.path), sliceOf(file.text, node));
  const paths = literals.map(pathOf);
  const imports = literals
    .filter(({ parent }) => parent?.kind === "apply" && lastNameOf(parent.callee) === "import")
    .map(pathOf);
  const body = relocated(file, { start: 0, end: file.text.length }, edits);
  const selections = selectionsIn(file.root);
  parser.release(file);

  // Names come through a `with`, so that the example's own `with` wins. A sibling called `map` needs a
  // `let` as well, since no `with` hides a builtin.
  const hiding = [...names].filter(
    (name) => GLOBAL_BUILTINS.has(name) && nearCode(place, name) !== undefined,
  );
  const bind = (all: Iterable<string>): string =>
    Array.from(all, (name) => `${nixString(name)} = ${SCOPE}.get ${nixString(name)};`).join(" ");
  return {
    code: `${SCOPE}: with { ${bind(names)} }; let ${bind(hiding)} in\n${body}\n`,
    names,
    paths,
    imports,
    selections,
  };
}

function opening({ name, bindings }: ExampleBinding, index: number, all: readonly ExampleBinding[]): string {
  if (bindings === undefined)
    return name === undefined
      ? ""
      : `let ${nixString(name)} = ${lacks(`the definition of ${name} is not valid Nix`)}; in\n`;
  // As in the REPL, `x = x + 1` means the earlier x.
  const redefines = name !== undefined && all.slice(0, index).some((earlier) => earlier.name === name);
  if (!redefines) return `let\n${bindings}\nin\n`;
  return `let ${HELPERS}Next = {\n${bindings}\n}; in let inherit (${HELPERS}Next) ${nixString(name)}; in\n`;
}

/** A name that the example takes from its scope. */
function outerName(node: Node): string | undefined {
  const name = freeName(node);
  return name === undefined || CONSTANTS.has(name) ? undefined : name;
}

function qualifierOf({ subject, path }: Select): string | undefined {
  return path.at(-2)?.text ?? lastNameOf(subject);
}

/** Docs call a function by the name that its users know, such as `mylib.strings.pad`. That means the one here. */
function qualifiedSibling(
  select: Select,
  example: FileExample,
  bareNames: ReadonlySet<string>,
): { name: string; edit: Edit } | undefined {
  const head = outerName(select.subject);
  const path = select.path.map(({ text }) => text);
  const name = path.at(-1);
  if (head === undefined || name === undefined || select.fallback || path.includes(undefined))
    return undefined;
  const isOwn = name === example.name.split(".").at(-1);
  const isNear = (each: string): boolean => nearCode(example.place, each) !== undefined;
  // A missing member of a set that is defined here is a mistake, and what `pkgs` has is not ours.
  if (head !== "lib" && isNear(head)) return undefined;
  const isForeign = isPackages(head) || moduleArgumentNamed(head)?.holdsOptions;
  if (!isOwn && (isForeign || !isNear(name))) return undefined;
  if (withsAround(select).length > 0) return undefined;
  const written = [`(${SCOPE}.peek ${nixString(head)})`, ...path.map((part) => nixString(part ?? ""))].join(
    ".",
  );
  const own = `${SCOPE}.get ${nixString(name)}`;
  // nixpkgs may have a function of the same name, but the doc is about this one, unless it compares the two.
  // In `licenses.free.free`, the last name is an attribute of this one.
  const meansOwn = isOwn && isNear(name) && !bareNames.has(name) && path.at(-2) !== name;
  return { name, edit: replace(select, meansOwn ? `(${own})` : `(${written} or (${own}))`) };
}
