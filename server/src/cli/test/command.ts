import { type Command, InvalidArgumentError, Option } from "commander";
import { type NixpkgsOption, nixpkgsOption } from "../open-workspace";

export interface TestOptions extends NixpkgsOption {
  readonly format: "text" | "json";
  readonly verbose?: boolean;
  readonly strict?: boolean;
  readonly timeout?: number;
  readonly memory?: number;
}

/** Timers take no more than about this many seconds. */
const LARGEST_LIMIT = 2_000_000;

export function addTestCommand(program: Command): void {
  program
    .command("test")
    .description("run the examples in docs with Nix, and compare their results")
    .argument("[paths...]", "files and folders (default: this folder)")
    .addOption(new Option("--format <format>", "how to report").choices(["text", "json"]).default("text"))
    .option("-v, --verbose", "list each skipped example too")
    .option("--strict", "fail a skip that you can fix: a stale name, a file that is gone, or no nixpkgs")
    .option("--timeout <seconds>", "the time that one example may take (default: 5)", limitFrom(0.1))
    .option("--memory <megabytes>", "the memory that Nix may take (default: 1024)", limitFrom(64))
    .addOption(nixpkgsOption())
    .action(async (paths: string[], options: TestOptions) =>
      (await import("./run")).runTests(paths, options),
    );
}

function limitFrom(least: number): (text: string) => number {
  return (text) => {
    if (Number(text) >= least && Number(text) <= LARGEST_LIMIT) return Number(text);
    throw new InvalidArgumentError(`It must be a number from ${least} to ${LARGEST_LIMIT}.`);
  };
}
