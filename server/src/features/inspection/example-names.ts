import { dirname, join } from "node:path";
import type { Doc, Example, Word } from "../../doc/model";
import { BUILTINS } from "../../evaluator/builtins";
import { nixpkgsLib } from "../../ecosystem/nixpkgs/root";
import { attrsOf, hasAttr } from "../../evaluator/attrs";
import { selectName } from "../../evaluator/select";
import { nearestWords } from "../../text/nearest";
import { isIdentifier } from "../../text/nix-names";
import { encloses } from "../../text/span";
import { folderOf, type Subject } from "../subject";
import { wordsIn } from "./arguments/described";
import type { Documented } from "./documented";
import { isInCode, isNameOf, lastSegment, literally } from "./own-names";
import { perDoc } from "./per-doc";

/** A name that is applied to something, at the start of a line, a binding's value or parentheses. */
const CALL =
  /(?<=^|^nix-repl> |[=(] ?)[ \t]*((?:[A-Za-z_][\w'-]*\.)*[a-z_][\w'-]*)(?=[ \t]+[\w"'([{.<~-]|\s*\n[ \t]+[\w"'([{.])/gm;
/** What nixpkgs has beyond lib, and what authors make up for an example. */
const FOREIGN =
  /^(?:pkgs|config|inputs|stdenv|nixpkgs|builtins|home-manager|(?:nix-)?darwin|flake-(?:utils|parts))\.|(?:^|\.)(?:nixosSystem|darwinSystem|homeManagerConfiguration|each\w*System|mkFlake)$|^(?:callPackages?|fetch[a-zA-Z]+|run[A-Z]\w*|write[A-Z]\w*|build[A-Z]\w*|mkDerivation|mkShell|nix(?:-\w+)?|foo|bar|baz|fn|func|(?:my|some)[A-Z]\w*|.)$/;

const SHELL_SESSION =
  /^\s*(?:\$ (?!nix repl)|nix (?:build|run|develop|flake|shell)\b|nix-(?:build|shell)\b|nixos-rebuild\b)/;

/** The places where the examples and their titles put a name that resolves nowhere for the documented function's. */
export function staleNamesIn(subject: Subject, item: Documented): Word[] {
  const { doc, name } = item;
  const own = name?.text;
  if (!own || !isIdentifier(own) || own.startsWith("__") || doc.examples.length === 0) return [];
  const { titles, words, calls } = namesIn(doc);
  const isGone = (path: string): boolean =>
    lastSegment(path) !== own && !FOREIGN.test(path) && !resolves(subject, item, path);

  const isLookalike = ({ text }: Word): boolean =>
    lastSegment(text) !== own && nearestWords(lastSegment(text), [own]).length > 0;
  const lookalikes = calls.filter((call) => isLookalike(call) && isGone(call.text));
  // Examples that never name the function have something else in its place.
  const isAbsent =
    !words.has(own) && isFunction(item) && !calls.some(({ text }) => isNameOf(item, lastSegment(text)));
  const strangers = isAbsent && lookalikes.length === 0 ? calls.filter(({ text }) => isGone(text)) : [];
  const isOneName = new Set(strangers.map(({ text }) => lastSegment(text))).size === 1;

  return [...titles.filter(({ text }) => isGone(text)), ...lookalikes, ...(isOneName ? strangers : [])]
    .map(({ text, end }) => ({ text: lastSegment(text), start: end - lastSegment(text).length, end }))
    .sort((a, b) => a.start - b.start);
}

const namesIn = perDoc((doc) => {
  const examples = doc.examples.filter(
    ({ info, code }) => (info.length === 0 || info[0]?.startsWith("nix")) && !SHELL_SESSION.test(code),
  );
  return {
    titles: doc.examples.flatMap((example) => titleNameOf(doc, example)),
    words: new Set(examples.flatMap(({ code }) => wordsIn(code))),
    calls: examples.flatMap(callsIn).filter(({ text }) => isIdentifier(lastSegment(text))),
  };
});

/** The name in a title such as "`lib.lists.take` usage example". */
function titleNameOf(doc: Doc, { title }: Example): Word[] {
  const match = title && /^`([\w'.-]+)`(?: usage)?(?: examples?)?$/i.exec(title.text);
  if (!match || !/ |\./.test(match[0])) return [];
  return doc.codeSpans.filter((span) => encloses(title, span));
}

function callsIn(example: Example): Word[] {
  // Strings, comments and results are no calls. Blanks keep the offsets.
  const code = example.code.replace(
    /"(?:[^"\\]|\\.)*"|(?<![\w'])''[^]*?''|#.*|\/\*[^]*?\*\/|(?:=>|->|^\s*(?:error|trace|warning):|^\s*\$ ).*/gm,
    (found) => (/^["']/.test(found) ? '"' : " ").repeat(found.length),
  );
  return [...code.matchAll(CALL)].flatMap(({ 0: whole, 1: text = "", index }) => {
    const end = index + whole.length;
    const isSentence = /^(?: [a-z]+){3,}[.:]?$/m.exec(code.slice(end))?.index === 0;
    return isSentence
      ? []
      : [{ text, start: example.sourceOffset(end - text.length), end: example.sourceOffset(end) }];
  });
}

function resolves({ evaluator, file }: Subject, item: Documented, path: string): boolean {
  const name = lastSegment(path);
  if (BUILTINS.has(name) || isNameOf(item, name) || isInCode(file, literally(name))) return true;
  if (item.doc.inputs.some(({ term }) => term.text === name)) return true;
  const declaration = new RegExp(
    `(?<![\\w'-])${literally(name)}\\s*(?:[=:,?}](?![=>]))|inherit[^;]*\\s${literally(name)}[\\s;]`,
  );
  if (item.doc.examples.some(({ code }) => declaration.test(code))) return true;
  const isInLib = evaluator.ask(() => {
    const lib = nixpkgsLib(evaluator, dirname(file.path));
    const namespaces = path.split(".").slice(path.startsWith("lib.") ? 1 : 0, -1);
    // Without a nixpkgs, a name beside a right use of the function may well be one of lib's.
    if (lib.kind !== "set")
      return item.doc.examples.some(({ code }) => wordsIn(code).includes(item.name?.text ?? ""));
    return [lib, selectName(lib, "types"), namespaces.reduce(selectName, lib)].some(
      (set) => hasAttr(attrsOf(evaluator, set), name) === true,
    );
  });
  return isInLib || isBoundNearby({ evaluator, file }, name);
}

const MOST_NEIGHBOURS = 100;

/** Whether a file beside this one, or one that may gather the library, binds the name. */
function isBoundNearby(subject: Subject, name: string): boolean {
  const { files } = subject.evaluator.host;
  const folder = folderOf(subject);
  const siblings = [...(files.list(folder)?.keys() ?? [])].filter((each) => each.endsWith(".nix"));
  const binding = new RegExp(`(?:^|[{;.]|\\blet)\\s*${literally(name)}\\s*=(?![=>])`, "m");
  return [...siblings.slice(0, MOST_NEIGHBOURS), "../default.nix", "../flake.nix"]
    .map((each) => join(folder, each))
    .some((path) => path !== subject.file.path && binding.test(files.readText(path) ?? ""));
}

function isFunction({ lambdas, doc }: Documented): boolean {
  return lambdas.length > 0 || doc.inputs.length > 0 || (doc.type?.parameters.length ?? 0) > 0;
}
