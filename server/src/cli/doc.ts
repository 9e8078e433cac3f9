import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Command } from "commander";
import { escapeMarkdown } from "../doc/markdown-text";
import { toPlainText } from "../doc/render";
import type { LinkWriter } from "../features/hover/cards/value";
import { hover } from "../features/hover/hover";
import { lookUp, lookUpInFile } from "../features/search/look-up";
import { fullNameOf } from "../features/search/model";
import { namesNear } from "../features/search/named";
import type { Subject } from "../features/subject";
import { nodesNamed } from "../syntax/scans/words";
import type { SyntaxFile } from "../syntax/tree";
import { namesInPath } from "../text/nix-names";
import { isWithin, spelled } from "../text/paths";
import { filesHolding, projectFiles } from "../workspace/files/project";
import { noLibMessage } from "../workspace/nixpkgs/advice";
import { functionsOfFile } from "../workspace/search/functions";
import type { Workspace } from "../workspace/workspace";
import { EXIT, WrongCall } from "./exit";
import { type NixpkgsOption, nixpkgsOption, openWorkspace } from "./open-workspace";
import { Styler } from "./styled";
import { print, printError, shownPath, withoutControls } from "./terminal";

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

/** Many files may each have a helper of one name. */
const MOST_OWN = 3;
/** Each is parsed, only to suggest a name. */
const MOST_FILES_FOR_NEAR_NAMES = 500;

const link: LinkWriter = ({ file, start }) =>
  escapeMarkdown(`${shownPath(file.path)}:${file.lines.positionAt(start).line + 1}`);

async function printDoc(attrPath: string, options: DocOptions): Promise<void> {
  const names = namesInPath(attrPath);
  if (!names) throw new WrongCall(`"${attrPath}" is not an attribute path such as lib.strings.toUpper.`);
  const workspace = await openWorkspace(options);
  await workspace.loadBuiltinDocs();

  const folder = spelled(process.cwd());
  const subjectOf = (text: string): Subject | undefined => {
    workspace.setBuffer(join(folder, ".doc.nix"), text);
    return workspace.subject(join(folder, ".doc.nix"));
  };
  const around = { folder, subjectOf, link, evaluator: () => workspace.evaluator };
  const { markdown, suggestion, lacksLib } =
    options.file === undefined
      ? lookUp(names, around)
      : lookUpInFile(fileAt(workspace, options.file), names, around);
  // A home folder is no project, and walking it would slow every call.
  const isProject = options.file === undefined && (markdown === undefined || !isWithin(folder, homedir()));
  const own = isProject ? ownCards(workspace, folder, names, markdown === undefined) : [];
  const cards = new Set([...own, ...(markdown === undefined ? [] : [markdown])]);
  if (cards.size > 0) return print([...cards].map((card) => new Styler().markdown(card)).join("\n\n\n"));

  const near =
    suggestion === undefined && isProject
      ? namesNear(workspace.evaluator, folder, names, ownNames(workspace, folder))
      : [];
  const missing = `Nothing named ${attrPath} was found.`;
  if (near.length > 0) return fail(withoutControls(`${missing} Did you mean ${near.join(" or ")}?`));
  const reason = lacksLib ? noLibMessage(workspace.locateNixpkgs(folder)) : suggestion;
  fail(reason ? toPlainText(reason) : `${missing} Try: nix-doc-lsp search ${names.at(-1)}`);
}

/** The hovers on the project's functions of a name, as search shows it. One without a doc must not hide nixpkgs' answer. */
function ownCards(
  workspace: Workspace,
  folder: string,
  names: readonly string[],
  takesAny: boolean,
): string[] {
  const wanted = `.${names.join(".")}`;
  const matches = filesHolding(workspace, folder, names.at(-1) ?? "")
    .flatMap((path) => functionsOfFile(workspace, path))
    .filter((each) =>
      [`.${fullNameOf(each)}`, `.lib.${fullNameOf(each)}`].some((name) => name.endsWith(wanted)),
    );
  const documented = matches.filter(({ summary }) => summary !== "");
  return (documented.length > 0 || !takesAny ? documented : matches)
    .slice(0, MOST_OWN)
    .flatMap(({ path, start }) => {
      const subject = workspace.subject(path);
      const name =
        subject &&
        [...nodesNamed(subject.file, names.at(-1) ?? "")].find((node) =>
          isDeepStrictEqual(subject.file.lines.positionAt(node.start), start),
        );
      return (name && hover(subject, name.start, link)?.markdown) ?? [];
    });
}

function ownNames(workspace: Workspace, folder: string): string[] {
  const paths = [...projectFiles(workspace, folder)].slice(0, MOST_FILES_FOR_NEAR_NAMES);
  return paths.flatMap((path) => functionsOfFile(workspace, path)).map(({ name }) => name);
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
