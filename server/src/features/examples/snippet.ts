import { dirname, resolve } from "node:path";
import type { Definition } from "../../doc/examples/model";
import { GLOBAL_BUILTINS } from "../../evaluator/builtins";
import { declarationOf, isPlainInherit } from "../../syntax/declarations";
import { descendantsOf } from "../../syntax/navigate";
import type { SourceParser } from "../../syntax/parser";
import type { Node, Select } from "../../syntax/tree";
import { type Edit, replace } from "../../text/edits";
import { nixString } from "../../text/nix-names";
import { sliceOf } from "../../text/span";
import { HELPERS, lacks } from "./harness";
import type { FileExample } from "./model";
import { relocated } from "./relocate";
import { nearCode } from "./scope";

/** An example as a Nix file of its own, so that an error in it stays its own. */
export interface Snippet {
  /** A function from a scope to `{ actual, expected }`. */
  readonly code: string;
  /** The names that it takes from the scope. */
  readonly names: ReadonlySet<string>;
  /** The paths that it spells out, made absolute. */
  readonly paths: readonly string[];
}

const SCOPE = `${HELPERS}Scope`;
const CONSTANTS = new Set(["true", "false", "null", "builtins", HELPERS]);

/** The example must have no obstacle. In nixpkgs, a function's full name is known, and must be right. */
export function snippetOf(example: FileExample, parser: SourceParser, isInNixpkgs: boolean): Snippet {
  const { code, expected, expectsError, definitions, place } = example;
  const pair = `{ actual = (\n${code}\n); expected = (\n${expectsError ? "null" : expected}\n); }`;
  const file = parser.parse(place.file.path, definitions.map(opening).join("") + pair);
  const nodes = [...descendantsOf(file.root)];
  const bareNames = new Set(nodes.flatMap((node) => freeName(node) ?? []));
  const names = new Set(bareNames);
  const edits: Edit[] = [];
  for (const node of isInNixpkgs ? [] : nodes) {
    const qualified = node.kind === "select" ? qualifiedSibling(node, example, bareNames) : undefined;
    if (qualified) edits.push(qualified.edit);
    if (qualified) names.add(qualified.name);
  }
  const paths = nodes.flatMap((node) =>
    node.kind === "path" ? [resolve(dirname(file.path), sliceOf(file.text, node))] : [],
  );
  const body = relocated(file, { start: 0, end: file.text.length }, edits);
  parser.release(file);

  // Through `with`, our names give way to a `with` in the example. Only a `let` can hide a builtin.
  const hiding = [...names].filter(
    (name) => GLOBAL_BUILTINS.has(name) && nearCode(place, name) !== undefined,
  );
  const bind = (all: Iterable<string>): string =>
    Array.from(all, (name) => `${nixString(name)} = ${SCOPE}.get ${nixString(name)};`).join(" ");
  return { code: `${SCOPE}: with { ${bind(names)} }; let ${bind(hiding)} in\n${body}\n`, names, paths };
}

function opening({ name, bindings }: Definition, index: number, all: readonly Definition[]): string {
  if (bindings === undefined)
    return name === undefined
      ? ""
      : `let ${nixString(name)} = ${lacks(`the definition of ${name} is not valid Nix`)}; in\n`;
  // As in the REPL, `x = x + 1` means the earlier x.
  const redefines = name !== undefined && all.slice(0, index).some((earlier) => earlier.name === name);
  if (!redefines) return `let\n${bindings}\nin\n`;
  return `let ${HELPERS}Next = {\n${bindings}\n}; in let inherit (${HELPERS}Next) ${nixString(name)}; in\n`;
}

function freeName(node: Node): string | undefined {
  const name =
    node.kind === "variable"
      ? node.name
      : node.kind === "name" && isPlainInherit(node)
        ? node.text
        : undefined;
  return name === undefined || CONSTANTS.has(name) || declarationOf(name, node) ? undefined : name;
}

/** Docs call a function by the name that its users know, such as `mylib.strings.pad`. That means the one here. */
function qualifiedSibling(
  select: Select,
  example: FileExample,
  bareNames: ReadonlySet<string>,
): { name: string; edit: Edit } | undefined {
  const head = freeName(select.subject);
  const path = select.path.map(({ text }) => text);
  const name = path.at(-1);
  if (head === undefined || name === undefined || select.fallback || path.includes(undefined))
    return undefined;
  const isOwn = name === example.name.split(".").at(-1);
  const isNear = (each: string): boolean => nearCode(example.place, each) !== undefined;
  // A missing member of a set that is defined here is a mistake, and what `pkgs` has is not ours.
  if (head !== "lib" && isNear(head)) return undefined;
  if (!isOwn && (/pkgs|config/.test(head) || !isNear(name))) return undefined;
  if (isUnderWith(select)) return undefined;
  const written = [`(${SCOPE}.peek ${nixString(head)})`, ...path.map((part) => nixString(part ?? ""))].join(
    ".",
  );
  const own = `${SCOPE}.get ${nixString(name)}`;
  // nixpkgs may have a function of the same name, but the doc is about this one, unless it compares the two.
  const meansOwn = isOwn && isNear(name) && !bareNames.has(name);
  return { name, edit: replace(select, meansOwn ? `(${own})` : `(${written} or (${own}))`) };
}

function isUnderWith({ parent }: Node): boolean {
  return parent !== undefined && (parent.kind === "with" || isUnderWith(parent));
}
