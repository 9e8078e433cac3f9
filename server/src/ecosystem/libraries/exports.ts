import { stringValue } from "../../syntax/navigate";
import type { AttrSet, Binding, Expr, Name, SyntaxFile } from "../../syntax/tree";
import { fileKindOf, isOverlayOfLib, mayBeLibrary } from "../file-kinds";
import { isPrivateName, mentionsOverlays, mergesSets, repeatsPerSystem, wrapsSet } from "../names";
import { isCallback } from "./callbacks";
import { isRecord } from "./tables";
import { declarationOf } from "../../syntax/declarations";
import { documentedCode } from "../../describe/docs/data-docs";
import { bodyOf, lambdasOf, lastNameOf, resultOf, spineOf } from "../../syntax/lambdas";
import { bindingIn, membersOf } from "../../syntax/members";
import { oncePerFile } from "../../syntax/once-per";

/** A binding whose value a file offers to others. */
export interface Export {
  readonly binding: Binding;
  /** The last name of the binding. */
  readonly name: Name;
  /** The `inherit`s and aliases that hand it out. A doc may stand on any of them. */
  readonly aliases: Name[];
  /** Where callers find it: `text.trim`. Both sides of a `//` or an `if` may define the same path. */
  readonly path?: string;
}

/** What a library file, or the `lib` of a flake or an overlay, exports, each at its definition. It is read from syntax alone. */
export const exportsOf = oncePerFile((file: SyntaxFile): readonly Export[] =>
  mayBeLibrary(file) ? new ExportSearch().run(file) : [],
);

/** How an expression was reached. */
interface Route {
  /** The `outputs` of a flake or an overlay, of which only `lib` counts, the `top` of a library, or a `nested` set that may be a namespace. */
  readonly level: "outputs" | "top" | "nested";
  readonly hidden: readonly string[];
  /** The names that lead to it from the top of the library. */
  readonly path: readonly string[];
}

const OUTPUTS: Route = { level: "outputs", hidden: [], path: [] };
const TOP: Route = { level: "top", hidden: [], path: [] };
const nestedAt = (path: readonly string[]): Route => ({ level: "nested", hidden: [], path });

class ExportSearch {
  private readonly exports = new Map<Binding, Export>();
  private readonly pending = new Map<Expr, Route>();

  run(file: SyntaxFile): Export[] {
    const kind = fileKindOf(file);
    const root = bodyOf(file.root);
    const outputs = kind === "flake" && root.kind === "set" ? bindingIn(root, "outputs") : undefined;
    if (outputs) this.add(bodyOf(outputs.value), OUTPUTS);
    else if (kind === "overlay") this.add(root, isOverlayOfLib(file) && !setsLib(root) ? TOP : OUTPUTS);
    else if (kind === "plain") this.add(root, TOP);
    for (const [expr, route] of this.pending) this.visit(expr, route);
    return [...this.exports.values()].sort((a, b) => a.name.start - b.name.start);
  }

  private add(expr: Expr | undefined, route: Route): void {
    const result = expr && resultOf(expr);
    if (result && !this.pending.has(result)) this.pending.set(result, route);
  }

  private visit(expr: Expr, route: Route): void {
    if (expr.kind === "set") this.visitSet(expr, route);
    else if (expr.kind === "apply") this.visitCall(expr, route);
    else if (expr.kind === "if") for (const part of [expr.whenTrue, expr.whenFalse]) this.add(part, route);
    else if (expr.kind === "binary" && expr.operator === "//") {
      for (const part of [expr.left, expr.right]) this.add(part, route);
    } else this.add(bindingOf(expr)?.value, route);
  }

  private visitCall(call: Expr, route: Route): void {
    const { head, args } = spineOf(call);
    const callee = lastNameOf(head) ?? "";
    const [first, last] = [args[0], args.at(-1)];
    if (!first || !last) return;
    if (wrapsSet(callee) || repeatsPerSystem(callee)) {
      // `makeScopeWithSplicing' { f = self: { … }; … }`
      const given = resultOf(last);
      const members = callee.startsWith("makeScope") && given.kind === "set" ? valueIn(given, "f") : given;
      if (members) this.add(bodyOf(bindingOf(resultOf(members))?.value ?? members), route);
    } else if (mergesSets(callee)) {
      for (const part of args.flatMap(itemsOf)) this.add(part, route);
    } else if (callee === "optionalAttrs") this.add(last, route);
    else if (callee === "removeAttrs") {
      const removed = itemsOf(last).map(stringValue);
      if (removed.every((name) => name !== undefined))
        this.add(first, { ...route, hidden: [...route.hidden, ...removed] });
    } else if (route.level === "outputs" && callee === "mkFlake") this.add(bodyOf(last), route);
    else if (route.level === "top" && args.length === 1) {
      // `let make = lib: { … }; in make lib`
      const maker = head.kind === "lambda" ? head : bindingOf(head)?.value;
      if (maker && lambdasOf(maker).length === 1) this.add(bodyOf(maker), route);
    }
  }

  private visitSet(set: AttrSet, route: Route): void {
    if (route.level !== "outputs" && isRecord(set, route.level === "nested")) return;
    for (const owner of set.bindings) {
      const paths = owner.kind === "binding" ? [owner.path] : owner.names.map((name) => [name]);
      for (const path of paths) {
        const name = path.at(-1);
        const texts = path.map(({ text }) => text ?? "_");
        if (!name || route.hidden.includes(texts[0] ?? "")) continue;
        if (route.level !== "outputs") {
          if (!texts.some(isPrivateName)) this.visitName(name, nestedAt([...route.path, ...texts]));
          continue;
        }
        const [output, ...rest] = texts[0] === "flake" ? texts.slice(1) : texts;
        if (output === undefined && owner.kind === "binding") this.add(owner.value, route);
        else if (mentionsOverlays(output ?? "") && owner.kind === "binding") this.visitOverlays(owner.value);
        else if (output === "lib" && !rest.some(isPrivateName))
          this.visitName(name, rest.length > 0 ? nestedAt(rest) : TOP);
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

  private visitName(exported: Name, route: Route): void {
    const aliases: Name[] = [];
    let name = exported;
    for (let next = targetOf(name); next && !aliases.includes(next); next = targetOf(name)) {
      aliases.push(name);
      name = next;
    }
    const binding = name.parent;
    if (binding?.kind !== "binding" || binding.path.at(-1) !== name) return;
    const value = resultOf(documentedCode(binding) ?? binding.value);
    if (value.kind !== "lambda") this.add(value, route);
    // A flake's `lib` is the library itself, and no member of it.
    if (route === TOP || isCallback(exported.text ?? "", value)) return;
    const entry = this.exports.get(binding) ?? { binding, name, aliases: [], path: route.path.join(".") };
    entry.aliases.push(...aliases);
    this.exports.set(binding, entry);
  }
}

function valueIn(set: AttrSet, key: string): Expr | undefined {
  const name = membersOf(set).named.get(key)?.[0]?.name;
  return wholeBinding(name && (targetOf(name) ?? name))?.value;
}

function setsLib(body: Expr): boolean {
  return body.kind === "set" && membersOf(body).named.has("lib");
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
