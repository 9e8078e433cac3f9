import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Names, OptionFinder } from "../../ecosystem/modules/model";
import { type IndexedName, OptionIndex } from "../../ecosystem/modules/options/option-index";
import { seeminglyDeclared, seeminglyImported } from "../../ecosystem/modules/sketched";
import { Sketch } from "../../syntax/sketch";
import { LIMITS } from "../../text/limits";
import { statOf } from "../read-file";

/**
 * Finds where an option is declared with no index. Of thousands of modules, few hold both `services`
 * and `openssh`; the tokens of those few tell which to parse.
 */
export class ModuleSearch implements OptionFinder {
  /** As bytes, since most are searched and never decoded. */
  private readonly unread = new Map<string, Buffer>();
  /** Every file that has been met, with the one that led to it. */
  private readonly importers = new Map<string, string | undefined>();
  private readonly searched = new Set<string>();
  private readonly index = new OptionIndex();

  constructor(paths: Iterable<string>) {
    for (const path of paths) this.add(path);
  }

  filesFor(path: Names): string[] {
    return this.indexFor(path).filesFor(path);
  }

  declares(path: Names): boolean {
    return this.indexFor(path).declares(path);
  }

  namesBelow(path: Names, counts?: (file: string, depth: number) => boolean): IndexedName[] {
    return this.indexFor(path).namesBelow(path, counts);
  }

  private indexFor([first, second]: Names): OptionIndex {
    const root = first === undefined ? [] : [first];
    if (second !== undefined) this.read([second, ...root]);
    // In `fileSystems."/boot"` the second name is the user's own.
    if (second === undefined || !this.index.declares([first, second])) this.read(root);
    return this.index;
  }

  /** Takes in the files that hold all of some words, and those that they import. */
  private read(words: readonly string[]): void {
    const key = words.join("\n");
    if (this.searched.has(key)) return;
    this.searched.add(key);
    for (const [path, bytes] of this.unread) {
      if (!words.every((word) => bytes.includes(word))) continue;
      this.unread.delete(path);
      const sketch = new Sketch(bytes.toString());
      const declared = structuredClone(seeminglyDeclared(sketch));
      // In `imports = [ (import ./a.nix settings) ]`, only the importer can tell what `a.nix` declares.
      for (const file of [this.importers.get(path), path]) if (file) this.index.add(file, declared);
      for (const name of seeminglyImported(sketch)) this.add(resolve(dirname(path), name), path);
    }
  }

  private add(path: string, importer?: string): void {
    if (this.importers.has(path)) return;
    this.importers.set(path, importer);
    const stats = statOf(path);
    if (stats?.isDirectory()) return this.add(join(path, "default.nix"), importer);
    try {
      if (stats?.isFile() && stats.size <= LIMITS.fileBytes) this.unread.set(path, readFileSync(path));
    } catch {
      // A file that cannot be read declares nothing.
    }
  }
}
