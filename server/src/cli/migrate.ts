import type { Command } from "commander";
import { type NixpkgsOption, nixpkgsOption } from "./open-workspace";

export interface MigrateOptions extends NixpkgsOption {
  readonly diff?: true;
  readonly lineComments?: true;
  readonly stubs?: true;
}

export function addMigrateCommand(program: Command): void {
  program
    .command("migrate")
    .description("convert legacy /* */ docs into doc comments")
    .argument("[paths...]", "files and folders (default: the current folder)")
    .option("--line-comments", "also convert the # comments above exported functions")
    .option("--stubs", "add an entry with a placeholder for each argument that a converted doc lacks")
    .option("--diff", "show what would change, and write nothing")
    .addOption(nixpkgsOption())
    .action(async (paths: string[], options: MigrateOptions) =>
      (await import("./check/convert")).convertAll(paths, options),
    );
}
