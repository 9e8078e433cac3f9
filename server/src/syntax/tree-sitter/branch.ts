import { BINDING_KINDS, type BindingKind, type BindingRun } from "../repair/binding-runs";
import type { RepairedText } from "../repair/repaired-text";
import type { FilePieces } from "./file-pieces";
import { Piece } from "./piece";
import type { PieceNode } from "./piece-node";

/** A named node of tree-sitter's tree, as if the whole file had been parsed at once. */
export class Branch {
  /** The branch of the file's one expression, if it has one. */
  static root(pieces: FilePieces): Branch | undefined {
    const piece = Piece.ofFile(pieces.source);
    const node = pieces.parse(0, piece.text);
    return node && Branch.of(pieces, piece, node);
  }

  private static of(pieces: FilePieces, piece: Piece, node: PieceNode): Branch {
    const [from, to] = [piece.offsetInFile(node.from), piece.offsetInFile(node.to)];
    return new Branch(pieces, node.type, from, to, piece, node);
  }

  private knownChildren: readonly Branch[] | undefined;

  /** `from` and `to` are offsets in the repaired text. A binding that is not parsed yet has no piece and no node. */
  private constructor(
    private readonly pieces: FilePieces,
    readonly type: string,
    readonly from: number,
    readonly to: number,
    private readonly piece?: Piece,
    private readonly node?: PieceNode,
  ) {}

  get source(): RepairedText {
    return this.pieces.source;
  }

  /** Offsets in the text as it was written. */
  get start(): number {
    return this.source.writtenOffset(this.from);
  }

  get end(): number {
    return this.source.writtenOffset(this.to);
  }

  /** Without comments and punctuation. */
  get children(): readonly Branch[] {
    return (this.knownChildren ??= this.readChildren());
  }

  /** A child that the grammar guarantees; a negative index counts from the end. */
  child(index: number): Branch {
    const child = this.children.at(index);
    if (!child) throw new Error(`A ${this.type} has no child ${index}.`);
    return child;
  }

  childOfType(type: string): Branch | undefined {
    return this.children.find((child) => child.type === type);
  }

  private readChildren(): readonly Branch[] {
    const { pieces, piece, node, from, to } = this;
    if (!piece || !node) {
      // Should tree-sitter reject what the recogniser took, only this binding is lost.
      const parts = this.partsOfBinding(Piece.ofBinding(this.source, from, to));
      return parts ?? this.partsOfBinding(Piece.ofBlank(this.type as BindingKind, from)) ?? [];
    }
    const run = this.type === "binding_set" ? piece.runAt(from) : undefined;
    return run ? this.unparsed(run) : node.children.map((child) => Branch.of(pieces, piece, child));
  }

  private partsOfBinding(piece: Piece): Branch[] | undefined {
    const set = this.pieces.parse(this.from, piece.text);
    const binding = set?.children[0]?.children[0];
    return binding?.children.map((child) => Branch.of(this.pieces, piece, child));
  }

  private unparsed({ bounds }: BindingRun): Branch[] {
    const bindings: Branch[] = [];
    for (let index = 0; index < bounds.length; index += 3) {
      const kind = BINDING_KINDS[bounds[index + 2] ?? 0] ?? "binding";
      bindings.push(new Branch(this.pieces, kind, bounds[index] ?? 0, bounds[index + 1] ?? 0));
    }
    return bindings;
  }
}
