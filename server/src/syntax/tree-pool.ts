import type { Tree } from "web-tree-sitter";
import type { MendedText } from "./mended-text";
import type { Parsed, Runtime } from "./runtime";

const MOST_TREES = 128;
/** The longest text is not counted, or one huge file would be parsed again after every small one. */
const MOST_CHARACTERS = 1_500_000;

/** Keeps the trees that were used last, frees the others, and parses a text again when asked for it. */
export class TreePool {
  /** Least recently used first. An entry may hold an earlier version's tree, until it is asked for. */
  private readonly entries = new Map<MendedText, Parsed>();
  private newest: MendedText | undefined;

  constructor(readonly runtime: Runtime) {}

  treeOf(source: MendedText): Tree | undefined {
    const held = this.entries.get(source);
    if (held?.text === source.text && this.runtime.isAlive(held.tree)) {
      if (source !== this.newest) this.hold(source, held);
      return held.tree;
    }
    this.entries.delete(source);
    const tree = this.runtime.parse(source.text, held);
    if (!tree) return undefined;
    this.hold(source, { tree, text: source.text });
    this.evict();
    return tree;
  }

  /** Passes a tree to the next version of its file, whose parse will start from it. */
  handOver(from: MendedText, to: MendedText): void {
    const held = this.entries.get(from);
    this.entries.delete(from);
    if (held) this.hold(to, held);
  }

  release(source: MendedText): void {
    const held = this.entries.get(source);
    this.entries.delete(source);
    if (held) this.runtime.free(held.tree);
  }

  private hold(source: MendedText, parsed: Parsed): void {
    this.entries.delete(source);
    this.entries.set(source, parsed);
    this.newest = source;
  }

  private evict(): void {
    let characters = 0;
    let longest = 0;
    for (const { text } of this.entries.values()) {
      characters += text.length;
      longest = Math.max(longest, text.length);
    }
    for (const [source, { text }] of this.entries) {
      const isCrowded = this.entries.size > MOST_TREES;
      if (source === this.newest || (!isCrowded && characters - longest <= MOST_CHARACTERS)) return;
      if (!isCrowded && text.length === longest && characters <= 2 * longest) continue;
      this.release(source);
      characters -= text.length;
    }
  }
}
