import { type Command, Option } from "commander";
import type { Naming } from "../../features/reference-manual/model";
import { type NixpkgsOption, nixpkgsOption } from "../open-workspace";

export interface GenerateOptions extends NixpkgsOption, Partial<Naming> {
  readonly category: string;
  readonly format: "markdown" | "json" | "html";
  readonly description: string;
  readonly output?: string;
  readonly sourceUrl?: string;
  readonly anchors?: string;
  readonly documentedOnly?: boolean;
  readonly strict?: boolean;
  readonly force?: boolean;
}

export function addGenerateCommand(program: Command): void {
  program
    .command("generate")
    .description("write the reference for what a file exports, or for the options of a module")
    .argument("<entry>", "a Nix file, or a folder with a default.nix or a flake.nix")
    .addOption(
      new Option("--format <format>", "what to write")
        .choices(["markdown", "json", "html"])
        .default("markdown"),
    )
    .option("-o, --output <path>", "a file, or for html a folder (default: standard output)")
    .option("-p, --prefix <name>", "what all names start with (default: lib, and nothing for options)")
    .option("-c, --category <name>", "what follows the prefix, such as strings", "")
    .option("-d, --description <title>", "the title of the reference", "")
    .option(
      "--anchor-prefix <text>",
      "what the anchors of entries start with (default: function-library-, and opt- for options)",
    )
    .option("--source-url <template>", "links to the code, with {path} and {line} (default: relative links)")
    .option("--anchors <file>", "record the anchors here, and fail when one vanishes without a redirect")
    .option("--documented-only", "leave out what has no doc comment")
    .option("--strict", "fail on a broken internal link")
    .option("--force", "replace files that are no generated reference")
    .addOption(nixpkgsOption())
    .action(async (entry: string, options: GenerateOptions) =>
      (await import("./generate")).generate(entry, options),
    );
}
