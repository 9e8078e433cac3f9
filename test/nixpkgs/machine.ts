import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { locateNixpkgs } from "../../server/src/workspace/nixpkgs/locate";
import { NIXPKGS_FILES } from "../../server/src/workspace/nixpkgs/recognise";
import { storePathOf } from "../../server/src/workspace/nixpkgs/store-path";
import { folderWith } from "../support/environment";

/** A scratch machine: its own store, home and Nix folders, and nothing visible outside it. */
export function machine(contents = {}, variables = {}) {
  const root = folderWith();
  const at = (path) => join(root, path);
  const reports = [];
  const consulted = [];
  const env = {
    NIX_STORE_DIR: at("store"),
    NIX_CONF_DIR: at("etc/nix"),
    NIX_STATE_DIR: at("var/nix"),
    XDG_CACHE_HOME: at("cache"),
    ...variables,
  };
  const files = disk((path) => consulted.push(path) && path.startsWith(root));
  const surroundings = { files, env, home: at("home"), report: (...report) => reports.push(report) };

  const write = (path, content) => {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), typeof content === "string" ? content : JSON.stringify(content));
  };
  const nixpkgsAt = (path) => {
    for (const name of NIXPKGS_FILES) write(join(path, name), "{ }");
    return at(path);
  };
  const storePath = (hash, name = "source") => storePathOf(hash, name, env).slice(root.length + 1);
  const locate = (request = {}) => locateNixpkgs({ folder: at("project"), ...request }, surroundings);
  for (const [path, content] of Object.entries(contents)) write(path, content);
  return { at, env, surroundings, reports, consulted, write, nixpkgsAt, storePath, locate };
}

export function disk(isVisible) {
  const kindOf = (path) => {
    try {
      return isVisible(path) ? (statSync(path).isFile() ? "file" : "directory") : undefined;
    } catch {
      return undefined;
    }
  };
  const readText = (path) => (kindOf(path) === "file" ? readFileSync(path, "utf8") : undefined);
  return { kindOf, readText, list: () => undefined };
}

export const hashOf = (seed) => `sha256-${Buffer.alloc(32, seed).toString("base64")}`;

export function github(repository, seed, extra = {}) {
  const [owner, repo] = repository.split("/");
  const original = { type: "github", owner, repo };
  return { original, locked: { ...original, rev: `rev-${seed}`, narHash: hashOf(seed) }, ...extra };
}

export const lock = (inputs, nodes) => ({ version: 7, root: "root", nodes: { root: { inputs }, ...nodes } });

export const registry = (targets) => ({
  version: 2,
  flakes: Object.entries(targets).map(([id, to]) => ({ from: { type: "indirect", id }, to })),
});
