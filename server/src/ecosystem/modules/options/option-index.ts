import type { Declared, Names } from "../model";

/** Deeper names are read from the files themselves. */
export const INDEXED_DEPTH = 3;
/** Up to this many files are opened to tell more of a group's options than their names. */
const FEW_FILES = 12;

export interface IndexedName {
  readonly name: string;
  /** Whether all options at or below it are renamed or removed. */
  readonly isRetired: boolean;
}

interface IndexNode {
  readonly files: string[];
  children?: Map<string, IndexNode>;
  isRetired: boolean;
}

/** Which files declare options below a path, so that a question reads a few files of thousands. */
export class OptionIndex {
  private readonly root: IndexNode = { files: [], isRetired: false };

  add(file: string, { options, retired }: Declared): void {
    for (const prefix of options) this.addPrefix(file, prefix, false);
    for (const prefix of retired) this.addPrefix(file, prefix, true);
  }

  /** The files that declare the path or an option that it lies in, and those of its options where they are few. */
  filesFor(path: Names): string[] {
    const branches = this.branchesAlong(path);
    const below = new Set<string>();
    for (const { files } of branches[path.length]?.children?.values() ?? []) {
      for (const file of files) below.add(file);
      if (below.size > FEW_FILES) break;
    }
    return [
      ...branches.flatMap(({ files }) => files),
      ...(path.length > 0 && below.size <= FEW_FILES ? below : []),
    ];
  }

  /** Whether the path leads to options, or into one. */
  declares(path: Names): boolean {
    const branches = this.branchesAlong(path);
    return branches.length > path.length || (branches.length > 1 && !branches.at(-1)?.children);
  }

  /** The names below a short path; with `counts`, only as far as files that it accepts declare them, at that depth. */
  namesBelow(path: Names, counts?: (file: string, depth: number) => boolean): IndexedName[] {
    const isDeclared = ({ files, children }: IndexNode, depth: number): boolean =>
      files.some((file) => counts?.(file, depth)) ||
      [...(children?.values() ?? [])].some((child) => isDeclared(child, depth + 1));
    const found: IndexedName[] = [];
    for (const [name, child] of this.branchesAlong(path)[path.length]?.children ?? []) {
      if (!counts || isDeclared(child, path.length + 1)) found.push({ name, isRetired: child.isRetired });
    }
    return found;
  }

  private addPrefix(file: string, prefix: readonly string[], isRetired: boolean): void {
    let branch = this.root;
    for (const name of prefix) {
      const children = (branch.children ??= new Map<string, IndexNode>());
      let child = children.get(name);
      if (!child) children.set(name, (child = { files: [], isRetired }));
      child.isRetired &&= isRetired;
      branch = child;
    }
    if (branch.files.at(-1) !== file) branch.files.push(file);
  }

  private branchesAlong(path: Names): IndexNode[] {
    const branches = [this.root];
    for (const name of path) {
      const child = name === undefined ? undefined : branches.at(-1)?.children?.get(name);
      if (!child) break;
      branches.push(child);
    }
    return branches;
  }
}
