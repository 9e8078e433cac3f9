import type { SourceParser } from "../syntax/parser";
import type { SyntaxFile } from "../syntax/tree";
import type { EntryKind, FileSystem } from "../text/files";
import type { Disk } from "./disk";

/** Characters of closed files whose syntax is kept. */
const MOST_KEPT = 4_000_000;
/** What a file costs beyond its text. */
const FILE_COST = 2_000;

/** The text and syntax of files. An open buffer wins over the disk. */
export class Sources implements FileSystem {
  private readonly buffers = new Map<string, string>();
  /** Not in order of use: a Map whose keys come and go keeps the tree of each keystroke until a full collection. */
  private readonly parsed = new Map<string, { file: SyntaxFile; lastUse: number }>();
  private uses = 0;
  private kept = 0;

  constructor(
    private readonly parser: SourceParser,
    private readonly disk: Disk,
  ) {}

  readText(path: string): string | undefined {
    return this.buffers.get(path) ?? this.disk.readText(path);
  }

  kindOf(path: string): EntryKind | undefined {
    return this.buffers.has(path) ? "file" : this.disk.kindOf(path);
  }

  list(path: string): ReadonlyMap<string, EntryKind> | undefined {
    return this.disk.list(path);
  }

  syntaxOf(path: string): SyntaxFile | undefined {
    const known = this.parsed.get(path)?.file;
    const text = this.buffers.get(path) ?? known?.text ?? this.disk.readText(path);
    if (text === undefined) return undefined;
    const file = known?.text === text ? known : this.parser.parse(path, text, known);
    this.keep(file);
    return file;
  }

  isOpen(path: string): boolean {
    return this.buffers.has(path);
  }

  setBuffer(path: string, text: string): void {
    this.buffers.set(path, text);
  }

  setParsedBuffer(file: SyntaxFile): void {
    this.setBuffer(file.path, file.text);
    if (this.parsed.get(file.path)?.file.text !== file.text) this.keep(file);
  }

  closeBuffer(path: string): void {
    this.buffers.delete(path);
    this.forget(path);
  }

  /** Drops what was read of a file from disk. */
  forget(path: string): void {
    const file = this.buffers.has(path) ? undefined : this.remove(path);
    if (file) this.parser.release(file);
  }

  forgetAll(): void {
    for (const path of this.parsed.keys()) this.forget(path);
  }

  /** Drops the least recently used files when too many are kept, and says whether it did. */
  trim(most = MOST_KEPT): boolean {
    if (this.kept <= most) return false;
    // One very large file, such as `all-packages.nix`, must not push out all others on every request.
    let allowed = most / 2;
    const byRecency = [...this.parsed.values()].sort((a, b) => b.lastUse - a.lastUse);
    const surplus = byRecency.filter(({ file: { path, text } }) => {
      allowed -= this.buffers.has(path) ? 0 : Math.min(text.length, most / 8) + FILE_COST;
      return allowed < 0 && !this.buffers.has(path);
    });
    for (const { file } of surplus) this.forget(file.path);
    return surplus.length > 0;
  }

  private keep(file: SyntaxFile): void {
    const earlier = this.parsed.get(file.path)?.file;
    this.kept += file.text.length + (earlier ? -earlier.text.length : FILE_COST);
    this.parsed.set(file.path, { file, lastUse: ++this.uses });
  }

  private remove(path: string): SyntaxFile | undefined {
    const file = this.parsed.get(path)?.file;
    if (file) this.kept -= file.text.length + FILE_COST;
    this.parsed.delete(path);
    return file;
  }
}
