import { dirname, resolve } from "node:path";
import { type Built, buildReference } from "../../features/reference-manual/build";
import { projectOf } from "../../features/reference-manual/project";
import type { SyntaxFile } from "../../syntax/tree";
import { statOf } from "../../workspace/read-file";
import { WrongCall } from "../exit";
import { openWorkspace } from "../open-workspace";
import { shownPath, withoutControls } from "../terminal";
import type { GenerateOptions } from "./command";
import { projectRoot, sourceLinker } from "./source-links";
import { warn } from "./warn";

const NO_NIXPKGS = "No nixpkgs was found. Pass --nixpkgs, or run `nix-doc-lsp fetch-lib`.";

/** Reads what the entry exports, and says what kept it from reading more. */
export async function readProject(entry: string, options: GenerateOptions): Promise<Built> {
  const { format, output, sourceUrl, documentedOnly = false } = options;
  const path = entryFileOf(entry);
  const root = projectRoot(path);
  const linksStartAt = output === undefined ? "." : format === "html" ? output : dirname(output);
  const sourceAt = sourceLinker(root, sourceUrl, resolve(linksStartAt));

  const { evaluator, sources } = await openWorkspace(options, [root]);
  const file = sources.syntaxOf(path);
  if (!file) throw new WrongCall(`${shownPath(path)} cannot be read.`);
  if (file.errors.length > 0) throw new WrongCall(syntaxErrorIn(file));
  // An imported file with a syntax error is read as far as it can be, so the reference may lack a part.
  const faulty = new Set<SyntaxFile>();
  const syntaxOf = (wanted: string): SyntaxFile | undefined => {
    const syntax = sources.syntaxOf(wanted);
    if (syntax?.errors.length) faulty.add(syntax);
    return syntax;
  };
  // Which files import the entry is no part of what it exports.
  const host = { ...evaluator.host, syntaxOf, referrersOf: () => [] };
  const built = buildReference(projectOf(host, file), { ...options, documentedOnly, sourceAt });
  for (const each of faulty) warn(syntaxErrorIn(each));

  const hasNixpkgs = host.nixpkgsFor(dirname(path)) !== undefined;
  const entries = built.namespaces.flatMap((namespace) => namespace.entries);
  if (entries.length === 0 && (built.isUnread || built.namespaces.every(({ description }) => !description))) {
    const what =
      documentedOnly && !built.isUnread ? "with a doc comment" : "that can be found without running it";
    const hint = hasNixpkgs ? "Try the file that defines the functions." : NO_NIXPKGS;
    throw new WrongCall(`${shownPath(path)} exports nothing ${what}.${built.isUnread ? ` ${hint}` : ""}`);
  }
  const unknown = entries.find(({ kind, code }) => kind === "unknown" && /\b(?:lib|pkgs)\b/.test(code ?? ""));
  if (unknown && !hasNixpkgs) warn(`${unknown.name} builds on nixpkgs, so it cannot be read. ${NO_NIXPKGS}`);
  return built;
}

function entryFileOf(entry: string): string {
  const stats = statOf(entry);
  if (!stats) throw new WrongCall(`${entry} does not exist.`);
  if (!stats.isDirectory()) return resolve(entry);
  const found = ["default.nix", "flake.nix"].map((name) => resolve(entry, name)).find(statOf);
  if (found === undefined)
    throw new WrongCall(`${entry} has no default.nix or flake.nix. Name a file in it.`);
  return found;
}

function syntaxErrorIn({ path, lines, errors: [error] }: SyntaxFile): string {
  const line = lines.positionAt(error?.start ?? 0).line + 1;
  return withoutControls(`${shownPath(path)}:${line}: syntax error: ${error?.message}`);
}
