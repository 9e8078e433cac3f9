// Where a doc's type or examples have another name in the place of its function's own.
import { namesOwnResult } from "../../../ecosystem/names";
import type { Word } from "../../../doc/model";
import { nixpkgsLib } from "../../../ecosystem/nixpkgs/root";
import { attrsOf, hasAttr } from "../../../evaluator/attrs";
import { BUILTINS } from "../../../evaluator/builtins";
import { selectName } from "../../../evaluator/select";
import { resultOf } from "../../../syntax/lambdas";
import { membersOf } from "../../../syntax/members";
import type { Name } from "../../../syntax/tree";
import { isInCode } from "../../../syntax/scans/words";
import { replace } from "../../../text/edits";
import { nearestWords } from "../../../text/nearest";
import { isIdentifier } from "../../../text/nix-names";
import { byPosition } from "../../../text/span";
import { folderOf, type Subject } from "../../subject";
import { isCalled } from "../arguments/called";
import { docFix, type Documented } from "../docs/documented";
import type { Fix } from "../finding";
import { namesInExamples, onlyTestedName } from "./in-examples";
import { isBoundInProject } from "./in-project";
import { isNameOf, lastSegment } from "./own";

/** What nixpkgs has beyond lib, and what authors make up for an example. */
const FOREIGN =
  /^(?:pkgs|config|inputs|stdenv|nixpkgs|builtins|home-manager|(?:nix-)?darwin|flake-(?:utils|parts))\.|(?:^|\.)(?:nixosSystem|darwinSystem|homeManagerConfiguration|each\w*System|mkFlake)$|^(?:callPackages?|fetch[a-zA-Z]+|run[A-Z]\w*|write[A-Z]\w*|build[A-Z]\w*|mkDerivation|mkShell|nix(?:-\w+)?|foo|bar|baz|fn|func|(?:my|some)[A-Z]\w*|.)$/;

