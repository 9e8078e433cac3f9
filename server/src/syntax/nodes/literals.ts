import { LazyNode } from "./lazy-node";
import { readIndented, readQuoted } from "./string-parts";
import type { Expr, Missing, NumberLiteral, PathLiteral, StringLiteral, Variable } from "../tree";

export class VariableNode extends LazyNode implements Variable {
  readonly kind = "variable";
  readonly name = this.written;
}

export class MissingNode extends LazyNode implements Missing {
  readonly kind = "missing";
}

export class NumberNode extends LazyNode implements NumberLiteral {
  readonly kind = "number";
  readonly value = Number(this.written);
  readonly isFloat = this.branch.type === "float_expression";
}

abstract class InterpolatedNode extends LazyNode {
  /** Alternates the text from `start` to `end`, as `read` understands it, with the interpolations. */
  protected split(
    this: InterpolatedNode & Expr,
    start: number,
    end: number,
    read: (pieces: string[]) => string[],
  ): (string | Expr)[] {
    const { text } = this.file;
    const children = this.written.includes("${") ? this.branch.children : [];
    const interpolations = children.filter((child) => child.type === "interpolation");
    const pieces: string[] = [];
    let offset = start;
    for (const interpolation of interpolations) {
      // The first interpolation of `./${name}` holds the path's start too.
      pieces.push(text.slice(offset, text.indexOf("${", interpolation.start)));
      offset = interpolation.end;
    }
    pieces.push(text.slice(offset, end));
    const parts: (string | Expr)[] = [];
    read(pieces).forEach((piece, index) => {
      if (piece !== "") parts.push(piece);
      const interpolation = interpolations[index];
      if (interpolation) parts.push(this.origin.convert(interpolation.child(0), this));
    });
    return parts;
  }
}

export class StringNode extends InterpolatedNode implements StringLiteral {
  readonly kind = "string";
  private knownParts: readonly (string | Expr)[] | undefined;

  get parts(): readonly (string | Expr)[] {
    return (this.knownParts ??= this.readParts());
  }

  private readParts(): (string | Expr)[] {
    const { branch } = this;
    if (branch.type === "uri_expression") return [this.written];
    const quotes = branch.type === "string_expression" ? 1 : 2;
    const textEnd = branch.source.writtenOffset(branch.to - quotes);
    return this.split(this.start + quotes, textEnd, quotes === 1 ? readQuoted : readIndented);
  }
}

export class PathNode extends InterpolatedNode implements PathLiteral {
  readonly kind = "path";
  readonly isSearchPath = this.branch.type === "spath_expression";
  private knownParts: readonly (string | Expr)[] | undefined;

  get parts(): readonly (string | Expr)[] {
    return (this.knownParts ??= this.isSearchPath
      ? [this.written.slice(1, -1)]
      : this.split(this.start, this.end, (pieces) => pieces));
  }
}
