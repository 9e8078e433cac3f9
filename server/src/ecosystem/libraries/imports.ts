// Where other files name a file, and what they do with it.
import { basename, dirname, join, resolve } from "node:path";
import { usesOf } from "../../syntax/declarations";
import { resultOf, spineOf } from "../../syntax/lambdas";
import { nodeAt } from "../../syntax/navigate";
import { pathsMentioned } from "../../syntax/scans/path-mentions";
import type { Name, Node, PathLiteral } from "../../syntax/tree";
import { isWithin } from "../../text/paths";
import type { EcosystemHost } from "../host";
import { isCallbackName, isLibraryName, isPrivateName } from "../names";

/** What is imported in so many files is found in the first few, which lie nearest. */
const MOST_IMPORTERS = 20;

/** The paths that name a file, or the folder of a `default.nix`. That file may name its own folder too. */
export function mentionsOf(host: EcosystemHost, path: string): PathLiteral[] {
  const isEntry = basename(path) === "default.nix";
  const spellings = isEntry ? [path, dirname(path)] : [path];
  return [...(isEntry ? [path] : []), ...host.referrersOf(path).slice(0, MOST_IMPORTERS)].flatMap(
    (importer) => {
      const file = host.syntaxOf(importer);
      return pathsMentioned(file?.text ?? "")
        .filter(({ text }) => spellings.includes(resolve(dirname(importer), text)))
        .flatMap(({ start }) => (file ? nodeAt(file, start) : []))
        .filter((node) => node.kind === "path");
    },
  );
}

/** The paths that may load a file with a folder below `top`, as `readDir ./.` and `load { src = ./src; }` do. */
export function mentionsOfFolders(host: EcosystemHost, path: string, top: string): PathLiteral[] {
  const folder = dirname(path);
  if (folder === top || !isWithin(top, folder)) return [];
  const entry = join(folder, "default.nix");
  const isImported = host.files.kindOf(entry) !== undefined;
  const own = mentionsOf(host, entry).filter(({ file }) => !isImported || dirname(file.path) === folder);
  return [...own, ...mentionsOfFolders(host, folder, top)];
}

/** A way in which a file hands out what it imports. */
export interface Handover {
  /** The `trim` of `inherit (import ./text.nix) trim;`. Undefined where all is handed out. */
  readonly member?: string | undefined;
  /** The outermost name that it gets. Undefined where it is merged into what the file gives. */
  readonly name?: string | undefined;
  /** True for `lib = import ./a.nix;` or `flake.lib.text = …`, in any kind of file. */
  readonly isInLib?: boolean;
}

/** Follows a value outwards to what its file gives. None where the file only uses it. */
export function* handoversOf(start: Node, sofar: Handover = {}, seen = new Set<Name>()): Iterable<Handover> {
  let handover = sofar;
  for (let node = start, parent = node.parent; parent; node = parent, parent = node.parent) {
    if (parent.kind === "select" && parent.subject === node)
      handover = handover.name
        ? { ...handover, name: undefined }
        : { member: handover.member ?? parent.path[0]?.text };
    else if (parent.kind === "inherit") {
      const names = node.kind === "name" ? [node] : parent.names;
      for (const name of names) {
        const member = node === name || handover.name ? handover.member : (handover.member ?? name.text);
        yield* under([name], { member }, seen);
      }
      return;
    } else if (parent.kind === "binding") {
      // In `f = x: helpers.g x;`, `helpers` is a means. `mkLib = pkgs: import ./lib` makes a library.
      const isMeans = parent.parent?.kind === "set" && resultOf(parent.value).kind === "lambda";
      if (!isMeans || isLibraryName(parent.path.at(-1)?.text ?? ""))
        yield* under(parent.path, handover, seen);
      return;
    } else if (usesUp(parent, node, handover)) return;
  }
  yield handover;
}

function* under(path: readonly Name[], { member }: Handover, seen: Set<Name>): Iterable<Handover> {
  const [first] = path;
  const holder = first?.parent?.parent;
  const texts = path.map(({ text }) => text ?? "");
  // `overrides = import ./a.nix;` hands the functions to a framework, and not to people.
  if (!first || !holder || seen.has(first) || texts.some(isCallbackName)) return;
  seen.add(first);
  if (holder.kind === "let") for (const use of usesOf(first)) yield* handoversOf(use, { member }, seen);
  else if (texts.some(isLibraryName)) yield { member, isInLib: true };
  else if (!texts.some(isPrivateName)) yield* handoversOf(holder, { member, name: texts[0] }, seen);
}

/** Whether a value goes no further than its parent: it is called, printed, tested, or passed to another file. */
function usesUp(parent: Node, node: Node, { member }: Handover): boolean {
  switch (parent.kind) {
    case "apply": {
      if (parent.callee === node) return member !== undefined;
      return node.kind === "set" && spineOf(parent.callee).args.some(({ kind }) => kind === "path");
    }
    case "with":
    case "assert":
      return parent.body !== node;
    case "if":
      return parent.condition === node;
    default:
      return parent.kind === "formal" || parent.kind === "name";
  }
}
