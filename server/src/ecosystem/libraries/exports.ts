// What a file exports, read from its syntax alone. Whether its project offers that is decided in offered.ts.
import { docCommentsOf } from "../../describe/docs/comments";
import { documentedCode } from "../../describe/docs/data-docs";
import { declarationOf, definitionOf } from "../../syntax/declarations";
import { bodyOf, lambdasOf, lastNameOf, resultOf, spineOf } from "../../syntax/lambdas";
import { bindingIn, membersOf } from "../../syntax/members";
import { commentsBefore, nodeAt, stringValue } from "../../syntax/navigate";
import { oncePerFile } from "../../syntax/once-per";
import type { AttrSet, Binding, Expr, Name, SyntaxFile } from "../../syntax/tree";
import { LIMITS } from "../../text/limits";
import {
  fileKindOf,
  isBuilt,
  isGenerated,
  isOpenToModuleArguments,
  isOverlayOfLib,
  mayBeLibrary,
} from "../file-kinds";
import {
  isArgumentSet,
  isPrivateName,
  mentionsOverlays,
  mergesSets,
  namesSurroundings,
  repeatsPerSystem,
  wrapsSet,
} from "../names";
import { isCallback } from "./callbacks";
import { isData } from "./data";

/** A binding whose value a file hands to others. */
export interface Export {
  readonly binding: Binding;
  /** The last name of the binding. */
  readonly name: Name;
  /** The `inherit`s and aliases that hand it out. A doc may stand on any of them. */
  readonly aliases: Name[];
  /** Where callers find it: `text.trim`. Both sides of a `//` or an `if` may define the same path. */
  readonly path: readonly string[];
  /** True where the file alone shows that it is for others: it is added to a `lib`, or its set has doc comments. */
  readonly isPublic: boolean;
}

/** The members of the set that a file gives, of the `lib` of a flake or an overlay, and of each set with doc comments. */
export const exportsOf = oncePerFile((file: SyntaxFile): readonly Export[] => {
  if (isGenerated(file)) return [];
  const members = mayBeLibrary(file) ? new ExportSearch().from(startOf(file)) : [];
  const isDocumented = members.some(hasDocComment);
  const given = isDocumented || isLibrary(file, members) ? members : [];
  const known = new Set(given.map(({ binding }) => binding));
  const sets = documentedFunctionsIn(file).flatMap((binding) =>
    !known.has(binding) && binding.parent?.kind === "set" ? [[binding.parent, PUBLIC] as const] : [],
  );
  const all = [
    ...given.map((each) => (isDocumented ? { ...each, isPublic: true } : each)),
    ...new ExportSearch().from(sets).filter(({ binding }) => !known.has(binding)),
  ];
  return (all.length > LIMITS.evaluatedExports ? all.filter(isWritten) : all).sort(
    (a, b) => a.name.start - b.name.start,
  );
});

/** Whether it is written as `f = x: …`, so that no evaluation is needed to see that it is a function. */
export function isWritten({ binding }: Pick<Export, "binding">): boolean {
  return resultOf(binding.value).kind === "lambda";
}

function hasDocComment({ binding, aliases }: Export): boolean {
  const around = aliases.flatMap((alias) => [alias, alias.parent ?? alias]).flatMap(commentsBefore);
  return docCommentsOf(binding).length > 0 || around.some(({ style }) => style === "doc");
}

function documentedFunctionsIn(file: SyntaxFile): Binding[] {
  return file.comments.flatMap(({ style, nextTokenStart }) => {
    const binding = style === "doc" ? nodeAt(file, nextTokenStart).parent : undefined;
    return binding?.kind === "binding" && binding.start === nextTokenStart && isWritten({ binding })
      ? binding
      : [];
  });
}

/** How an expression was reached. */
interface Approach {
  /** The `outputs` of a flake or an overlay, of which only `lib` counts, the `top` of a library, or a `nested` set that may be a namespace. */
  readonly level: "outputs" | "top" | "nested";
  /** The names that a `removeAttrs` around it takes away. */
  readonly hidden: readonly string[];
  /** The names that lead to it from the top of the library. */
  readonly path: readonly string[];
  readonly isPublic: boolean;
}

const TOP: Approach = { level: "top", hidden: [], path: [], isPublic: false };
const PUBLIC: Approach = { ...TOP, isPublic: true };
const OUTPUTS: Approach = { ...PUBLIC, level: "outputs" };
const below = ({ path, isPublic }: Approach, names: readonly string[]): Approach => ({
  level: "nested",
  hidden: [],
  path: [...path, ...names],
  isPublic,
});

