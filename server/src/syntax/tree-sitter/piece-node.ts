import type { Node as TreeSitterNode, Tree } from "web-tree-sitter";
import type { TreePool } from "./tree-pool";

/** What has been read of each tree. Reading costs more than parsing, so the versions of a file share it. */
const tops = new WeakMap<Tree, PieceNode>();

/** A named tree-sitter node that outlives its tree: it finds itself again in a later parse of its text. */
export class PieceNode {
  /** The node of a whole text; undefined where tree-sitter rejects it. */
  static top(pool: TreePool, text: string, earlier: string | undefined): PieceNode | undefined {
    return pool.runtime.guarded(() => {
      const tree = pool.treeOf(text, earlier);
      if (tree && !tops.has(tree)) tops.set(tree, new PieceNode(pool, text, undefined, 0, tree.rootNode));
      return tree && tops.get(tree);
    });
  }

  readonly type: string;
  /** Offsets in the piece. */
  readonly from: number;
  readonly to: number;
  private knownChildren: readonly PieceNode[] | undefined;

  private constructor(
    private readonly pool: TreePool,
    private readonly text: string,
    private readonly parent: PieceNode | undefined,
    private readonly index: number,
    private node: TreeSitterNode,
  ) {
    this.type = node.type;
    this.from = node.startIndex;
    this.to = node.endIndex;
  }

  /** Without comments and punctuation. */
  get children(): readonly PieceNode[] {
    return (this.knownChildren ??= this.pool.runtime.guarded(() => {
      const all = this.liveNode().namedChildren.map(
        (node, index) => new PieceNode(this.pool, this.text, this, index, node),
      );
      // `filter` leaves room for 17 items, where most nodes have two.
      return all.every(isCode) ? all : all.filter(isCode);
    }));
  }

  private liveNode(): TreeSitterNode {
    const tree = this.pool.treeOf(this.text);
    if (!tree) throw new Error("A text that parsed before no longer parses.");
    if (this.node.tree === tree) return this.node;
    const stale: PieceNode[] = [];
    for (let above = this.parent; above && above.node.tree !== tree; above = above.parent) stale.push(above);
    for (const each of stale.reverse()) each.relocate(tree);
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

function isCode({ type }: PieceNode): boolean {
  return type !== "comment";
}
