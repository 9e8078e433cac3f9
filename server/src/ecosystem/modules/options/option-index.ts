/** Deeper names are read from the files themselves. */
export const INDEXED_DEPTH = 3;
const FEW_FILES = 12;

interface Branch {
  readonly files: string[];
  readonly children: Map<string, Branch>;
}

/** Which files declare options below a path, so that a question reads a few files of thousands. */
export class OptionIndex {
  private readonly root: Branch = { files: [], children: new Map() };

  add(file: string, prefixes: readonly (readonly string[])[]): void {
    for (const prefix of prefixes) {
      let branch = this.root;
      for (const name of prefix) {
        const child = branch.children.get(name) ?? { files: [], children: new Map<string, Branch>() };
        branch.children.set(name, child);
        branch = child;
      }
      if (branch.files.at(-1) !== file) branch.files.push(file);
    }
  }

  /** The files that declare the path or an option that it lies in, and those of its options where they are few. */
  filesFor(path: readonly (string | undefined)[]): string[] {
    const branches = this.branchesAlong(path);
    const below = new Set(
      [...(branches[path.length]?.children.values() ?? [])].flatMap(({ files }) => files),
    );
    return [
      ...branches.flatMap(({ files }) => files),
      ...(path.length > 0 && below.size <= FEW_FILES ? below : []),
    ];
  }

  /** The names below a short path, as far as files that `counts` accepts declare them, at that depth. */
  namesBelow(
    path: readonly (string | undefined)[],
    counts: (file: string, depth: number) => boolean,
  ): string[] {
    const isDeclared = ({ files, children }: Branch, depth: number): boolean =>
      files.some((file) => counts(file, depth)) ||
      [...children.values()].some((child) => isDeclared(child, depth + 1));
    const children = this.branchesAlong(path)[path.length]?.children ?? [];
    return [...children].filter(([, child]) => isDeclared(child, path.length + 1)).map(([name]) => name);
  }

  private branchesAlong(path: readonly (string | undefined)[]): Branch[] {
    const branches = [this.root];
    for (const name of path) {
      const child = name === undefined ? undefined : branches.at(-1)?.children.get(name);
      if (!child) break;
      branches.push(child);
    }
    return branches;
  }
}
