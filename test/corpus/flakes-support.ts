import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { storePathOf } from "../../server/src/workspace/nixpkgs/store-path";
import { folderWith, requireCorpus } from "../support/environment";
import { workspaceOn } from "../support/project";

/** People's own configurations, each a folder of `flakes/` in the corpus. `FLAKE=name` picks one. */
export function realFlakes(test) {
  const folder = requireCorpus(test, "flakes");
  return readdirSync(folder)
    .filter((name) => name === (process.env.FLAKE ?? name))
    .map((name) => join(folder, name));
}

/** A workspace whose store holds those inputs of the flake's lock that the corpus has a clone of, in the clone's version. */
export function withInputsFetched(test, flake, isFetched = (_name) => true) {
  const env = { NIX_STORE_DIR: folderWith() };
  const { nodes } = JSON.parse(readFileSync(join(flake, "flake.lock"), "utf8"));
  for (const { locked } of Object.values(nodes)) {
    if (!locked?.narHash) continue;
    const named = locked.repo === "nix" ? locked.owner : locked.repo;
    const name = named ?? (/nixos\.org/.test(locked.url) ? "nixpkgs" : locked.url?.split("/").at(-1));
    const [clone, link] = [
      join(process.env.NIX_CORPUS, name ?? "?"),
      storePathOf(locked.narHash, "source", env),
    ];
    if (existsSync(clone) && isFetched(name) && !existsSync(link)) symlinkSync(clone, link);
  }
  return workspaceOn(flake, { nixpkgs: requireCorpus(test, "nixpkgs"), env });
}
