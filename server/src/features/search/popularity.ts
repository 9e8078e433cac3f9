import { dottedPathsIn } from "../../syntax/scans/fragments";
import { type Candidate, fullNameOf } from "./model";

/** How many of NixOS's own modules and tests use a name such as `lib.mkIf` or `networking.firewall`. */
export type Popularity = ReadonlyMap<string, number>;

/** `config.a.b.c` counts for `a.b.c` and `a.b`, and `lib.lists.unique` for `lib.unique` too. */
export function namesUsedIn(code: string): Set<string> {
  const used = new Set<string>();
  for (const path of dottedPathsIn(code)) {
    const names = path.replace(/^config\./, "").split(".");
    for (let length = 2; length <= names.length; length++) used.add(names.slice(0, length).join("."));
    if (names[0] === "lib" && names.length === 3) used.add(`lib.${names[2]}`);
  }
  return used;
}

/** From 0 to about 3. An option that is mostly set in a nested way, or below `<name>`, gets half of its group's. */
export function fameOf(candidate: Candidate, popularity: Popularity): number {
  const fame = (name: string): number => Math.log10(1 + (popularity.get(name) ?? 0));
  const name = fullNameOf(candidate);
  return Math.max(fame(name), candidate.kind === "option" ? fame(name.split(".", 2).join(".")) / 2 : 0);
}