function startOf(file: SyntaxFile): [Expr, Approach][] {
  const kind = fileKindOf(file);
  const root = bodyOf(file.root);
  const has = (name: string): boolean => root.kind === "set" && membersOf(root).named.has(name);
  const outputs = kind === "flake" && root.kind === "set" ? bindingIn(root, "outputs") : undefined;
  if (outputs) return [[bodyOf(outputs.value), OUTPUTS]];
  if (kind === "overlay") return [[root, isOverlayOfLib(file) && !has("lib") ? PUBLIC : OUTPUTS]];
  // A module of flake-parts: `{ flake.lib.f = x: …; }`.
  if (kind === "module") return has("flake") ? [[root, OUTPUTS]] : [];
  if (kind !== "plain") return [];
  return [[root, lastNameOf(spineOf(root).head) === "extend" ? PUBLIC : TOP]];
}

function isLibrary(file: SyntaxFile, members: readonly Export[]): boolean {
  // In `{ lib, ... }: { my.motd = lib.join ", "; }` the call is more likely half-typed than a function.
  if (isOpenToModuleArguments(file)) return members.some(isWritten);
  // `{ lib }: regex: { matches = file: …; }` is one function, and the small set is its result.
  const last = lambdasOf(file.root).slice(1).at(-1);
  const name = last?.formals ? undefined : last?.name?.text;
  return (
    name === undefined ||
    members.length > 2 ||
    members.some(({ isPublic }) => isPublic) ||
    namesSurroundings(name) ||
    isArgumentSet(name)
  );
}

class ExportSearch {
  private readonly exports = new Map<Binding, Export>();
  private readonly pending = new Map<Expr, Approach>();

  from(starts: readonly (readonly [Expr, Approach])[]): Export[] {
    for (const [expr, approach] of starts) this.add(expr, approach);
    for (const [expr, approach] of this.pending) this.visit(expr, approach);
    return [...this.exports.values()];
  }

  private add(expr: Expr | undefined, approach: Approach): void {
    const result = expr && resultOf(expr);
    if (result && !this.pending.has(result)) this.pending.set(result, approach);
  }

  private visit(expr: Expr, approach: Approach): void {
    if (expr.kind === "set") this.visitSet(expr, approach);
    else if (expr.kind === "apply") this.visitCall(expr, approach);
    else if (expr.kind === "if") for (const part of [expr.whenTrue, expr.whenFalse]) this.add(part, approach);
    else if (expr.kind === "binary" && expr.operator === "//") {
      // `package // { withPlugins = …; }` is still a package.
      const isPackage = isBuilt(definitionOf(expr.left) ?? expr.left);
      for (const part of isPackage ? [] : [expr.left, expr.right]) this.add(part, approach);
    } else this.add(bindingOf(expr)?.value, approach);
  }

  private visitCall(call: Expr, approach: Approach): void {
    const { head, args } = spineOf(call);
    const callee = lastNameOf(head) ?? "";
    const [first, last] = [args[0], args.at(-1)];
    if (!first || !last) return;
    if (wrapsSet(callee) || repeatsPerSystem(callee)) {
      // `makeScopeWithSplicing' { f = self: { … }; … }`
      const given = resultOf(last);
      const members = callee.startsWith("makeScope") && given.kind === "set" ? valueIn(given, "f") : given;
      if (members) this.add(bodyOf(bindingOf(resultOf(members))?.value ?? members), approach);
    } else if (mergesSets(callee)) {
      for (const part of args.flatMap(itemsOf)) this.add(part, approach);
    } else if (callee === "optionalAttrs") this.add(last, approach);
    else if (callee === "removeAttrs") {
      const removed = itemsOf(last).map(stringValue);
      if (removed.every((name) => name !== undefined))
        this.add(first, { ...approach, hidden: [...approach.hidden, ...removed] });
    } else if (approach.level === "outputs" && callee === "mkFlake") this.add(bodyOf(last), approach);
    else if (approach.level === "top" && args.length === 1) {
      // `let make = lib: { … }; in make lib`
      const maker = head.kind === "lambda" ? head : bindingOf(head)?.value;
      if (maker && lambdasOf(maker).length === 1) this.add(bodyOf(maker), approach);
    }
  }

