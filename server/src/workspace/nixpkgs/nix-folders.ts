import { join } from "node:path";
import { folderFromEnvironment, type Surroundings } from "./surroundings";

/** The folders that hold `nix.conf` and `registry.json`. The user's, which wins, is first. */
export function configurationFolders(surroundings: Surroundings): string[] {
  return [
    userFolder("CONFIG", ".config", surroundings),
    folderFromEnvironment("NIX_CONF_DIR", surroundings) ?? "/etc/nix",
  ];
}

/** The folders whose entries are channels: the user's, in the classic and the XDG place, then root's. */
export function channelFolders(surroundings: Surroundings): string[] {
  const systemState = folderFromEnvironment("NIX_STATE_DIR", surroundings) ?? "/nix/var/nix";
  return [
    join(surroundings.home, ".nix-defexpr", "channels"),
    join(userFolder("STATE", ".local/state", surroundings), "defexpr", "channels"),
    join(systemState, "profiles", "per-user", "root", "channels"),
  ];
}

function userFolder(kind: "CONFIG" | "STATE", belowHome: string, surroundings: Surroundings): string {
  const base = folderFromEnvironment(`XDG_${kind}_HOME`, surroundings) ?? join(surroundings.home, belowHome);
  return folderFromEnvironment(`NIX_${kind}_HOME`, surroundings) ?? join(base, "nix");
}
