import { bindingsIn, FormalsNode, nameOf, namesIn } from "./bindings";
import { LazyNode } from "./lazy-node";
import type * as Syntax from "../tree";
import type { Binding, Expr, Inherit, Name } from "../tree";

export class ListNode extends LazyNode implements Syntax.List {
  readonly kind = "list";
  private knownItems: readonly Expr[] | undefined;

  get items(): readonly Expr[] {
    return (this.knownItems ??= this.branch.children.map((child) => this.origin.convert(child, this)));
  }
}

export class SetNode extends LazyNode implements Syntax.AttrSet {
  readonly kind = "set";
  readonly recursive = this.branch.type !== "attrset_expression";
  readonly isLegacyLet = this.branch.type === "let_attrset_expression";
  private knownBindings: readonly (Binding | Inherit)[] | undefined;

  get bindings(): readonly (Binding | Inherit)[] {
    return (this.knownBindings ??= bindingsIn(this.origin, this.branch, this));
  }
}

export class LetNode extends LazyNode implements Syntax.Let {
  readonly kind = "let";
  private knownBindings: readonly (Binding | Inherit)[] | undefined;
  private knownBody: Expr | undefined;

  get bindings(): readonly (Binding | Inherit)[] {
    return (this.knownBindings ??= bindingsIn(this.origin, this.branch, this));
  }

  get body(): Expr {
    return (this.knownBody ??= this.expression(-1));
  }
}

export class SelectNode extends LazyNode implements Syntax.Select {
  readonly kind = "select";
  private knownSubject: Expr | undefined;
  private knownPath: readonly Name[] | undefined;
  private knownFallback: Expr | undefined;

  get subject(): Expr {
    return (this.knownSubject ??= this.expression(0));
  }

  get path(): readonly Name[] {
    return (this.knownPath ??= namesIn(this.origin, this.branch.child(1), this));
  }

  get fallback(): Expr | undefined {
    return (this.knownFallback ??= this.optionalExpression(2));
  }
}

export class HasAttrNode extends LazyNode implements Syntax.HasAttr {
  readonly kind = "has";
  private knownSubject: Expr | undefined;
  private knownPath: readonly Name[] | undefined;

  get subject(): Expr {
    return (this.knownSubject ??= this.expression(0));
  }

  get path(): readonly Name[] {
    return (this.knownPath ??= namesIn(this.origin, this.branch.child(1), this));
  }
}

export class ApplyNode extends LazyNode implements Syntax.Apply {
  readonly kind = "apply";
  private knownCallee: Expr | undefined;
  private knownArgument: Expr | undefined;

  get callee(): Expr {
    return (this.knownCallee ??= this.expression(0));
  }

  get argument(): Expr {
    return (this.knownArgument ??= this.expression(1));
  }
}

export class LambdaNode extends LazyNode implements Syntax.Lambda {
  readonly kind = "lambda";
  private knownName: Name | undefined;
  private knownFormals: Syntax.Formals | undefined;
  private knownBody: Expr | undefined;

  get body(): Expr {
    return (this.knownBody ??= this.expression(-1));
  }

  get name(): Name | undefined {
    const branch = this.branch.childOfType("identifier");
    return branch && (this.knownName ??= nameOf(this.origin, branch, this));
  }

  get formals(): Syntax.Formals | undefined {
    const branch = this.branch.childOfType("formals");
    return branch && (this.knownFormals ??= new FormalsNode(this.origin, branch, this));
  }
}

export class WithNode extends LazyNode implements Syntax.With {
  readonly kind = "with";
  private knownScope: Expr | undefined;
  private knownBody: Expr | undefined;

  get scope(): Expr {
    return (this.knownScope ??= this.expression(0));
  }

  get body(): Expr {
    return (this.knownBody ??= this.expression(1));
  }
}

export class AssertNode extends LazyNode implements Syntax.Assert {
  readonly kind = "assert";
  private knownCondition: Expr | undefined;
  private knownBody: Expr | undefined;

  get condition(): Expr {
    return (this.knownCondition ??= this.expression(0));
  }

  get body(): Expr {
    return (this.knownBody ??= this.expression(1));
  }
}

export class IfNode extends LazyNode implements Syntax.If {
  readonly kind = "if";
  private knownCondition: Expr | undefined;
  private knownWhenTrue: Expr | undefined;
  private knownWhenFalse: Expr | undefined;

  get condition(): Expr {
    return (this.knownCondition ??= this.expression(0));
  }

  get whenTrue(): Expr {
    return (this.knownWhenTrue ??= this.expression(1));
  }

  get whenFalse(): Expr {
    return (this.knownWhenFalse ??= this.expression(2));
  }
}

/** What may surround an operator. The second slash of `//` opens no comment. */
const COMMENTS_AND_SPACE = /(\/\/)|#[^\r\n]*|\/\*[^]*?\*\/|\s+/g;

export class BinaryNode extends LazyNode implements Syntax.Binary {
  readonly kind = "binary";
  private knownLeft: Expr | undefined;
  private knownRight: Expr | undefined;
  private knownOperator: Syntax.BinaryOperator | undefined;

  get left(): Expr {
    return (this.knownLeft ??= this.expression(0));
  }

  get right(): Expr {
    return (this.knownRight ??= this.expression(1));
  }

  get operator(): Syntax.BinaryOperator {
    return (this.knownOperator ??= this.branch.source
      .slice(this.branch.child(0).to, this.branch.child(1).from)
      .replace(COMMENTS_AND_SPACE, "$1") as Syntax.BinaryOperator);
  }
}

export class UnaryNode extends LazyNode implements Syntax.Unary {
  readonly kind = "unary";
  readonly operator = this.file.text[this.start] === "!" ? "!" : "-";
  private knownOperand: Expr | undefined;

  get operand(): Expr {
    return (this.knownOperand ??= this.expression(0));
  }
}

export class ParensNode extends LazyNode implements Syntax.Parens {
  readonly kind = "parens";
  private knownInner: Expr | undefined;

  get inner(): Expr {
    return (this.knownInner ??= this.expression(0));
  }
}
