import { resolve } from "node:path";
import type { Command } from "commander";
import { version } from "../../../package.json";
import { toPlainText } from "../doc/render";
import { NO_NIXPKGS } from "../features/hover/unresolved";
import { findNixProgram } from "../workspace/nix/program";
import { statOf } from "../workspace/read-file";
import { WrongCall } from "./exit";
import { type NixpkgsOption, nixpkgsOption, openWorkspace } from "./open-workspace";
import { print, withoutControls } from "./terminal";

export function addDoctorCommand(program: Command): void {
  program
    .command("doctor")
    .description("say which nixpkgs is in use, and what was tried")
    .argument("[folder]", "the project", ".")
    .addOption(nixpkgsOption())
    .action(doctor);
}

async function doctor(name: string, options: NixpkgsOption): Promise<void> {
  const folder = resolve(name);
  if (!statOf(folder)?.isDirectory()) throw new WrongCall(`${name} is not a folder.`);
  const workspace = await openWorkspace(options, [folder]);
  const { found, attempts } = workspace.locateNixpkgs(folder);
  const nix = findNixProgram("nix-instantiate", process.env);
  const lines = [
    `nix-doc-lsp ${version} on Node ${process.versions.node}`,
    "",
    `Looking for nixpkgs from ${folder}:`,
    ...attempts.map(({ source, outcome }) => `  ${source.padEnd(9)} ${outcome}`),
    "",
    found ? `In use: ${found.path}, from ${found.why}` : toPlainText(NO_NIXPKGS),
    `Nix:    ${nix ?? "not installed; builtins have short docs, and examples cannot be run"}`,
    `Cache:  ${workspace.cacheFolder}`,
  ];
  print(withoutControls(lines.join("\n")));
}
