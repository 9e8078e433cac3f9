import { LineIndex } from "../text/lines";
import { Branch } from "./tree-sitter/branch";
import { convertRoot } from "./nodes/convert";
import { repair } from "./repair/repair";
import { FilePieces } from "./tree-sitter/file-pieces";
import { Runtime, type ParserAssets } from "./tree-sitter/runtime";
import type { Tokens } from "./tokens";
import type { Comment, Expr, SyntaxFile, SyntaxProblem } from "./tree";
import { TreePool } from "./tree-sitter/tree-pool";

export type { ParserAssets };

/** Turns any text, valid or half-typed, into a whole syntax tree. */
export class SourceParser {
  static async create(assets: ParserAssets): Promise<SourceParser> {
    return new SourceParser(new TreePool(await Runtime.load(assets)));
  }

  private constructor(private readonly pool: TreePool) {}

  /** The trees of `previous` are reused. That file still works, at the price of a parse. */
  parse(path: string, text: string, previous?: SyntaxFile): SyntaxFile {
    return new ParsedFile(
      path,
      text,
      this.pool,
      previous instanceof ParsedFile ? previous.pieces : undefined,
    );
  }

  /** Frees the file's trees now rather than later. The file still works, at the price of a parse. */
  release(file: SyntaxFile): void {
    if (file instanceof ParsedFile) file.pieces.release();
  }
}

/** Comments and errors come from the tokens, so tree-sitter runs only once the root is asked for. */
class ParsedFile implements SyntaxFile {
  readonly comments: readonly Comment[];
  readonly errors: readonly SyntaxProblem[];
  readonly pieces: FilePieces;
  readonly tokens: Tokens;
  readonly derived = new Map<object, unknown>();
  private knownLines: LineIndex | undefined;
  private knownRoot: Expr | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    pool: TreePool,
    previous: FilePieces | undefined,
  ) {
    const reading = repair(text);
    this.comments = reading.comments;
    this.errors = reading.problems;
    this.pieces = new FilePieces(pool, reading.repaired, previous);
    this.tokens = reading.tokens;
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
    const branch = Branch.root(this.pieces);
    if (branch) return convertRoot(this, branch);
    return { kind: "missing", file: this, parent: undefined, start: 0, end: 0 };
  }
}
