import { cpSync } from "node:fs";
import { folderWith } from "../support/environment";
import { NIXPKGS } from "../support/project";

export const declaring = (path, description) =>
  `{ lib, ... }: { options.${path} = lib.mkOption { description = "${description}"; }; }`;

/** A nixpkgs whose NixOS lists these modules, but for those in `unlisted/`. */
export function nixpkgsWith(modules) {
  const files = Object.entries(modules).map(([name, text]) => [`nixos/modules/${name}`, text]);
  const listed = Object.keys(modules).filter((name) => !name.startsWith("unlisted/"));
  const list = `[ ${listed.map((name) => `./${name}`).join(" ")} ]`;
  const folder = folderWith({ ...Object.fromEntries(files), "nixos/modules/module-list.nix": list });
  cpSync(NIXPKGS, folder, { recursive: true });
  return folder;
}
