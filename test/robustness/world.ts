// A user's machine for the differential test: a git repository, a second folder, three copies of nixpkgs and a channel.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { storePathOf } from "../../server/src/workspace/nixpkgs/store-path";
import { declaring } from "../modules/support";
import { github, hashOf, lock } from "../nixpkgs/machine";
import { nixpkgsWith, packageFile } from "../packages/nixpkgs";
import { folderWith } from "../support/environment";
import { bareEnvironment } from "../support/project";

/** It stays open. Each `‸` is a place to ask about. */
export const HOST = `{ config, lib, pkgs, tools, ... }:
{
  imports = [ ./parts ];
  boot.isKitchen = true;
  wayland.oven.ena‸ble = true;
  services.teapot.‸steep1 = tools.dou‸ble 1;
  services.teapot.steep2 = lib.fol‸dr;
  services.taepot.steep1 = 1;
  my.‸kettle.whistles = true;
  my.kettle.boils = true;
  environment.systemPackages = [ pkgs.ket‸tle pkgs.ket‸tles pkgs.wa‸tter ];
}
`;

const overlay = (name) => `{ nixpkgs.overlays = [ (final: prev: { ${name} = prev.kettle; }) ]; }`;
const tools = (doc, name) => `{\n  /** ${doc} */\n  double = ${name}: ${name} * 2;\n  steepLeaves = a: a;\n}`;
const flake = (file) => `{
  outputs = { self, nixpkgs }: {
    nixosConfigurations.a = nixpkgs.lib.nixosSystem { specialArgs.tools = import ./${file}; modules = [ ./host.nix ]; };
  };
}`;

/** The texts that each file may take, by its base name. The first is there at the start. */
export const TEXTS = {
  "flake.nix": [flake("lib.nix"), flake("tools.nix"), "{ outputs = { self }: { }; }"],
  "lib.nix": [tools("Twice.", "x"), tools("Doubles.\n\n# Inputs\n\n`x`\n: One.", "y"), "{ double = "],
  "default.nix": ["{ imports = [ ./kettle.nix ]; }", "{ imports = [ ./kettle.nix ./overlay.nix ]; }", "{ }"],
  "kettle.nix": [
    declaring("my.kettle.whistles", "Whistles when steeping."),
    declaring("my.kettle.whistles", "Sings."),
    declaring("my.kettle.boils", "Boils to steep."),
  ],
  "overlay.nix": ["{ }", overlay("watter"), overlay("kettles")],
};

const teapot = (edition) =>
  declaring(`services.teapot.steep${1 + (edition % 2)}`, `Steep, edition ${edition}.`);

function nixpkgsEdition(edition) {
  const modules = {
    "module-list.nix": "[ ./boot.nix ./teapot.nix ./wayland.nix ]",
    "boot.nix": declaring("boot.isKitchen", "A kitchen."),
    "teapot.nix": teapot(edition),
    "wayland.nix": "{ imports = [ ./oven.nix ]; }",
    "oven.nix": declaring("wayland.oven.enable", `Bakes, edition ${edition}.`),
  };
  return nixpkgsWith({
    ...Object.fromEntries(Object.entries(modules).map(([name, text]) => [`nixos/modules/${name}`, text])),
    "pkgs/by-name/ke/kettle/package.nix": packageFile("kettle", edition, 'meta.description = "Steeps";'),
  });
}

export function newWorld() {
  const first = (name) => TEXTS[name][0];
  const root = folderWith({
    ".gitignore": "scratch/\n",
    "host.nix": HOST.replaceAll("‸", ""),
    "flake.nix": first("flake.nix"),
    "lib.nix": first("lib.nix"),
    ...Object.fromEntries(
      ["default.nix", "kettle.nix", "overlay.nix"].map((name) => [`parts/${name}`, first(name)]),
    ),
  });
  const env = { ...bareEnvironment(), NIX_STORE_DIR: folderWith(), PATH: "" };
  const editions = [0, 1, 2].map(nixpkgsEdition);
  const channel = join(env.HOME, ".nix-defexpr/channels/nixpkgs");
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.org", ...args], {
      cwd: root,
      env: { PATH: process.env.PATH, HOME: env.HOME },
      stdio: "pipe",
    });
  const write = (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  };
  const world = {
    root,
    env,
    editions,
    git,
    write,
    other: folderWith({ "lib.nix": TEXTS["lib.nix"][1], "kettle.nix": TEXTS["kettle.nix"][2] }),
    /** Renames whichever of two names exists to the other. */
    swap(...names) {
      const [a, b] = names.map((name) => join(root, name));
      if (existsSync(a) !== existsSync(b)) renameSync(...(existsSync(a) ? [a, b] : [b, a]));
    },
    switchChannel(edition) {
      mkdirSync(dirname(channel), { recursive: true });
      rmSync(channel, { force: true });
      symlinkSync(editions[edition], channel);
    },
    lock(edition) {
      const nodes = { nixpkgs: github("NixOS/nixpkgs", `${edition}`) };
      write(join(root, "flake.lock"), JSON.stringify(lock({ nixpkgs: "nixpkgs" }, nodes)));
    },
    /** As Nix fetches an input, or collects it as garbage. */
    fetchOrCollect(edition) {
      const path = storePathOf(hashOf(`${edition}`), "source", env);
      if (existsSync(path)) rmSync(path, { recursive: true });
      else cpSync(editions[edition], path, { recursive: true });
    },
    editModule: (edition, other) => write(join(editions[edition], "nixos/modules/teapot.nix"), teapot(other)),
  };
  world.switchChannel(0);
  world.fetchOrCollect(1);
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--message", "Start");
  git("tag", "start");
  return world;
}
