import { LineIndex } from "../text/lines";
import { Branch } from "./branch";
import { convertRoot } from "./convert";
import { mend } from "./mend";
import type { MendedText } from "./mended-text";
import { Runtime, type ParserAssets } from "./runtime";
import type { Tokens } from "./tokens";
import type { Comment, Expr, SyntaxFile, SyntaxProblem } from "./tree";
import { TreePool } from "./tree-pool";

export type { ParserAssets };

/** Turns any text, valid or half-typed, into a whole syntax tree. */
export class SourceParser {
  static async create(assets: ParserAssets): Promise<SourceParser> {
    return new SourceParser(new TreePool(await Runtime.load(assets)));
  }

  private constructor(private readonly pool: TreePool) {}

  /** The tree of `previous` is reused. That file still works, at the price of a parse. */
  parse(path: string, text: string, previous?: SyntaxFile): SyntaxFile {
    const file = new ParsedFile(path, text, this.pool);
    if (previous instanceof ParsedFile) this.pool.handOver(previous.mended, file.mended);
    return file;
  }

  /** Frees the file's tree now rather than later. The file still works, at the price of a parse. */
  release(file: SyntaxFile): void {
    if (file instanceof ParsedFile) this.pool.runtime.guarded(() => this.pool.release(file.mended));
  }
}

/** Comments and errors come from the tokens, so tree-sitter runs only once the root is asked for. */
class ParsedFile implements SyntaxFile {
  readonly comments: readonly Comment[];
  readonly errors: readonly SyntaxProblem[];
  readonly mended: MendedText;
  private readonly tokens: Tokens;
  private knownLines: LineIndex | undefined;
  private knownRoot: Expr | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly pool: TreePool,
  ) {
    const mending = mend(text);
    this.comments = mending.comments;
    this.errors = mending.problems;
    this.mended = mending.mended;
    this.tokens = mending.tokens;
  }

  get lines(): LineIndex {
    return (this.knownLines ??= new LineIndex(this.text));
  }

  get root(): Expr {
    return (this.knownRoot ??= this.readRoot());
  }

  tokenEndBefore(offset: number): number {
    return this.tokens.endBefore(offset);
  }

  private readRoot(): Expr {
    const branch = Branch.top(this.pool, this.mended)?.children[0];
    if (branch) return convertRoot(this, branch);
    return { kind: "missing", file: this, parent: undefined, start: 0, end: 0 };
  }
}
