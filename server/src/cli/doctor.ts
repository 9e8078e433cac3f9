import { resolve } from "node:path";
import type { Command } from "commander";
import { version } from "../../../package.json";
import { toPlainText } from "../doc/render";
import { findNixProgram } from "../workspace/nix/program";
import { noLibMessage, pinAdvice } from "../workspace/nixpkgs/advice";
import { statOf } from "../workspace/platform/read-file";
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
  const location = workspace.locateNixpkgs(folder);
  const { found, unfetchedPin, attempts } = location;
  const nix = findNixProgram("nix-instantiate", process.env);
  const lines = [
    `nix-doc-lsp ${version} on Node ${process.versions.node}`,
    "",
    `Looking for nixpkgs from ${folder}:`,
    ...attempts.map(({ source, outcome }) => `  ${source.padEnd(9)} ${outcome}`),
    "",
    found ? `In use: ${found.path}, from ${found.why}` : toPlainText(noLibMessage(location)),
    ...(found && unfetchedPin ? [`        ${toPlainText(pinAdvice(unfetchedPin))}`] : []),
    `Nix:    ${nix ?? "not installed; builtins have short docs, and examples cannot be run"}`,
    `Cache:  ${workspace.cacheFolder}`,
  ];
  print(withoutControls(lines.join("\n")));
}
