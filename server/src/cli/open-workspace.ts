import { resolve } from "node:path";
import { Option } from "commander";
import { spelled } from "../text/paths";
import { loadParser } from "../workspace/platform/assets";
import { DEFAULT_SETTINGS } from "../workspace/settings";
import { Workspace } from "../workspace/workspace";
import { WrongCall } from "./exit";
import { printError, shownPath } from "./terminal";

export interface NixpkgsOption {
  readonly nixpkgs?: string;
}

export function nixpkgsOption(): Option {
  return new Option(
    "--nixpkgs <dir>",
    "a nixpkgs checkout, or a folder that holds its lib/ (default: found by itself)",
  );
}

/** A workspace on some folders, by default the current one. */
export async function openWorkspace(
  { nixpkgs }: NixpkgsOption,
  folders: readonly string[] = [process.cwd()],
): Promise<Workspace> {
  const settings = { ...DEFAULT_SETTINGS, nixpkgs: nixpkgs === undefined ? "" : resolve(nixpkgs) };
  const workspace = new Workspace(await loadParser(), {
    env: process.env,
    report: (path, message) => {
      if (path !== settings.nixpkgs) printError(`${shownPath(path)}: ${message}`);
    },
    onError: (error) => printError(String(error)),
  });
  process.once("exit", () => workspace.store.save());
  workspace.configure(
    settings,
    folders.map((path) => ({ path: spelled(path), settings })),
  );
  if (
    nixpkgs !== undefined &&
    workspace.locateNixpkgs(folders[0] ?? process.cwd()).found?.source !== "setting"
  ) {
    throw new WrongCall(`--nixpkgs ${nixpkgs} is no nixpkgs: it has no lib/default.nix.`);
  }
  return workspace;
}
