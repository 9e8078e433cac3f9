import { dirname } from "node:path";
import { codeLinesOf } from "../../doc/examples/code-lines";
import type { Doc, Example, Word } from "../../doc/model";
import { BUILTINS } from "../../evaluator/builtins";
import { nixpkgsLib } from "../../ecosystem/nixpkgs/root";
import { attrsOf, hasAttr } from "../../evaluator/attrs";
import { selectName } from "../../evaluator/select";
import { bindsName } from "../../syntax/scans/bound-names";
import { calleesIn, namesDeclaredIn } from "../../syntax/scans/fragments";
import { isInCode } from "../../syntax/scans/words";
import { nearestWords } from "../../text/nearest";
import { isIdentifier } from "../../text/nix-names";
import { oncePer } from "../../text/once-per";
import { encloses } from "../../text/span";
import { type Subject } from "../subject";
import { wordsIn } from "./arguments/described";
import type { Documented } from "./documented";
import { neighboursWhere } from "./neighbours";
import { isNameOf, lastSegment } from "./own-names";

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

const namesIn = oncePer((doc: Doc) => {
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

/** What follows an arrow, a message of Nix or a shell prompt is no code. What follows `nix-repl>` is. */
const NOT_CODE = /(?:=>|->|^\s*(?:error|trace|warning):|^\s*\$ ).*|^nix-repl>/gm;

/** Blanks keep the offsets. */
function codeIn({ code }: Example): string {
  const shapes = codeLinesOf(code).map(({ shape }) => shape);
  return shapes.join("\n").replace(NOT_CODE, (found) => " ".repeat(found.length));
}

function callsIn(example: Example): Word[] {
  const code = codeIn(example);
  return calleesIn(code).flatMap(({ start, end }) => {
    const text = code.slice(start, end);
    const isSentence = /^(?: [a-z]+){3,}[.:]?$/m.exec(code.slice(end))?.index === 0;
    if (isSentence || /^[A-Z]/.test(lastSegment(text))) return [];
    return [{ text, start: example.sourceOffset(start), end: example.sourceOffset(end) }];
  });
}

function resolves({ evaluator, file }: Subject, item: Documented, path: string): boolean {
  const name = lastSegment(path);
  if (BUILTINS.has(name) || isNameOf(item, name) || isInCode(file, name)) return true;
  if (item.doc.inputs.some(({ term }) => term.text === name)) return true;
  if (item.doc.examples.some((example) => namesDeclaredIn(codeIn(example)).includes(name))) return true;
  const isInLib = evaluator.ask(() => {
    const lib = nixpkgsLib(evaluator, dirname(file.path));
    const namespaces = path.split(".").slice(path.startsWith("lib.") ? 1 : 0, -1);
    // Without a nixpkgs, `lib.f`, or a name beside a right use of the function, may well be one of lib's.
    if (lib.kind !== "set")
      return (
        path.startsWith("lib.") ||
        item.doc.examples.some(({ code }) => wordsIn(code).includes(item.name?.text ?? ""))
      );
    return [lib, selectName(lib, "types"), namespaces.reduce(selectName, lib)].some(
      (set) => hasAttr(attrsOf(evaluator, set), name) === true,
    );
  });
  return (
    isInLib || !neighboursWhere({ evaluator, file }, (text) => bindsName(text, name), GATHERERS).next().done
  );
}

/** The files above a folder that may gather its library. */
const GATHERERS = ["../default.nix", "../flake.nix"];

function isFunction({ lambdas, doc }: Documented): boolean {
  return lambdas.length > 0 || doc.inputs.length > 0 || (doc.type?.parameters.length ?? 0) > 0;
}
