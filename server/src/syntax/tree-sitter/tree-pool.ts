import type { Tree } from "web-tree-sitter";
import type { Runtime } from "./runtime";

/** Of all the texts whose trees are kept. A character takes up to 100 bytes of WebAssembly memory. */
export const MOST_CHARACTERS = 400_000;
/** What a tree costs beyond its text, in characters. */
const TREE_COST = 50;

/** Keeps the trees that were used last, frees the others, and parses a text again when asked for it. */
export class TreePool {
  /** By text, so that an edit keeps the trees of all that it has not touched. */
  private readonly trees = new Map<string, { readonly tree: Tree; lastUse: number }>();
  private uses = 0;
  /** One huge text is not counted, or it would be parsed again after every small one. */
  private huge: string | undefined;
  private characters = 0;

  constructor(readonly runtime: Runtime) {}

  /** The tree of `earlier`, the same code before an edit, is used up to make the parse incremental. */
  treeOf(text: string, earlier?: string): Tree | undefined {
    const held = this.trees.get(text);
    if (held && this.runtime.isAlive(held.tree)) {
      held.lastUse = ++this.uses;
      return held.tree;
    }
    this.remove(text);
    const old = earlier === undefined ? undefined : this.remove(earlier);
    const tree = this.runtime.parse(text, old && { tree: old, text: earlier ?? "" });
    if (tree) this.add(text, tree);
    return tree;
  }

  release(text: string): void {
    const tree = this.remove(text);
    if (tree) this.runtime.free(tree);
  }

  private add(text: string, tree: Tree): void {
    if (isHuge(text)) {
      if (this.huge !== undefined) this.release(this.huge);
      this.huge = text;
    } else this.characters += text.length + TREE_COST;
    this.trees.set(text, { tree, lastUse: ++this.uses });
    if (this.characters <= MOST_CHARACTERS) return;
    // Many go at once, to pay for the sorting.
    for (const [oldest] of [...this.trees].sort(([, a], [, b]) => a.lastUse - b.lastUse)) {
      if (this.characters <= MOST_CHARACTERS * 0.75) return;
      if (!isHuge(oldest)) this.release(oldest);
    }
  }

  private remove(text: string): Tree | undefined {
    const tree = this.trees.get(text)?.tree;
    if (!this.trees.delete(text)) return undefined;
    if (isHuge(text)) this.huge = undefined;
    else this.characters -= text.length + TREE_COST;
    return tree;
  }
}

function isHuge(text: string): boolean {
  return text.length > MOST_CHARACTERS / 2;
}