/** The `old` of `old :: Int -> Int`, where that is no name of the function, of a member or of a callback. */
export function oldNameInType(subject: Subject, item: Documented): Word | undefined {
  const { code, lambdas } = item;
  const { type } = item.doc;
  const own = ownNameOf(item);
  if (!type?.name || !own || type.name.text.split(".").includes(own)) return undefined;
  const word = lastWordOf(type.name);
  // A capital opens the name of a type, and `f` stands for any function.
  if (
    /^(?:[A-Z].*|f|fn|func|function)$/.test(word.text) ||
    namesOwnResult(word.text) ||
    isNameOf(item, word.text)
  )
    return undefined;
  // One Type section may hold the types of several functions.
  if (type.text.match(/[\w'-]+(?=\s*::)/g)?.includes(own)) return undefined;
  const argument = argumentNamed(item, word.text);
  if (argument)
    return type.parameters.length >= lambdas.length && !isCalled(subject, argument) ? word : undefined;
  return code && resultOf(code).kind === "set" && isInCode(code.file, word.text, code) ? undefined : word;
}

/** The places where the examples and their titles have another name for the documented function. */
export function oldNamesInExamples(subject: Subject, item: Documented): Word[] {
  const own = ownNameOf(item);
  const { titles, words, calls } = namesInExamples(item);
  if (!own || titles.length + calls.length === 0) return [];
  const inType = oldNameInType(subject, item)?.text;
  const isGone = ({ text }: Word): boolean =>
    lastSegment(text) !== own && !FOREIGN.test(text) && !resolves(subject, item, text);
  const slips = calls.filter((call) => isSlipFor(own, lastSegment(call.text)) && isGone(call));
  const usesOwn = words.has(own) || calls.some(({ text }) => isNameOf(item, lastSegment(text)));
  const standIns =
    usesOwn || slips.length > 0 || !isFunction(item) ? [] : standInsOf(subject, item, inType, isGone);
  return [
    ...titles.filter((title) => lastSegment(title.text) === inType || isGone(title)),
    ...slips,
    ...standIns,
  ]
    .map(lastWordOf)
    .sort(byPosition);
}

/** The names that examples call in place of their function, as `oldName` under a function that is now `newName`. */
function standInsOf(
  subject: Subject,
  item: Documented,
  inType: string | undefined,
  isGone: (call: Word) => boolean,
): Word[] {
  const { calls, declared } = namesInExamples(item);
  const typed = calls.filter(({ text }) => lastSegment(text) === inType && !FOREIGN.test(text));
  if (typed.length > 0) return typed;
  const gone = calls.filter(isGone);
  if (gone.length > 0) return new Set(gone.map(({ text }) => lastSegment(text))).size === 1 ? gone : [];
  // A function that was called `map` leaves examples that now resolve to lib's. If the prose names `map`, lib's is
  // meant.
  const tested = onlyTestedName(item) ?? "";
  const name = lastSegment(tested);
  const argument = argumentNamed(item, name);
  const isOther = argument
    ? !isCalled(subject, argument)
    : !item.doc.codeSpans.some(({ text }) => text.includes(name)) &&
      (BUILTINS.has(name) || isInLib(subject, tested));
  const isOld = isOther && !FOREIGN.test(tested) && !declared.has(name) && !isBoundInProject(subject, name);
  return isOld ? calls.filter(({ text }) => text === tested) : [];
}

/**
 * Puts the function's name for an old one, in the type and the examples at once. That is automatic only on evidence of
 * a rename: the type or a title has the old name, or it is a slip, and no sibling has it, whose doc this may be.
 */
export function renameFix(subject: Subject, item: Documented, old: string): Fix {
  const own = ownNameOf(item) ?? "";
  const inType = [oldNameInType(subject, item) ?? []].flat().filter(({ text }) => text === old);
  const inExamples = oldNamesInExamples(subject, item).filter(({ text }) => text === old);
  const isTitled = namesInExamples(item).titles.some(({ text }) => lastSegment(text) === old);
  const owner = item.name?.parent?.parent;
  const hasSibling =
    (owner?.kind === "set" || owner?.kind === "let") &&
    membersOf(owner)
      .named.get(old)
      ?.some((each) => each.owner.kind === "binding");
  const isEvident = (inType.length > 0 || isTitled || isSlipFor(own, old)) && !hasSibling;
  const places = [inType.length > 0 && "the type", inExamples.length > 0 && "the examples"].filter(Boolean);
  const edits = [...inType, ...inExamples].map((word) => replace(word, own));
  return docFix(
    item,
    `Rename \`${old}\` to \`${own}\` in ${places.join(" and ")}`,
    isEvident ? "safe" : "manual",
    edits,
  );
}

function resolves(subject: Subject, item: Documented, path: string): boolean {
  const name = lastSegment(path);
  const { declared } = namesInExamples(item);
  if (BUILTINS.has(name) || declared.has(name) || isNameOf(item, name) || isInCode(subject.file, name))
    return true;
  if (item.doc.inputs.some(({ term }) => term.text === name)) return true;
  return isInLib(subject, path) === true || isBoundInProject(subject, name);
}

/** Whether lib has the last name of a path, at its top, in `types` or where the path says. Undefined without a nixpkgs. */
export function isInLib(subject: Subject, path: string): boolean | undefined {
  const { evaluator } = subject;
  if (!evaluator.host.nixpkgsFor(folderOf(subject))) return undefined;
  return evaluator.ask(() => {
    const lib = nixpkgsLib(evaluator, folderOf(subject));
    const namespaces = path.split(".").slice(path.startsWith("lib.") ? 1 : 0, -1);
    return [lib, selectName(lib, "types"), namespaces.reduce(selectName, lib)].some(
      (set) => hasAttr(attrsOf(evaluator, set), lastSegment(path)) === true,
    );
  });
}

function ownNameOf({ name }: Documented): string | undefined {
  return name?.text && isIdentifier(name.text) && !name.text.startsWith("__") ? name.text : undefined;
}

function argumentNamed({ lambdas }: Documented, text: string): Name | undefined {
  return lambdas
    .flatMap(({ name, formals }) => [name, ...(formals?.items.map((formal) => formal.name) ?? [])])
    .find((name) => name?.text === text);
}

function isSlipFor(own: string, name: string): boolean {
  return nearestWords(name, [own]).length > 0;
}

function lastWordOf({ text, end }: Word): Word {
  return { text: lastSegment(text), start: end - lastSegment(text).length, end };
}

function isFunction({ lambdas, doc }: Documented): boolean {
  return lambdas.length > 0 || doc.inputs.length > 0 || (doc.type?.parameters.length ?? 0) > 0;
}
