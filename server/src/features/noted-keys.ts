// The keys of `flake.nix` and of nixpkgs' settings. No code declares them, so notes/keys.nix does.
import { basename } from "node:path";
import { codeBlock } from "../doc/markdown-text";
import { PER_SYSTEM_OUTPUTS, repeatsPerSystem } from "../ecosystem/names";
import type { Note } from "../ecosystem/notes/note";
import { isNixpkgsCall } from "../ecosystem/packages/entry-point";
import { lastNameOf, spineOf, wrapperOf } from "../syntax/lambdas";
import { membersOf } from "../syntax/members";
import type { AttrSet, Expr, Name } from "../syntax/tree";
import { attributeName } from "../text/nix-names";
import type { Span } from "../text/span";
import type { Completion } from "./completion/item";
import { paragraphs } from "./hover/prose";
import { folderOf, type Subject } from "./subject";

/** In the notes and in a path: any name. */
const ANY = "_";
const SYSTEMS = ["x86_64-linux", "aarch64-linux", "aarch64-darwin", "x86_64-darwin"];

/** What a hover says of such a key. */
export function keyCard(subject: Subject, key: Name): string | undefined {
  const set = key.parent?.parent;
  const path = set?.kind === "set" ? pathTo(subject, set, key) : undefined;
  const note = path && notesBelow(subject, path).get(key.text ?? "");
  return note && paragraphs(codeBlock(attributeName(key.text ?? ""), "nix"), note.doc.description);
}

/** The keys that a binding can go on with. `key` is the name being typed. */
export function keyCompletions(
  subject: Subject,
  set: AttrSet,
  key: Name | undefined,
  span: Span,
): Completion[] {
  const path = pathTo(subject, set, key);
  if (!path) return [];
  const isFirst = !key || (key.parent?.kind === "binding" && key.parent.path[0] === key);
  const isSet = (name: string): boolean =>
    isFirst &&
    !!membersOf(set)
      .named.get(name)
      ?.some(
        ({ owner, name: written }) =>
          written !== key && (owner.kind === "inherit" || owner.path.length === 1),
      );
  const notes = notesBelow(subject, path);
  return [...namesOfUser(subject, path), ...notes.keys()]
    .filter((name) => !isSet(name) && !notes.get(name)?.doc.description.startsWith("Deprecated"))
    .map((label) => ({
      label,
      kind: "attribute",
      span,
      text: attributeName(label),
      markdown: () => notes.get(label)?.doc.description,
    }));
}

/** The systems after `packages.`, and the locked inputs after `inputs.` or `inputs.home-manager.inputs.`. */
function namesOfUser(subject: Subject, [root, ...path]: readonly string[]): string[] {
  if (root !== "flake") return [];
  if (path[0] === "outputs") return path.length === 2 && PER_SYSTEM_OUTPUTS.has(path[1] ?? "") ? SYSTEMS : [];
  if (path.length % 2 === 0 || path.at(-1) !== "inputs") return [];
  let inputs = subject.evaluator.host.flakeInputs(folderOf(subject));
  for (let index = 1; index < path.length; index += 2) inputs = inputs?.get(path[index] ?? "")?.inputs();
  return [...(inputs?.keys() ?? [])];
}

function notesBelow({ evaluator }: Subject, written: readonly string[]): Map<string, Note> {
  const path = [...written];
  // The input of an input has the keys of any input.
  while (path[1] === "inputs" && path[3] === "inputs") path.splice(1, 2);
  return new Map(
    evaluator.host.catalog.list("keys").flatMap((note) => {
      const names = note.paths[0]?.split(".") ?? [];
      const isBelow =
        names.length === path.length + 1 &&
        path.every((name, index) => [name, ANY].includes(names[index] ?? ""));
      return isBelow ? [[names.at(-1) ?? "", note] as const] : [];
    }),
  );
}

/** The names that lead to `key` in a set, starting with `flake` or `nixpkgs`; undefined in any other set. */
function pathTo(subject: Subject, set: AttrSet, key: Name | undefined): string[] | undefined {
  const textsOf = (names: readonly Name[]): string[] => names.map(({ text }) => text ?? ANY);
  let path =
    key?.parent?.kind === "binding" ? textsOf(key.parent.path.slice(0, key.parent.path.indexOf(key))) : [];
  for (let expr: Expr = set; ;) {
    const whole = wrapperOf(expr);
    const { parent } = whole;
    const head = parent?.kind === "apply" ? (lastNameOf(spineOf(parent).head) ?? "") : "";
    // `nixpkgs.config` in a module.
    if (path.join(".").endsWith("nixpkgs.config")) return ["nixpkgs", "config"];
    if (!parent)
      return basename(subject.file.path) === "flake.nix" && expr.kind === "set"
        ? ["flake", ...path]
        : undefined;
    if (parent.kind === "binding" && parent.parent?.kind === "set") {
      path = [...textsOf(parent.path), ...path];
      expr = parent.parent;
    } else if (parent.kind === "lambda" || (parent.kind === "binary" && parent.operator === "//"))
      expr = parent;
    else if (parent.kind !== "apply") return undefined;
    else if (head === "mkFlake" && path[0] === "flake") return ["flake", "outputs", ...path.slice(1)];
    else if (repeatsPerSystem(head)) {
      // flake-utils' `eachSystem (system: { packages.a = …; })` puts the system after the name of the output.
      const at = isFunctionResult(parent) ? 1 : 0;
      if (path.length >= at) path = path.toSpliced(at, 0, ANY);
      expr = parent;
    } else return isNixpkgsCall(subject.evaluator, parent) ? ["nixpkgs", ...path] : undefined;
  }
}

function isFunctionResult(call: Expr): boolean {
  const { parent } = wrapperOf(call);
  return parent?.kind === "binary" ? isFunctionResult(parent) : parent?.kind === "lambda";
}
