import { sep } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { toPlainText } from "../doc/render";
import { fullNameOf, type Located } from "../features/search/model";
import { noLibMessage } from "../workspace/nixpkgs/advice";
import { oneLine } from "../syntax/excerpt";
import { spelled } from "../text/paths";
import { finish } from "../workspace/schedule";
import { reportingTo } from "../workspace/search/steps";
import { EXIT } from "./exit";
import { type NixpkgsOption, nixpkgsOption, openWorkspace } from "./open-workspace";
import { Styler } from "./styled";
import { print, printError, Progress, shownPath, withoutControls } from "./terminal";

export function addSearchCommand(program: Command): void {
  program
    .command("search")
    .description("find functions, builders, options and packages by name, description or type")
    .argument("<words...>")
    .option("-n, --limit <count>", "how many to show", positiveCount, 10)
    .addOption(nixpkgsOption())
    .action(printMatches);
}

async function printMatches(words: string[], options: NixpkgsOption & { limit: number }): Promise<void> {
  const progress = new Progress();
  const { search } = await import("../workspace/search/search");
  const workspace = await openWorkspace(options);
  const folder = spelled(process.cwd());
  const job = search(workspace, { query: words.join(" "), most: options.limit, home: folder });
  const found = finish(reportingTo((text) => progress.show(text), job));
  progress.clear();
  const location = workspace.locateNixpkgs(folder);
  const styler = new Styler();
  for (const each of found) {
    const type = typeShownOf(each);
    const origin = isOwn(each, folder, location.found?.path)
      ? `${shownPath(each.path)}:${each.start.line + 1}`
      : each.system;
    const parts = [
      ["bold", fullNameOf(each)],
      ["code", type && ` :: ${oneLine(type, 80)}`],
      ["faint", origin ? `  (${origin})` : ""],
    ] as const;
    print(parts.map(([style, text]) => styler.paint(style, withoutControls(text))).join(""));
    if (each.summary !== "") print(styler.wrapped(`    ${oneLine(toPlainText(each.summary), 160)}`));
  }
  if (!location.found) printError(toPlainText(noLibMessage(location)));
  if (found.length > 0) return;
  printError(`Nothing matches "${words.join(" ")}".`);
  process.exitCode = EXIT.problems;
}

/** A project may have a `lib` too, so there the place decides. */
function isOwn(
  { kind, system, container, path }: Located,
  folder: string,
  nixpkgs: string | undefined,
): boolean {
  if (kind === "option") return !system;
  const [top] = container.split(".");
  if (top !== "lib") return top !== "pkgs" && top !== "builtins";
  return path.startsWith(folder + sep) && !path.startsWith(`${nixpkgs}${sep}`);
}

/** Without the name that a function's type starts with. */
function typeShownOf({ kind, type = "" }: Located): string {
  if (kind === "option") return type;
  // In `f :: { a :: Int } -> Int` the first `::` ends the name, but in `{ a :: Int } -> Int` it does not.
  return type.replace(/^[^{(]*?::\s*/, "");
}

function positiveCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}
