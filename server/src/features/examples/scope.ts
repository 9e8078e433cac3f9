import { declarationOf } from "../../syntax/declarations";
import { isFileArgument, lambdasOf, resultOf } from "../../syntax/lambdas";
import { membersOf } from "../../syntax/members";
import { ancestorsOf } from "../../syntax/navigate";
import type { AttrSet, Lambda, Node } from "../../syntax/tree";
import { isIdentifier, nixString } from "../../text/nix-names";
import type { Span } from "../../text/span";
import { namesOfFile } from "./blocks";
import { LAYERS } from "./harness";
import { HELPERS, relocated } from "./relocate";

/** The argument to call a function with, or undefined to leave the function for its caller. */
type ArgumentFor = (lambda: Lambda) => string | undefined;

/**
 * Code that evaluates `inner` with the names that are in scope at a node. It repeats each `let`,
 * `with`, set and function head on the way there, so it reaches private bindings at any depth.
 */
export function inScopeAt(place: Node, inner: string, argumentFor: ArgumentFor): string {
  const copy = (span: Span): string => relocated(place.file, span);
  let code = inner;
  let child = place;
  for (const node of ancestorsOf(place)) {
    if (node.kind === "let") code = `${copy({ start: node.start, end: node.body.start })}\n${code}`;
    else if (node.kind === "with" && child === node.body)
      code = `let ${aliasOf(node)} = ${copy(node.scope)}\n; in with ${aliasOf(node)};\n${code}`;
    else if (node.kind === "set") code = withSet(node, code);
    else if (node.kind === "lambda") {
      const head = copy({ start: node.start, end: node.body.start });
      code = `(${head}\n${code}\n) ${argumentFor(node) ?? ""}`;
    }
    child = node;
  }
  return code;
}

/** Code for the sets in which the names of examples are looked up, nearest first. */
export function layersAt(place: Node, names: ReadonlySet<string>): string {
  const layer = (find: (name: string) => string | undefined): string => {
    const found = [...names].flatMap((name) => {
      const value = find(name);
      return value === undefined ? [] : [`${nixString(name)} = ${value};`];
    });
    return `{ ${found.join(" ")} }`;
  };
  const ancestors = [...ancestorsOf(place)];
  const withs = ancestors.filter((node) => node.kind === "with" && node.body.start <= place.start);
  const exported = exportedSets(place);
  const sets = [...ancestors.filter((node) => node.kind === "set"), ...exported];
  const own = place.kind === "set" ? withSet(place, "") : "";
  const layers = [
    layer((name) => nearCode(place, name)),
    ...withs.map(aliasOf),
    layer((name) => {
      const set = sets.find((each) => membersOf(each).named.has(name));
      return set ? `${aliasOf(set)}.${nixString(name)}` : fileFunction(place, name);
    }),
  ];
  const later = exported.map((set) => `let ${aliasOf(set)} = ${exportedCode(set, ancestors)}\n; in `);
  return `${own}${later.join("")}{ ${LAYERS} = [ ${layers.join(" ")} ]; }`;
}

/** Code for a name that the documented binding, a sibling or a declaration around it has. */
export function nearCode(place: Node, name: string): string | undefined {
  const owner = place.kind === "set" ? place : place.kind === "name" ? place.parent?.parent : place.parent;
  const prefix = prefixOf(place);
  const isSibling = (path: readonly (string | undefined)[]): boolean =>
    (owner?.kind === "set" || owner?.kind === "let") &&
    (membersOf(owner).named.get(path[0] ?? "") ?? []).some((member) =>
      member.owner.kind === "binding"
        ? path.every(
            (part, index) => member.owner.kind === "binding" && member.owner.path[index]?.text === part,
          )
        : path.length === 1,
    );
  const path = [[...prefix, name], [name]].find(isSibling);
  if (path && owner?.kind === "set") return [aliasOf(owner), ...path.map(nixString)].join(".");
  if (path && isIdentifier(path[0] ?? "")) return [path[0], ...path.slice(1).map(nixString)].join(".");
  return isIdentifier(name) && declarationOf(name, place) ? name : undefined;
}

/** Places with the same key have the same layers. */
export function scopeKeyOf(place: Node): string {
  const isMember = place.kind === "binding" || place.kind === "inherit";
  const node = (isMember || place.parent?.kind === "list" ? place.parent : undefined) ?? place;
  return JSON.stringify([node.kind, node.start, node.end, prefixOf(place)]);
}

/** The functions around a node that take the file's own arguments. */
export function fileHeadsAround(place: Node): Lambda[] {
  return [...ancestorsOf(place)].filter((node) => node.kind === "lambda").filter(isFileArgument);
}

/** The `a.b` of `a.b.c = …`. */
function prefixOf(place: Node): string[] {
  return place.kind === "binding" ? place.path.slice(0, -1).map(({ text }) => text ?? "") : [];
}

function withSet(set: AttrSet, inner: string): string {
  const code = relocated(set.file, set);
  const names = set.recursive || set.isLegacyLet ? [...membersOf(set).named.keys()] : [];
  const opening = `let ${aliasOf(set)} = ${set.isLegacyLet ? code.replace("let", "rec") : code}; in`;
  return `${opening} let inherit (${aliasOf(set)}) ${names.filter(isIdentifier).join(" ")}; in\n${inner}`;
}

/** The example of a private helper may use what its `let` goes on to export. */
function exportedSets(place: Node): AttrSet[] {
  const result =
    place.kind === "binding" && place.parent?.kind === "let" ? resultOf(place.parent) : undefined;
  return result?.kind === "set" && !result.isLegacyLet ? [result] : [];
}

function exportedCode(set: AttrSet, [owner]: readonly Node[]): string {
  return relocated(set.file, owner?.kind === "let" ? owner.body : set);
}

/** A documented function that no binding names goes by the name of its file. */
function fileFunction(place: Node, name: string): string | undefined {
  const isFunction = (place.kind === "lambda" || place.kind === "let") && lambdasOf(place).length > 0;
  return isFunction && namesOfFile(place.file).includes(name)
    ? `(${relocated(place.file, place)}\n)`
    : undefined;
}

function aliasOf(node: Node): string {
  return `${HELPERS}${node.start}`;
}
