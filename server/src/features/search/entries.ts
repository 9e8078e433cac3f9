import { basename, dirname } from "node:path";
import { firstSentence } from "../../doc/markdown-text";
import type { Doc, DocType } from "../../doc/model";
import { fileKindOf } from "../../ecosystem/file-kinds";
import { nixpkgsLib } from "../../ecosystem/nixpkgs/root";
import { docOfName } from "../../describe/docs/comments";
import { documentedCode } from "../../describe/docs/data-docs";
import { deprecationOf } from "../../describe/docs/deprecation";
import { describe, type Description, mainDoc } from "../../describe/describe";
import { isCallable } from "../../evaluator/apply";
import { attrsOf } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { selectName } from "../../evaluator/select";
import { lambdasOf, resultOf } from "../../syntax/lambdas";
import { childrenOf } from "../../syntax/navigate";
import type { Name, Node, SyntaxFile } from "../../syntax/tree";
import { LIMITS } from "../../text/limits";
import { stemOfFile } from "../../text/paths";
import type { Candidate, Entry } from "./model";

/** The functions of lib, and its documented values, each once and under its shortest name. */
export function libEntries(evaluator: EcosystemEvaluator, folder: string): Entry[] {
  const seen = new Set<Name | string>();
  const entries: Entry[] = [];
  const pending: string[][] = [[]];
  for (const path of pending) {
    evaluator.ask(() => {
      const value = path.reduce(selectName, nixpkgsLib(evaluator, folder));
      const members = path.length < 2 && !isCallable(value) ? attrsOf(evaluator, value).names() : [];
      if (path.length === 0 || members.length <= LIMITS.searchedNamespace) {
        pending.push(...members.filter((name) => !name.startsWith("_")).map((name) => [...path, name]));
      }
      const description = describe(evaluator, value, folder);
      const { definition } = description;
      const doc = mainDoc(description);
      const name = path.at(-1);
      if (!definition || name === undefined || !(isCallable(value) || (doc && doc.dialect !== "plain")))
        return;
      // Several files of lib inherit the same builtin.
      const identity = description.own?.builtin === name ? name : definition;
      if (definition.text === name && seen.has(identity)) return;
      if (definition.text === name) seen.add(identity);
      const entry = functionEntry("function", ["lib", ...path], description);
      const isDeprecated =
        basename(dirname(definition.file.path)) === "deprecated" ||
        deprecationOf(evaluator, description.value) !== undefined;
      if (entry) entries.push({ ...entry, isDeprecated });
    });
  }
  return entries;
}

/** The functions that a file names, outside other functions. */
export function entriesIn(file: SyntaxFile): Entry[] {
  const entries: Entry[] = [];
  // In a configuration, a function in a set is a callback.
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
        entries.push(placed({ kind: "function", ...textsOf(path, doc, doc?.type) }, name));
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
  return entries;
}

/** Nix's builtins, at our notes on them. */
export function builtinEntries({ host }: EcosystemEvaluator): Entry[] {
  return host.catalog
    .list("builtins")
    .flatMap(({ paths: [name = ""], doc, place }) =>
      name.includes(".")
        ? []
        : placed({ kind: "function", ...textsOf(["builtins", name], doc, doc.type) }, place),
    );
}

export function functionEntry(
  kind: Candidate["kind"],
  path: readonly string[],
  description: Description,
): Entry | undefined {
  const place = description.definition ?? description.source;
  const texts = textsOf(path, mainDoc(description), description.type);
  return place && placed({ kind, ...texts, topic: stemOfFile(place.file.path) }, place);
}

/** A copy, since a slice would keep the text of its whole file alive. */
export function placed(candidate: Candidate, { file: { path, lines }, kind, start, end }: Node): Entry {
  const [from, to] = [lines.positionAt(start), lines.positionAt(kind === "name" ? end : start)];
  return { ...structuredClone(candidate), path, start: from, end: to };
}

function textsOf(
  path: readonly string[],
  doc: Doc | undefined,
  type: DocType | undefined,
): Omit<Candidate, "kind"> {
  const description = doc?.description ?? "";
  return {
    name: path.at(-1) ?? "",
    container: path.slice(0, -1).join("."),
    description,
    summary: firstSentence(description),
    type: type?.text ?? "",
  };
}
