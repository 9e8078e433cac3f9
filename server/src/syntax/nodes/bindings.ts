import { spanOf, type Span } from "../../text/span";
import type { Branch } from "../tree-sitter/branch";
import { CharClass, runEnd } from "../characters";
import { LazyNode, type Origin } from "./lazy-node";
import { stringValue } from "../navigate";
import { Token } from "../tokens";
import type { Binding, Expr, Formal, Formals, Inherit, Name, Node } from "../tree";

/** The bindings of a set or a `let`. */
export function bindingsIn(origin: Origin, branch: Branch, parent: Node): (Binding | Inherit)[] {
  return (branch.childOfType("binding_set")?.children ?? []).map((child) =>
    child.type === "binding"
      ? new BindingNode(origin, child, parent)
      : new InheritNode(origin, child, parent),
  );
}

/** The names of an attribute path or of an `inherit`. */
export function namesIn(origin: Origin, branch: Branch | undefined, parent: Node): Name[] {
  return (branch?.children ?? []).map((child) => nameOf(origin, child, parent));
}

export function nameOf(origin: Origin, branch: Branch, parent: Node): Name {
  if (branch.type === "identifier") return plainName(origin, branch.start, branch.end, parent);
  const name: { -readonly [Key in keyof Name]: Name[Key] } = plainName(
    origin,
    branch.start,
    branch.end,
    parent,
  );
  const isString = branch.type !== "interpolation";
  const inside = origin.convert(isString ? branch : branch.child(0), name);
  name.text = isString ? stringValue(inside) : undefined;
  if (name.text === undefined) name.computed = inside;
  return name;
}

function plainName({ file }: Origin, start: number, end: number, parent: Node): Name {
  return { kind: "name", file, parent, start, end, text: file.text.slice(start, end), computed: undefined };
}

class BindingNode extends LazyNode implements Binding {
  readonly kind = "binding";
  private knownPath: readonly Name[] | undefined;
  private knownValue: Expr | undefined;

  get path(): readonly Name[] {
    return (this.knownPath ??= this.plainPath() ?? namesIn(this.origin, this.branch.child(0), this));
  }

  get value(): Expr {
    return (this.knownValue ??= this.expression(1));
  }

  /** Every name of a set is wanted after each keystroke, and the text is cheaper to ask than the tree. */
  private plainPath(): Name[] | undefined {
    const { text } = this.file;
    let names: Name[] | undefined;
    for (let start = this.start; ;) {
      const end = runEnd(CharClass.Name, text, start, this.end);
      if (end === start) return undefined;
      const name = plainName(this.origin, start, end, this);
      if (names) names.push(name);
      else names = [name];
      if (text[end] !== ".") return text.startsWith(" =", end) ? names : undefined;
      start = end + 1;
    }
  }
}

class InheritNode extends LazyNode implements Inherit {
  readonly kind = "inherit";
  private knownSource: Expr | undefined;
  private knownNames: readonly Name[] | undefined;

  get source(): Expr | undefined {
    return this.branch.type === "inherit_from" ? (this.knownSource ??= this.expression(0)) : undefined;
  }

  get names(): readonly Name[] {
    return (this.knownNames ??=
      this.plainNames() ?? namesIn(this.origin, this.branch.childOfType("inherited_attrs"), this));
  }

  /** From the tokens, so that the names of `inherit (…) a b;` cost no parse of what is in the brackets. */
  private plainNames(): Name[] | undefined {
    const { tokens, errors } = this.file;
    if (errors.length > 0) return undefined;
    const names: Name[] = [];
    let index = tokens.indexBefore(this.end) - 1;
    for (; tokens.kind(index) === Token.Identifier; index--)
      names.push(plainName(this.origin, tokens.start(index), tokens.end(index), this));
    const isWhole = tokens.kind(index) === Token.CloseParen || tokens.kind(index) === Token.Inherit;
    return isWhole ? names.reverse() : undefined;
  }
}

export class FormalsNode extends LazyNode implements Formals {
  readonly kind = "formals";
  private knownItems: readonly Formal[] | undefined;

  get items(): readonly Formal[] {
    return (this.knownItems ??= this.branch.children
      .filter((child) => child.type === "formal")
      .map((child) => new FormalNode(this.origin, child, this)));
  }

  get ellipsis(): Span | undefined {
    const last = this.branch.children.at(-1);
    return last?.type === "ellipses" ? spanOf(last) : undefined;
  }
}

class FormalNode extends LazyNode implements Formal {
  readonly kind = "formal";
  private knownName: Name | undefined;
  private knownFallback: Expr | undefined;

  get name(): Name {
    return (this.knownName ??= nameOf(this.origin, this.branch.child(0), this));
  }

  get fallback(): Expr | undefined {
    return (this.knownFallback ??= this.optionalExpression(1));
  }
}
