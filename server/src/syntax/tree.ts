// syntax/ is the only reader of Nix text: tokens, repair, the tree and its scopes. It knows no value and no doc.
import type { LineIndex } from "../text/lines";
import type { Span } from "../text/span";
import type { Tokens } from "./tokens";

/**
 * One version of one file. The tree is always whole: half-typed code is repaired first, and
 * every offset refers to the text as the user wrote it.
 */
export interface SyntaxFile {
  /** For `oncePerFile`. */
  readonly derived: Map<object, unknown>;
  readonly path: string;
  readonly text: string;
  readonly lines: LineIndex;
  readonly root: Expr;
  /** For the scans in `scans/`, which need no tree. */
  readonly tokens: Tokens;
  /** In source order. */
  readonly comments: readonly Comment[];
  readonly errors: readonly SyntaxProblem[];
  /** The end of the last written token that ends at or before `offset`; 0 where there is none. */
  tokenEndBefore(offset: number): number;
}

export interface Comment extends Span {
  /** `doc` is RFC 145's form, which the empty comment and banners of stars are not. */
  readonly style: "doc" | "block" | "line";
  /** Where the code before the comment ends; 0 at the top of the file. */
  readonly previousTokenEnd: number;
  /** Where the code after the comment starts; the text's length at the end of the file. */
  readonly nextTokenStart: number;
}

export interface SyntaxProblem extends Span {
  readonly message: string;
}

/** Asking for a child twice gives the same object, so nodes can be keys of maps. */
interface NodeBase extends Span {
  readonly file: SyntaxFile;
  readonly parent: Node | undefined;
}

export type Node = Expr | Binding | Inherit | Formals | Formal | Name;

export type Expr =
  | Variable
  | NumberLiteral
  | StringLiteral
  | PathLiteral
  | List
  | AttrSet
  | Let
  | Select
  | HasAttr
  | Apply
  | Lambda
  | With
  | Assert
  | If
  | Binary
  | Unary
  | Parens
  | Missing;

/** Also `true`, `false` and `null`, which Nix treats as names. */
export interface Variable extends NodeBase {
  readonly kind: "variable";
  readonly name: string;
}

export interface NumberLiteral extends NodeBase {
  readonly kind: "number";
  readonly value: number;
  readonly isFloat: boolean;
}

/** Either kind of string, or a bare URI. */
export interface StringLiteral extends NodeBase {
  readonly kind: "string";
  /** Text as Nix reads it (unescaped, dedented), and interpolations. */
  readonly parts: readonly (string | Expr)[];
}

export interface PathLiteral extends NodeBase {
  readonly kind: "path";
  /** True for `<nixpkgs/lib>`, whose one part is `nixpkgs/lib`. */
  readonly isSearchPath: boolean;
  readonly parts: readonly (string | Expr)[];
}

export interface List extends NodeBase {
  readonly kind: "list";
  readonly items: readonly Expr[];
}

export interface AttrSet extends NodeBase {
  readonly kind: "set";
  readonly recursive: boolean;
  /** True for the old `let { body = …; }`, whose value is its `body`. */
  readonly isLegacyLet: boolean;
  readonly bindings: readonly (Binding | Inherit)[];
}

export interface Let extends NodeBase {
  readonly kind: "let";
  readonly bindings: readonly (Binding | Inherit)[];
  readonly body: Expr;
}

/** `a.b.c = value;`, with its semicolon. A bare name that is being typed has a missing value. */
export interface Binding extends NodeBase {
  readonly kind: "binding";
  readonly path: readonly Name[];
  readonly value: Expr;
}

export interface Inherit extends NodeBase {
  readonly kind: "inherit";
  readonly source: Expr | undefined;
  readonly names: readonly Name[];
}

/** A name that is not a use of a variable: in an attribute path, an `inherit` or a function head. */
export interface Name extends NodeBase {
  readonly kind: "name";
  /** Undefined where computed. Empty, with an empty span, after a dangling dot. */
  readonly text: string | undefined;
  /** What computes the name: the inside of `${…}`, or a string with interpolations. */
  readonly computed: Expr | undefined;
}

export interface Select extends NodeBase {
  readonly kind: "select";
  readonly subject: Expr;
  readonly path: readonly Name[];
  /** After `or`. */
  readonly fallback: Expr | undefined;
}

export interface HasAttr extends NodeBase {
  readonly kind: "has";
  readonly subject: Expr;
  readonly path: readonly Name[];
}

export interface Apply extends NodeBase {
  readonly kind: "apply";
  readonly callee: Expr;
  readonly argument: Expr;
}

export interface Lambda extends NodeBase {
  readonly kind: "lambda";
  /** The `x` of `x: …`, or the name on either side of `@`. */
  readonly name: Name | undefined;
  readonly formals: Formals | undefined;
  readonly body: Expr;
}

export interface Formals extends NodeBase {
  readonly kind: "formals";
  readonly items: readonly Formal[];
  readonly ellipsis: Span | undefined;
}

export interface Formal extends NodeBase {
  readonly kind: "formal";
  readonly name: Name;
  /** After `?`. */
  readonly fallback: Expr | undefined;
}

export interface With extends NodeBase {
  readonly kind: "with";
  readonly scope: Expr;
  readonly body: Expr;
}

export interface Assert extends NodeBase {
  readonly kind: "assert";
  readonly condition: Expr;
  readonly body: Expr;
}

export interface If extends NodeBase {
  readonly kind: "if";
  readonly condition: Expr;
  readonly whenTrue: Expr;
  readonly whenFalse: Expr;
}

// prettier-ignore
export type BinaryOperator =
  | "+" | "-" | "*" | "/" | "++" | "//" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "&&" | "||" | "->" | "|>" | "<|";

export interface Binary extends NodeBase {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expr;
  readonly right: Expr;
}

export interface Unary extends NodeBase {
  readonly kind: "unary";
  readonly operator: "!" | "-";
  readonly operand: Expr;
}

export interface Parens extends NodeBase {
  readonly kind: "parens";
  readonly inner: Expr;
}

/** Stands, with an empty span, where an expression has not been typed yet. */
export interface Missing extends NodeBase {
  readonly kind: "missing";
}
