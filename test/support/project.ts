import { join, relative } from "node:path";
import { loadParser } from "../../server/src/workspace/platform/assets";
import { DEFAULT_SETTINGS } from "../../server/src/workspace/settings";
import { Workspace } from "../../server/src/workspace/workspace";
import { folderWith, ROOT } from "./environment";

export const CURSOR = "‸";
/** A small stand-in for nixpkgs. */
export const NIXPKGS = join(ROOT, "test", "fixtures", "nixpkgs");

/** An environment in which nothing of this machine's Nix set-up is found. */
export function bareEnvironment() {
  const home = folderWith();
  return { HOME: home, NIX_PATH: "", NIX_STATE_DIR: join(home, "state"), NIX_CONF_DIR: join(home, "etc") };
}

/** A workspace on a folder, without the protocol. An error in background work fails the test. */
export async function workspaceOn(root, { nixpkgs = NIXPKGS, env = {} } = {}) {
  const reports = [];
  const workspace = new Workspace(await loadParser(), {
    env: { ...bareEnvironment(), ...env },
    report: (path, message) => reports.push({ path, message }),
    onError: (error) => {
      throw error;
    },
  });
  const settings = { ...DEFAULT_SETTINGS, nixpkgs };
  workspace.configure(settings, [{ path: root, settings }]);
  return { workspace, reports };
}

/** Writes files, or one `main.nix`, and opens the first. `‸` in it marks the cursor. */
export async function project(sources, options = {}) {
  const files = typeof sources === "string" ? { "main.nix": sources } : sources;
  const [name, marked] = Object.entries(files)[0];
  const text = marked.replace(CURSOR, "");
  const root = folderWith({ ...files, [name]: text });
  const path = join(root, name);
  const { workspace, reports } = await workspaceOn(root, options);
  workspace.setBuffer(path, text);
  return {
    root,
    path,
    text,
    workspace,
    reports,
    offset: marked.indexOf(CURSOR),
    get subject() {
      return workspace.subject(path);
    },
    link: ({ file }) => `(${relative(root, file.path)})`,
  };
}
