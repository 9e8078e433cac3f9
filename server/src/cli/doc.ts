import { join, resolve } from "node:path";
import type { Command } from "commander";
import { escapeMarkdown } from "../doc/markdown-text";
import { toPlainText } from "../doc/render";
import type { LinkWriter } from "../features/hover/cards/value";
import type { Subject } from "../features/subject";
import type { SyntaxFile } from "../syntax/tree";
import { namesInPath } from "../text/nix-names";
import { noLibMessage } from "../workspace/nixpkgs/advice";
import type { Workspace } from "../workspace/workspace";
import { EXIT, WrongCall } from "./exit";
import { type NixpkgsOption, nixpkgsOption, openWorkspace } from "./open-workspace";
import { Styler } from "./styled";
import { print, printError, shownPath } from "./terminal";

interface DocOptions extends NixpkgsOption {
  readonly file?: string;
}

export function addDocCommand(program: Command): void {
  program
    .command("doc")
    .description(
      "print the doc of a function, a package or an option, such as foldr, mkShell or time.timeZone",
    )
    .argument("<attrpath>")
    .option("-f, --file <file>", "look the name up in what this file gives")
    .addOption(nixpkgsOption())
    .action(printDoc);
}

const link: LinkWriter = ({ file, start }) =>
  escapeMarkdown(`${shownPath(file.path)}:${file.lines.positionAt(start).line + 1}`);

async function printDoc(attrPath: string, options: DocOptions): Promise<void> {
  const names = namesInPath(attrPath);
  if (!names) throw new WrongCall(`"${attrPath}" is not an attribute path such as lib.strings.toUpper.`);
  const { lookUp, lookUpInFile } = await import("../features/search/look-up");
  const workspace = await openWorkspace(options);
  await workspace.loadBuiltinDocs();

  const folder = process.cwd();
  const subjectOf = (text: string): Subject | undefined => {
    workspace.setBuffer(join(folder, ".doc.nix"), text);
    return workspace.subject(join(folder, ".doc.nix"));
  };
  const around = { folder, subjectOf, link, evaluator: () => workspace.evaluator };
  const { markdown, suggestion, lacksLib } =
    options.file === undefined
      ? lookUp(names, around)
      : lookUpInFile(fileAt(workspace, options.file), names, around);
  if (markdown !== undefined) return print(new Styler().markdown(markdown));
  const reason = lacksLib ? noLibMessage(workspace.locateNixpkgs(folder)) : suggestion;
  fail(
    reason
      ? toPlainText(reason)
      : `Nothing named ${attrPath} was found. Try: nix-doc-lsp search ${names.at(-1)}`,
  );
}

function fileAt({ evaluator, sources }: Workspace, name: string): SyntaxFile {
  const file = sources.syntaxOf(evaluator.fileOf(resolve(name)));
  if (!file) throw new WrongCall(`${name} is not a file that can be read.`);
  return file;
}

function fail(message: string): void {
  printError(message);
  process.exitCode = EXIT.problems;
}
