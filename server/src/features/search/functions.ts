import { basename, dirname } from "node:path";
import { firstSentence } from "../../doc/markdown-text";
import type { Doc, DocType } from "../../doc/model";
import { fileKindOf } from "../../ecosystem/file-kinds";
import type { Note } from "../../ecosystem/notes/note";
import { nixpkgsLib } from "../../ecosystem/nixpkgs/root";
import { docOfName } from "../../describe/docs/comments";
import { documentedCode } from "../../describe/docs/data-docs";
import { deprecationOf } from "../../describe/docs/deprecation";
import { describe, type Description, mainDoc } from "../../describe/describe";
import { isCallable } from "../../evaluator/apply";
import { attrsOf } from "../../evaluator/attrs";
import type { EcosystemEvaluator, EcosystemHost } from "../../ecosystem/host";
import { selectName } from "../../evaluator/select";
import { lambdasOf, resultOf } from "../../syntax/lambdas";
import { childrenOf } from "../../syntax/navigate";
import type { Node, SyntaxFile } from "../../syntax/tree";
import { LIMITS } from "../../text/limits";
import { stemOfFile } from "../../text/paths";
import type { Candidate, Located } from "./model";

/** Enough to reach a function. Working out data such as `lib.platforms.linux` takes far more, and is given up. */
const STEPS_FOR_MEMBER = 2000;

/** The public names of lib, or of a set inside it. */
export function namesInLib(
  evaluator: EcosystemEvaluator,
  folder: string,
  path: readonly string[] = [],
): string[] {
  const lib = evaluator.ask(() => nixpkgsLib(evaluator, folder));
  const value = evaluator.ask(() => path.reduce(selectName, lib), STEPS_FOR_MEMBER);
  const names = isCallable(value) ? [] : evaluator.ask(() => attrsOf(evaluator, value).names());
  return names.filter((name) => !name.startsWith("_"));
}

/** The functions and documented values at one name of lib, and right below it. */
export function libFunctionsAt(evaluator: EcosystemEvaluator, folder: string, name: string): Located[] {
  const members = namesInLib(evaluator, folder, [name]);
  const paths = members.length > LIMITS.searchedNamespace ? [] : members.map((member) => [name, member]);
  const locateAt = (path: readonly string[]): Located | undefined => {
    const value = path.reduce(selectName, nixpkgsLib(evaluator, folder));
    const description = describe(evaluator, value, folder);
    const isWanted = isCallable(value) || (mainDoc(description)?.dialect ?? "plain") !== "plain";
    return isWanted && description.definition
      ? locate(evaluator, "function", ["lib", ...path], description)
      : undefined;
  };
  return [[name], ...paths].flatMap((path) => evaluator.ask(() => locateAt(path), STEPS_FOR_MEMBER) ?? []);
}

/** `lib.lists.unique` is left out for `lib.unique`. Several files of lib inherit one builtin, so the text is compared. */
export function underShortestNames(functions: readonly Located[]): Located[] {
  const byIdentity = new Map<string, Located>();
  for (const each of functions.toSorted((a, b) => a.container.length - b.container.length)) {
    const identity = `${each.name} ${each.summary || `${each.path}:${each.start.line}`}`;
    if (!byIdentity.has(identity)) byIdentity.set(identity, each);
  }
  return [...byIdentity.values()];
}

/** The functions that a file names, outside other functions. */
export function functionsIn(file: SyntaxFile): Located[] {
  const functions: Located[] = [];
  // In a module or a package, a function in a set is a callback, such as an option's `apply`.
  const entersSets =
    fileKindOf(file) === "plain" || fileKindOf(file) === "flake" || fileKindOf(file) === "overlay";
  const pending: { node: Node; container: string[] }[] = [{ node: file.root, container: [] }];
  for (const { node, container } of pending) {
    const name = node.kind === "binding" ? node.path.at(-1) : undefined;
    if (node.kind === "binding" && name?.text !== undefined) {
      const path = [...container, ...node.path.map(({ text }) => text ?? "…")];
      const doc = docOfName(name)?.doc;
      const isOutputs = fileKindOf(file) === "flake" && name.text === "outputs";
      const isFunction =
        !isOutputs && (lambdasOf(node.value).length > 0 || documentedCode(node) !== undefined);
      if (isFunction || doc?.dialect === "rfc145")
        functions.push(placed({ kind: "function", ...textsOf(path, doc, doc?.type) }, name));
      if (!isFunction && (isOutputs || resultOf(node.value).kind !== "apply"))
        pending.push({ node: node.value, container: isOutputs ? [] : path });
    } else if (
      node.kind === "set"
        ? entersSets
        : ["let", "lambda", "with", "assert", "parens", "apply", "binary"].includes(node.kind)
    ) {
      for (const child of childrenOf(node)) pending.push({ node: child, container });
    }
  }
  return functions;
}

/** Nix's builtins, and `lib.nixosSystem` and its kin, at our notes on them. */
export function notedFunctions({ catalog }: EcosystemHost): Located[] {
  const located = (path: string, { doc, place }: Note): Located =>
    placed({ kind: "function", ...textsOf(path.split("."), doc, doc.type) }, place);
  return [
    ...catalog
      .list("builtins")
      .flatMap((note) => (note.paths[0]?.includes(".") ? [] : located(`builtins.${note.paths[0]}`, note))),
    ...catalog
      .list("flakes")
      .flatMap((note) => (note.paths[0]?.startsWith("lib.") ? located(note.paths[0], note) : [])),
  ];
}

/** A member of lib or `pkgs`, with the texts that a hover would show. */
export function locate(
  evaluator: EcosystemEvaluator,
  kind: Candidate["kind"],
  path: readonly string[],
  description: Description,
): Located | undefined {
  const { value, definition, source } = description;
  const place = kind === "package" ? (source ?? definition) : (definition ?? source);
  if (!place) return undefined;
  const isDeprecated =
    basename(dirname(place.file.path)) === "deprecated" || deprecationOf(evaluator, value) !== undefined;
  const texts = textsOf(path, kind === "package" ? undefined : mainDoc(description), description.type);
  return placed(
    { kind, ...texts, topic: kind === "function" ? stemOfFile(place.file.path) : undefined, isDeprecated },
    place,
  );
}

/** A copy, since a slice would keep the text of its whole file alive. */
export function placed(candidate: Candidate, { file: { path, lines }, kind, start, end }: Node): Located {
  const [from, to] = [lines.positionAt(start), lines.positionAt(kind === "name" ? end : start)];
  return { ...structuredClone(candidate), path, start: from, end: to };
}

function textsOf(
  path: readonly string[],
  doc: Doc | undefined,
  type: DocType | undefined,
): Omit<Candidate, "kind"> {
  const description = doc?.description ?? "";
  const summary = firstSentence(description);
  return {
    name: path.at(-1) ?? "",
    container: path.slice(0, -1).join("."),
    summary,
    description: description.startsWith(summary) ? description.slice(summary.length) : description,
    type: type?.text ?? "",
  };
}
