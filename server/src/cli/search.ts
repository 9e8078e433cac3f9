import { sep } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { toPlainText } from "../doc/render";
import { type Entry, fullNameOf } from "../features/search/model";
import { noLibMessage } from "../workspace/nixpkgs/advice";
import { oneLine } from "../syntax/excerpt";
import { listFunctions } from "../workspace/search/functions";
import { EXIT } from "./exit";
import { type NixpkgsOption, nixpkgsOption, openWorkspace } from "./open-workspace";
import { print, printError, shownPath, withoutControls } from "./terminal";

export function addSearchCommand(program: Command): void {
  program
    .command("search")
    .description("find functions, builders, options and packages by name, description or type")
    .argument("<words...>")
    .option("-n, --limit <count>", "how many to show", positiveCount, 10)
    .addOption(nixpkgsOption())
    .action(search);
}

async function search(words: string[], options: NixpkgsOption & { limit: number }): Promise<void> {
  const { Search } = await import("../workspace/search/search");
  const workspace = await openWorkspace(options);
  const folder = process.cwd();
  const functions = await workspace.schedule.run(listFunctions(workspace, folder));
  const found = await new Search(workspace).answer({
    query: words.join(" "),
    most: options.limit,
    home: folder,
    functions,
  });
  const location = workspace.locateNixpkgs(folder);
  for (const entry of found) {
    const type = typeShownOf(entry);
    const origin = isOwn(entry, folder, location.found?.path)
      ? `${shownPath(entry.path)}:${entry.start.line + 1}`
      : entry.system;
    print(
      withoutControls(
        fullNameOf(entry) + (type && ` :: ${oneLine(type, 80)}`) + (origin ? `  (${origin})` : ""),
      ),
    );
    if (entry.summary !== "") print(`    ${oneLine(toPlainText(entry.summary), 160)}`);
  }
  if (!location.found) printError(toPlainText(noLibMessage(location)));
  if (found.length > 0) return;
  printError(`Nothing matches "${words.join(" ")}".`);
  process.exitCode = EXIT.problems;
}

/** A project may have a `lib` too, so there the place decides. */
function isOwn(
  { kind, system, container, path }: Entry,
  folder: string,
  nixpkgs: string | undefined,
): boolean {
  if (kind === "option") return !system;
  const [top] = container.split(".");
  if (top !== "lib") return top !== "pkgs" && top !== "builtins";
  return path.startsWith(folder + sep) && !path.startsWith(`${nixpkgs}${sep}`);
}

/** Without the name that a function's type starts with. */
function typeShownOf({ kind, type = "" }: Entry): string {
  if (kind === "option") return type;
  // In `f :: { a :: Int } -> Int` the first `::` ends the name, but in `{ a :: Int } -> Int` it does not.
  return type.replace(/^[^{(]*?::\s*/, "");
}

function positiveCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}
