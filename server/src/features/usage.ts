// How many files use each package, option and member of lib. Completion and search put the most used first.
import type { Names } from "../ecosystem/modules/model";
import { isLibOrPkgs, OPTION_ROOTS } from "../ecosystem/names";
import { namesUsedIn } from "../syntax/scans/used-names";

/**
 * For each path, how many files use each name that follows it: `{ "/services/nginx": "enable\t12\nuser\t3" }`.
 * As text, the counts of nixpkgs take a fifth of the memory that objects would.
 */
export type UseCounts = Readonly<Record<string, string>>;

/** Stands before `set.member`, so that `types.str` is one name however `types` was reached. */
const MEMBERS = ".";
/** A file of the workspace says more about what its user types next than one of nixpkgs. */
export const WORKSPACE_WEIGHT = 5;

export function countUses(texts: readonly string[]): UseCounts {
  const counts = new Map<string, Map<string, { files: number; lastFile: number }>>();
  for (const [file, text] of texts.entries()) {
    for (const path of pathsUsedIn(text)) {
      let parent = "";
      for (const name of path) {
        const below = counts.get(parent) ?? counts.set(parent, new Map()).get(parent);
        const { files = 0, lastFile = -1 } = below?.get(name) ?? {};
        if (lastFile !== file) below?.set(name, { files: files + 1, lastFile: file });
        parent += `/${name}`;
      }
    }
  }
  const rowsOf = (below: Map<string, { files: number }>): string =>
    Array.from(below, ([name, { files }]) => `${name}\t${files}`).join("\n");
  return Object.fromEntries(Array.from(counts, ([parent, below]) => [parent, rowsOf(below)]));
}

function pathsUsedIn(text: string): (readonly string[])[] {
  const { read, bound, formals } = namesUsedIn(text);
  // Of what is no option only the first name counts, such as a package's `buildInputs`.
  const paths = bound.map((path) => optionIn(path) ?? path.slice(0, 1));
  // A package takes what it needs from `pkgs`, and a module takes `config`.
  if (!formals.includes("config")) for (const name of formals) paths.push([MEMBERS, "pkgs", name]);
  for (const path of read) {
    const option = path.includes("config") ? optionIn(path) : undefined;
    if (option) paths.push(option);
    else for (let at = 1; at < path.length; at++) paths.push([MEMBERS, ...path.slice(at - 1, at + 1)]);
    // `lib.lists.unique` is `lib.unique` too.
    if (path[0] === "lib" && path.length === 3) paths.push([MEMBERS, "lib", ...path.slice(2)]);
  }
  return paths;
}

/** The `services.a` of `config.services.a`, `nodes.machine.services.a` or `home-manager.users.me.services.a`. */
function optionIn(path: readonly string[]): readonly string[] | undefined {
  const names = path[0] === "home-manager" && path[1] === "users" ? path.slice(3) : path;
  const root = names.findIndex((name) => OPTION_ROOTS.has(name));
  return root < 0 || names[0] === "options" ? undefined : names.slice(root);
}

export class Usage {
  /** Search asks for many names below one path. */
  private readonly found = new Map<string, Map<string, number>>();

  /** With `nixpkgs`, the counts are a workspace's, and are added to those. */
  constructor(
    private readonly counts: readonly UseCounts[] = [],
    private readonly nixpkgs?: Usage,
  ) {}

  /** Of `lib.mkIf`, `pkgs.ripgrep` or an option such as `systemd.services.<name>.script`. */
  count(path: Names): number {
    const isMember = isLibOrPkgs(path[0] ?? "") || path[0] === "builtins";
    const name = path.at(-1);
    if (name === undefined) return 0;
    return this.below(isMember ? [MEMBERS, path.at(-2) ?? ""] : path.slice(0, -1)).get(name) ?? 0;
  }

  /** The uses of each member of the sets that are called `set`. */
  membersOf(set: string): ReadonlyMap<string, number> {
    return this.below([MEMBERS, set]);
  }

  /** The uses of each name that is set or read right below a path of options. */
  below(path: Names): ReadonlyMap<string, number> {
    const key = JSON.stringify(path);
    const known = this.found.get(key);
    if (known) return known;
    const uses = new Map(this.nixpkgs?.below(path));
    const add = (counts: UseCounts, weight: number, parent: string, depth: number): void => {
      const [rows, next] = [counts[parent], path[depth]];
      if (rows === undefined) return;
      if (next !== undefined) return add(counts, weight, `${parent}/${next}`, depth + 1);
      for (const row of rows.split("\n")) {
        const [name = "", files] = row.split("\t");
        if (depth < path.length) add(counts, weight, `${parent}/${name}`, depth + 1);
        else uses.set(name, (uses.get(name) ?? 0) + Number(files) * weight);
      }
    };
    for (const counts of this.counts) add(counts, this.nixpkgs ? WORKSPACE_WEIGHT : 1, "", 0);
    this.found.set(key, uses);
    return uses;
  }

  withoutNixpkgs(): Usage {
    return new Usage(this.counts, new Usage());
  }
}
