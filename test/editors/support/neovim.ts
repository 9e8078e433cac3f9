import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { folderWith, requireProgram, ROOT } from "../../support/environment";
import { positionOf, PROGRAM } from "../../support/program";
import { bareEnvironment, CURSOR, NIXPKGS } from "../../support/project";
import { CACHE } from "./install-once";

export const NEIGHBOUR = join(__dirname, "neighbour-server.mjs");

/** Debian has only 0.7, so 0.11 comes from conda-forge on first use. */
export function newNeovim(test) {
  const folder = join(CACHE, "nvim-0.11");
  const program = join(folder, "bin", "nvim");
  if (!existsSync(program)) {
    requireProgram(test, "micromamba");
    execFileSync("micromamba", ["create", "-qy", "-p", folder, "-c", "conda-forge", "nvim=0.11"], {
      stdio: "pipe",
    });
  }
  return program;
}

/** The manual's Lua for one version. */
export function luaInManual(isNew) {
  const blocks = readFileSync(join(ROOT, "docs", "editors.md"), "utf8").match(/(?<=```lua\n)[^`]+/g);
  return blocks.filter((block) => block.includes("vim.lsp.config") === isNew).join("");
}

/** Opens the first file in Neovim, and does one thing of `neovim.lua` at the cursor. */
export function actInNeovim(program, init, action, sources, nixpkgs = NIXPKGS) {
  const files = typeof sources === "string" ? { "lib/a.nix": sources } : sources;
  const [name, marked] = Object.entries(files)[0];
  const home = folderWith({ "init.lua": init });
  symlinkSync(PROGRAM, join(home, "nix-doc-lsp"));
  const { line, character } = positionOf(marked);
  const act = `+lua Act("${action}", ${line}, ${character})`;
  const args = [
    "--headless",
    "-n",
    "-u",
    join(home, "init.lua"),
    "-S",
    join(__dirname, "neovim.lua"),
    act,
    name,
  ];
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: folderWith({ ...files, [name]: marked.replace(CURSOR, "") }),
    env: { ...bareEnvironment(), NIX_PATH: `nixpkgs=${nixpkgs}`, PATH: home + delimiter + process.env.PATH },
    encoding: "utf8",
    timeout: 240_000,
  });
  assert.equal(status, 0, stdout + stderr);
  assert.doesNotMatch(stderr, /error/i);
  return JSON.parse(stdout);
}