  private visitSet(set: AttrSet, approach: Approach): void {
    if (approach.level !== "outputs" && isData(set, approach.level === "nested")) return;
    for (const owner of set.bindings) {
      const paths = owner.kind === "binding" ? [owner.path] : owner.names.map((name) => [name]);
      for (const path of paths) {
        const name = path.at(-1);
        // A computed name, or one such as `"<="`, is looked up by code.
        const texts = path.map(({ text = "" }) => (/\p{L}/u.test(text) ? text : "_"));
        if (!name || approach.hidden.includes(texts[0] ?? "")) continue;
        if (approach.level !== "outputs") {
          if (!texts.some(isPrivateName)) this.visitName(name, below(approach, texts));
          continue;
        }
        const [output, ...rest] = texts[0] === "flake" ? texts.slice(1) : texts;
        if (output === undefined && owner.kind === "binding") this.add(owner.value, approach);
        else if (mentionsOverlays(output ?? "") && owner.kind === "binding") this.visitOverlays(owner.value);
        else if (output === "lib" && !rest.some(isPrivateName))
          this.visitName(name, rest.length > 0 ? below(PUBLIC, rest) : PUBLIC);
      }
    }
  }

  /** A flake's `overlays.default = final: prev: …`, or a set of them. */
  private visitOverlays(value: Expr): void {
    const result = resultOf(value);
    if (result.kind === "lambda") this.add(bodyOf(result), OUTPUTS);
    for (const each of result.kind === "set" ? result.bindings : [])
      if (each.kind === "binding") this.add(bodyOf(each.value), OUTPUTS);
  }

  private visitName(exported: Name, approach: Approach): void {
    const aliases: Name[] = [];
    let name = exported;
    for (let next = targetOf(name); next && !aliases.includes(next); next = targetOf(name)) {
      aliases.push(name);
      name = next;
    }
    const binding = name.parent;
    if (binding?.kind !== "binding" || binding.path.at(-1) !== name) return;
    const value = resultOf(documentedCode(binding) ?? binding.value);
    if (value.kind !== "lambda") this.add(value, approach);
    // A flake's `lib` is the library itself, and no member of it.
    if (approach === PUBLIC || isCallback(approach.path, value)) return;
    const { path, isPublic } = approach;
    const found = this.exports.get(binding) ?? { binding, name, aliases: [], path, isPublic };
    found.aliases.push(...aliases);
    this.exports.set(binding, found);
  }
}

function valueIn(set: AttrSet, key: string): Expr | undefined {
  const name = membersOf(set).named.get(key)?.[0]?.name;
  return wholeBinding(name && (targetOf(name) ?? name))?.value;
}

/** The name in this file that an `inherit` or an alias stands for. */
function targetOf(name: Name): Name | undefined {
  const { parent, text = "" } = name;
  if (parent?.kind === "binding")
    return parent.path.at(-1) === name ? nameOf(resultOf(parent.value)) : undefined;
  if (parent?.kind !== "inherit") return undefined;
  return parent.source ? memberOf(parent.source, text, 0) : declarationOf(text, name);
}

/** `a = b; b = a;` must come to an end. */
const DEEPEST_ALIAS = 8;

function nameOf(expr: Expr, depth = 0): Name | undefined {
  if (expr.kind === "variable") return declarationOf(expr.name, expr);
  if (expr.kind !== "select") return undefined;
  let subject: Expr | undefined = expr.subject;
  let name: Name | undefined;
  for (const { text = "" } of expr.path) {
    name = subject && memberOf(subject, text, depth + 1);
    subject = wholeBinding(name)?.value;
  }
  return name;
}

function memberOf(subject: Expr, text: string, depth: number): Name | undefined {
  const set = literalSetOf(subject, depth);
  return set && membersOf(set).named.get(text)?.[0]?.name;
}

function literalSetOf(subject: Expr, depth: number): AttrSet | undefined {
  const expr = resultOf(subject);
  if (expr.kind === "set") return expr;
  const value = depth < DEEPEST_ALIAS ? wholeBinding(nameOf(expr, depth))?.value : undefined;
  return value && literalSetOf(value, depth + 1);
}

function bindingOf(expr: Expr): Binding | undefined {
  return wholeBinding(nameOf(expr));
}

function wholeBinding(name: Name | undefined): Binding | undefined {
  return name?.parent?.kind === "binding" && name.parent.path.length === 1 ? name.parent : undefined;
}

function itemsOf(expr: Expr): readonly Expr[] {
  const list = resultOf(expr);
  return list.kind === "list" ? list.items : [list];
}
