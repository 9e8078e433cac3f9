import type { SourceParser } from "../../syntax/parser";
import type { SyntaxFile } from "../../syntax/tree";
import type { Files } from "./files";

/** Characters of closed files whose syntax is kept. */
const MOST_KEPT = 4_000_000;
/** What a file costs beyond its text. */
const FILE_COST = 2_000;

/** The syntax of the files that were used last. Trees are too large for the memory, which keeps all that is asked for. */
export class Sources {
  /** Not in order of use: a Map whose keys come and go keeps the tree of each keystroke until a full collection. */
  private readonly parsed = new Map<string, { file: SyntaxFile; version: string; lastUse: number }>();
  private uses = 0;
  private kept = 0;

  constructor(
    private readonly parser: SourceParser,
    private readonly files: Files,
  ) {}

  syntaxOf(path: string): SyntaxFile | undefined {
    const known = this.parsed.get(path);
    const isCurrent = known?.version === this.files.versionOf(path) && !this.files.isOpen(path);
    const text = isCurrent ? known.file.text : this.files.readText(path);
    if (text === undefined) return undefined;
    return this.keep(known?.file.text === text ? known.file : this.parser.parse(path, text, known?.file));
  }

  /** Takes a tree of a file's present text. */
  keep(file: SyntaxFile): SyntaxFile {
    const earlier = this.parsed.get(file.path)?.file;
    this.kept += file.text.length + (earlier ? -earlier.text.length : FILE_COST);
    this.parsed.set(file.path, { file, version: this.files.versionOf(file.path), lastUse: ++this.uses });
    return file;
  }

  forget(path: string): void {
    const file = this.parsed.get(path)?.file;
    if (!file) return;
    this.kept -= file.text.length + FILE_COST;
    this.parsed.delete(path);
    this.parser.release(file);
  }

  /** Drops the least recently used files when too many are kept, and says whether it did. */
  trim(most = MOST_KEPT): boolean {
    if (this.kept <= most) return false;
    // One very large file, such as `all-packages.nix`, must not push out all others on every request.
    let allowed = most / 2;
    const closed = [...this.parsed.values()].filter(({ file }) => !this.files.isOpen(file.path));
    const surplus = closed
      .sort((a, b) => b.lastUse - a.lastUse)
      .filter(({ file }) => (allowed -= Math.min(file.text.length, most / 8) + FILE_COST) < 0);
    for (const { file } of surplus) this.forget(file.path);
    return surplus.length > 0;
  }
}
