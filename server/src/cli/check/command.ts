import { type Command, InvalidArgumentError, Option } from "commander";
import { type NixpkgsOption, nixpkgsOption } from "../open-workspace";

const FORMATS = ["text", "json", "github", "sarif"] as const;

export interface CheckOptions extends NixpkgsOption {
  readonly format: (typeof FORMATS)[number];
  readonly maxWarnings?: number;
  readonly hints?: true;
  readonly coverage?: true;
  readonly fix?: true;
  readonly stubs?: true;
  readonly diff?: true;
  readonly since?: string;
  readonly baseline?: string;
  readonly writeBaseline?: string | true;
  readonly stdinFilename?: string;
  readonly jobs?: number;
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("report missing and stale docs, and syntax errors")
    .argument("[paths...]", "files and folders (default: the current folder)")
    .addOption(new Option("--format <format>", "how findings are written").choices(FORMATS).default("text"))
    .option("--max-warnings <count>", "exit with 1 when there are more warnings than this", (text) =>
      count(text, 0),
    )
    .option("--hints", "list every hint, however many there are")
    .option("--coverage", "also count documented functions and arguments, by file")
    .option("--fix", "apply the fixes that lose no prose")
    .option("--stubs", "like --fix, and also insert stubs and missing entries")
    .option("--diff", "show what --fix or --stubs would change, and write nothing")
    .option("--since <ref>", "report only on functions changed since a git ref, and add doc-drift")
    .option("--baseline <file>", "leave out the findings that this file records")
    .addOption(
      new Option("--write-baseline [file]", "record the findings in the baseline").conflicts([
        "since",
        "diff",
      ]),
    )
    .option("--stdin-filename <path>", "check standard input as if it were this file")
    .option("--jobs <count>", "threads to check on (default: by the cores and the number of files)", (text) =>
      count(text, 1),
    )
    .addOption(nixpkgsOption())
    .addHelpText(
      "after",
      "\nExit code: 1 for errors or too many warnings, 2 for a wrong call or an unreadable .nix-doc.json, otherwise 0.",
    )
    .action(async (paths: string[], options: CheckOptions) =>
      (await import("./check")).check(paths, options),
    );
}

function count(text: string, least: number): number {
  if (!/^\d+$/.test(text) || Number(text) < least)
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  return Number(text);
}
