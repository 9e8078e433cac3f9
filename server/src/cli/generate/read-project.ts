import { dirname, resolve } from "node:path";
import {
  buildReference,
  FEWEST_DOCS,
  hasDocumentedFunction,
  worthOf,
} from "../../features/reference-manual/build";
import { isFlakeWithoutLib } from "../../features/reference-manual/entry-file";
import { lossesIn, syntaxErrorIn } from "../../features/reference-manual/losses";
import type { Built } from "../../features/reference-manual/model";
import { type ManualSubject, projectOf } from "../../features/reference-manual/project";
import { bestDocumentedFile, libraryFilesIn, moduleListsIn } from "../../workspace/search/library-files";
import { readTextFile, statOf } from "../../workspace/platform/read-file";
import type { Workspace } from "../../workspace/workspace";
import { WrongCall } from "../exit";
import { openWorkspace } from "../open-workspace";
import { shownPath } from "../terminal";
import type { GenerateOptions } from "./command";
import { projectRoot, sourceLinker } from "./source-links";
import { tell, textOf, warn } from "./warn";

const NO_NIXPKGS = "No nixpkgs was found. Pass --nixpkgs, or run `nix-doc-lsp fetch-lib`.";

interface ReadAttempt {
  readonly project: ManualSubject;
  readonly built: Built;
}

/** Reads what the entry exports, and says what kept it from reading more. */
export async function readManualSubject(entry: string, options: GenerateOptions): Promise<Built> {
  const stats = statOf(entry);
  if (!stats) throw new WrongCall(`${entry} does not exist.`);
  const folder = stats.isDirectory() ? resolve(entry) : undefined;
  const root = projectRoot(folder ? resolve(folder, "default.nix") : resolve(entry));
  const workspace = await openWorkspace(options, [root]);
  const read = readerFor(workspace, root, options);
  const attempt = folder ? readFolder(folder, read) : read(resolve(entry));
  const suggestion = (): string => {
    const likely = folder && bestDocumentedFile(workspace.parser, folder);
    return likely && likely !== attempt?.project.file.path
      ? ` The most docs are in ${shownPath(likely)}: try that file.`
      : "";
  };
  if (!attempt)
    throw new WrongCall(`${entry} has no default.nix or flake.nix.${suggestion() || " Name a file in it."}`);

  const { project, built } = attempt;
  const name = shownPath(project.file.path);
  for (const loss of lossesIn(project, whyUnread)) warn(textOf(loss));
  const entries = built.namespaces.flatMap((namespace) => namespace.entries);
  if (built.kind === "options") {
    if (entries.length === 0)
      throw new WrongCall(`${name} is a module, and declares no options that can be found.`);
    if (!project.hasNixpkgs) warn(`Types are shown as they are written, not in words. ${NO_NIXPKGS}`);
    return built;
  }
  if (entries.length === 0 && (built.isUnread || built.namespaces.every(({ description }) => !description))) {
    const what =
      options.documentedOnly && !built.isUnread
        ? "with a doc comment"
        : "that can be found without running it";
    const hint = project.hasNixpkgs
      ? suggestion() || " Try the file that defines the functions."
      : ` ${NO_NIXPKGS}${suggestion()}`;
    throw new WrongCall(`${name} exports nothing ${what}.${built.isUnread ? hint : suggestion()}`);
  }
  if (options.prefix === undefined && isFlakeWithoutLib(project))
    warn(`${name} has no lib, so all its outputs are listed. Pass --prefix "" to give them their own names.`);
  const better = worthOf(built).documented === 0 ? suggestion() : "";
  if (better) warn(`Nothing that ${name} exports has a doc.${better}`);
  const unknown = entries.find(({ kind, code }) => kind === "unknown" && /\b(?:lib|pkgs)\b/.test(code ?? ""));
  if (unknown && !project.hasNixpkgs)
    warn(`${unknown.name} builds on nixpkgs, so it cannot be read. ${NO_NIXPKGS}`);
  return built;
}

function readerFor(
  workspace: Workspace,
  root: string,
  options: GenerateOptions,
): (path: string) => ReadAttempt {
  const { format, output, sourceUrl, documentedOnly = false } = options;
  const linksStartAt = output === undefined ? "." : format === "html" ? output : dirname(output);
  const sourceAt = sourceLinker(root, sourceUrl, resolve(linksStartAt));
  const { evaluator, sources, parser } = workspace;
  return (path) => {
    const file = sources.syntaxOf(path);
    if (!file) throw new WrongCall(`${shownPath(path)} cannot be read.`);
    const [error] = syntaxErrorIn(file);
    if (error) throw new WrongCall(textOf(error));
    const project = projectOf(evaluator.host, parser, file);
    return { project, built: buildReference(project, { ...options, documentedOnly, sourceAt }) };
  };
}

/**
 * The first of these: the folder's own entry, if it has documented functions; the options of its modules;
 * the entry, if it is a library at all; the best of the files that may be one.
 */
function readFolder(folder: string, read: (path: string) => ReadAttempt): ReadAttempt | undefined {
  const [usual, ...others] = ["default.nix", "flake.nix"].map((name) => resolve(folder, name)).filter(statOf);
  const first = usual === undefined ? undefined : read(usual);
  if (first && (first.built.kind === "options" || hasDocumentedFunction(first.built))) return first;
  const readAll = (paths: readonly string[]): ReadAttempt[] =>
    paths.flatMap((path) => {
      try {
        return [read(path)];
      } catch (error) {
        if (error instanceof WrongCall) return [];
        throw error;
      }
    });
  const flakes = readAll(others);
  const project = first?.project;
  const options = [...readAll(project ? moduleListsIn(project.evaluator, folder) : []), ...flakes].find(
    ({ built }) => built.kind === "options",
  );
  if (options) tell(`Reading ${shownPath(options.project.file.path)}, for the options of its modules.`);
  if (options ?? (first && isLibrary(first))) return options ?? first;
  const attempts = [...flakes, ...readAll(libraryFilesIn(folder))];
  // Deep in a project, only several docs show that a `helper-lib.nix` is meant for others.
  const isAtTop = (path: string): boolean => [folder, resolve(folder, "lib")].includes(dirname(path));
  const [best] = attempts
    .filter((each) =>
      isAtTop(each.project.file.path) ? isLibrary(each) : worthOf(each.built).documented >= FEWEST_DOCS,
    )
    .sort((a, b) => worthOf(b.built).documented - worthOf(a.built).documented);
  const why =
    usual === undefined ? "there is no default.nix or flake.nix" : `${shownPath(usual)} shows no library`;
  if (best) tell(`Reading ${shownPath(best.project.file.path)}, as ${why}.`);
  return best ?? first;
}

function isLibrary({ built }: ReadAttempt): boolean {
  const { documented, functions } = worthOf(built);
  return documented > 0 || (functions > 0 && built.kind !== "function");
}

function whyUnread(path: string): string {
  try {
    readTextFile(path);
    return "";
  } catch (error) {
    return (error as Error).message;
  }
}
