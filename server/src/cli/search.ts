import { type Command, InvalidArgumentError } from "commander";
import { toPlainText } from "../doc/render";
import { noLibMessage } from "../workspace/nixpkgs/advice";
import { oneLine } from "../syntax/excerpt";
import { FunctionIndex } from "../workspace/function-index";
import { EXIT } from "./exit";
import { type NixpkgsOption, nixpkgsOption, openWorkspace } from "./open-workspace";
import { print, printError, shownPath, withoutControls } from "./terminal";

export function addSearchCommand(program: Command): void {
  program
    .command("search")
    .description("find functions of lib and of this folder by name, description or type")
    .argument("<words...>")
    .option("-n, --limit <count>", "how many to show", positiveCount, 10)
    .addOption(nixpkgsOption())
    .action(search);
}

async function search(words: string[], options: NixpkgsOption & { limit: number }): Promise<void> {
  const { rankEntries } = await import("../features/search/rank");
  const workspace = await openWorkspace(options);
  const folder = process.cwd();
  const entries = await workspace.background.run(new FunctionIndex(workspace).collect([folder], folder));
  const found = rankEntries(entries, words.join(" "), options.limit);
  for (const { name, container, type, summary, path, start } of found) {
    const shape = type.includes("::") ? ` ${oneLine(type.slice(type.indexOf("::")), 80)}` : "";
    const place = /^lib\b/.test(container) ? "" : `  (${shownPath(path)}:${start.line + 1})`;
    print(withoutControls([container, name].filter(Boolean).join(".") + shape + place));
    if (summary !== "") print(`    ${oneLine(toPlainText(summary), 160)}`);
  }
  const location = workspace.locateNixpkgs(folder);
  if (!location.found) printError(toPlainText(noLibMessage(location)));
  if (found.length > 0) return;
  printError(`No function matches "${words.join(" ")}".`);
  process.exitCode = EXIT.problems;
}

function positiveCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}
