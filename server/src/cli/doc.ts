import { join, resolve } from "node:path";
import type { Command } from "commander";
import { escapeMarkdown } from "../doc/markdown-text";
import { toPlainText } from "../doc/render";
import type { LinkWriter } from "../features/hover/card";
import { hover } from "../features/hover/hover";
import { lackAt } from "../features/hover/lacking";
import { attributeName, isIdentifier, nixString } from "../text/nix-names";
import { lambdasOf } from "../syntax/lambdas";
import { noLibMessage } from "../workspace/nixpkgs/advice";
import type { Workspace } from "../workspace/workspace";
import { EXIT, WrongCall } from "./exit";
import { type NixpkgsOption, nixpkgsOption, openWorkspace } from "./open-workspace";
import { print, printError, shownPath } from "./terminal";

interface DocOptions extends NixpkgsOption {
  readonly file?: string;
}

export function addDocCommand(program: Command): void {
  program
    .command("doc")
    .description("print the doc of a name, such as lib.foldr, types.str or builtins.map")
    .argument("<attrpath>")
    .option("-f, --file <file>", "look the name up in what this file gives")
    .addOption(nixpkgsOption())
    .action(printDoc);
}

const link: LinkWriter = ({ file, start }) =>
  escapeMarkdown(`${shownPath(file.path)}:${file.lines.positionAt(start).line + 1}`);

/** Hovers the name in a made-up buffer, so that the terminal shows just what an editor would. */
async function printDoc(attrPath: string, options: DocOptions): Promise<void> {
  if (!/^(?:[\w'-]+|"[^"]+")(?:\.(?:[\w'-]+|"[^"]+"))*$/.test(attrPath)) {
    throw new WrongCall(`"${attrPath}" is not an attribute path such as lib.strings.toUpper.`);
  }
  const names = (attrPath.match(/[\w'-]+|"[^"]+"/g) ?? []).map((name) => name.replaceAll('"', ""));
  const written = names.map(attributeName).join(".");
  const workspace = await openWorkspace(options);
  await workspace.loadBuiltinDocs();

  const path = join(process.cwd(), ".doc.nix");
  const prefixes =
    options.file === undefined
      ? ["with builtins; with lib; ", "lib."]
      : [`(${importOf(workspace, options.file)}).`];
  const isQualified = /^(?:lib|pkgs|builtins)$/.test(names[0] ?? "") && options.file === undefined;
  for (const prefix of isQualified
    ? [""]
    : prefixes.filter((each) => each.endsWith(".") || isIdentifier(names[0] ?? ""))) {
    const text = prefix + written;
    workspace.setBuffer(path, text);
    const subject = workspace.subject(path);
    const markdown = subject && hover(subject, text.length, link)?.markdown;
    if (markdown === undefined && subject && lackAt(subject, text.length)?.part === "lib")
      return fail(toPlainText(noLibMessage(workspace.locateNixpkgs(process.cwd()))));
    if (markdown === undefined) continue;
    if (!markdown.startsWith("There is no ")) return print(toPlainText(markdown));
    return fail(toPlainText(markdown));
  }
  fail(`Nothing named ${attrPath} was found. Try: nix-doc-lsp search ${names.at(-1)}`);
}

/** Each of the file's own arguments gets an unknown, so that conventions and defaults apply. */
function importOf(workspace: Workspace, file: string): string {
  const path = workspace.evaluator.fileOf(resolve(file));
  const syntax = workspace.sources.syntaxOf(path);
  if (!syntax) throw new WrongCall(`${file} is not a file that can be read.`);
  const args = lambdasOf(syntax.root).map(({ name }) =>
    name?.text === "lib" || name?.text === "pkgs" ? name.text : "unknown",
  );
  return ["import", nixString(path), ...args].join(" ");
}

function fail(message: string): void {
  printError(message);
  process.exitCode = EXIT.problems;
}
