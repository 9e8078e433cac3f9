import type { Node as TreeSitterNode, Tree } from "web-tree-sitter";
import type { MendedText } from "./mended-text";
import type { TreePool } from "./tree-pool";

/** A named tree-sitter node that outlives its tree: it finds itself again in a later parse of its text. */
export class Branch {
  /** The branch of the whole file; undefined where tree-sitter rejects the text. */
  static top(pool: TreePool, source: MendedText): Branch | undefined {
    return pool.runtime.guarded(() => {
      const tree = pool.treeOf(source);
      return tree && new Branch(pool, source, undefined, 0, tree.rootNode);
    });
  }

  readonly type: string;
  /** Offsets in the mended text. */
  readonly from: number;
  readonly to: number;
  private knownChildren: readonly Branch[] | undefined;

  private constructor(
    private readonly pool: TreePool,
    readonly source: MendedText,
    private readonly parent: Branch | undefined,
    private readonly index: number,
    private node: TreeSitterNode,
  ) {
    this.type = node.type;
    this.from = node.startIndex;
    this.to = node.endIndex;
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
    return (this.knownChildren ??= this.pool.runtime.guarded(() => {
      const children: Branch[] = [];
      this.liveNode().namedChildren.forEach((node, index) => {
        const child = new Branch(this.pool, this.source, this, index, node);
        if (child.type !== "comment") children.push(child);
      });
      return children;
    }));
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

  private liveNode(): TreeSitterNode {
    const tree = this.pool.treeOf(this.source);
    if (!tree) throw new Error("A text that parsed before no longer parses.");
    if (this.node.tree === tree) return this.node;
    const stale: Branch[] = [];
    for (let above = this.parent; above && above.node.tree !== tree; above = above.parent) stale.push(above);
    for (const branch of stale.reverse()) branch.relocate(tree);
    this.relocate(tree);
    return this.node;
  }

  /** The parent must be in `tree` already. */
  private relocate(tree: Tree): void {
    const node = this.parent ? this.parent.node.namedChildren[this.index] : tree.rootNode;
    if (!node) throw new Error("Two parses of one text differ.");
    this.node = node;
  }
}
