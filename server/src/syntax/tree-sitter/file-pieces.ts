import type { RepairedText } from "../repair/repaired-text";
import { PieceNode } from "./piece-node";
import type { TreePool } from "./tree-pool";

/** The pieces of one version of a file that have been parsed. */
export class FilePieces {
  /** By where each piece starts. An edit inside a piece does not move its start. */
  private readonly texts = new Map<number, string>();
  private readonly earlierTexts: ReadonlyMap<number, string> | undefined;

  constructor(
    private readonly pool: TreePool,
    readonly source: RepairedText,
    previous: FilePieces | undefined,
  ) {
    // When someone types quickly, some versions are never looked at.
    this.earlierTexts = previous?.texts.size ? previous.texts : previous?.earlierTexts;
  }

  /** The expression that a piece is; undefined where it holds none, or tree-sitter rejects it. */
  parse(start: number, text: string): PieceNode | undefined {
    this.texts.set(start, text);
    return PieceNode.top(this.pool, text, this.earlierTexts?.get(start))?.children[0];
  }

  release(): void {
    this.pool.runtime.guarded(() => this.texts.forEach((text) => this.pool.release(text)));
  }
}
