import type { Branch } from "../tree-sitter/branch";
import type { Expr, Node, SyntaxFile } from "../tree";

/** Makes the node of an expression. Passed down so that the modules of node classes form no cycle. */
export type Convert = (branch: Branch, parent: Node) => Expr;

export interface Origin {
  readonly file: SyntaxFile;
  readonly convert: Convert;
}

/** A node that converts its children when they are first asked for. */
export abstract class LazyNode {
  // Only declared: V8 is slow to define fields on the objects of this many subclasses.
  declare readonly origin: Origin;
  declare readonly branch: Branch;
  declare readonly parent: Node | undefined;
  declare readonly start: number;
  declare readonly end: number;

  constructor(origin: Origin, branch: Branch, parent: Node | undefined) {
    this.origin = origin;
    this.branch = branch;
    this.parent = parent;
    this.start = branch.start;
    this.end = branch.end;
  }

  get file(): SyntaxFile {
    return this.origin.file;
  }

  get written(): string {
    return this.origin.file.text.slice(this.start, this.end);
  }

  /** The child at `index` as an expression. */
  expression(this: Node & LazyNode, index: number): Expr {
    return this.origin.convert(this.branch.child(index), this);
  }

  optionalExpression(this: Node & LazyNode, index: number): Expr | undefined {
    return index < this.branch.children.length ? this.expression(index) : undefined;
  }
}
