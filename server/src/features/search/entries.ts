import { firstSentence } from "../../doc/markdown-text";
import type { Doc } from "../../doc/model";
import { fileKindOf } from "../../ecosystem/file-kinds";
import { nixpkgsLib } from "../../ecosystem/nixpkgs/root";
import { docOfName } from "../../describe/docs/comments";
import { documentedCode } from "../../describe/docs/data-docs";
import { describe, mainDoc } from "../../describe/describe";
import { isCallable } from "../../evaluator/apply";
import { attrsOf } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { selectName } from "../../evaluator/select";
import { lambdasOf, resultOf } from "../../syntax/lambdas";
import { childrenOf } from "../../syntax/navigate";
import type { Name, Node, SyntaxFile } from "../../syntax/tree";
import { LIMITS } from "../../text/limits";
import type { Position } from "../../text/lines";

/** A function that can be searched for. It holds no syntax, so that a whole workspace's fit in memory. */
export interface Entry {
  readonly name: string;
  /** Such as `lib.lists`; empty at the top of a workspace's file. */
  readonly container: string;
  readonly path: string;
  readonly start: Position;
  readonly end: Position;
  readonly description: string;
  readonly summary: string;
  readonly type: string;
}

/** The functions of lib, and its documented values, each once and under its shortest name. */
export function libEntries(evaluator: EcosystemEvaluator, folder: string): Entry[] {
  const seen = new Set<Name>();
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
      if (definition.text === name && seen.has(definition)) return;
      if (definition.text === name) seen.add(definition);
      entries.push(entryOf(name, ["lib", ...path.slice(0, -1)], definition, doc, description.own?.doc));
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
        entries.push(entryOf(name.text, path.slice(0, -1), name, doc, doc));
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

function entryOf(
  name: string,
  container: readonly string[],
  place: Name,
  doc: Doc | undefined,
  typed: Doc | undefined,
): Entry {
  const { path, lines } = place.file;
  const description = doc?.description ?? "";
  const texts = {
    name,
    container: container.join("."),
    description,
    summary: firstSentence(description),
    type: typed?.type?.text ?? "",
  };
  // A slice would keep the text of its whole file alive.
  return {
    ...structuredClone(texts),
    path,
    start: lines.positionAt(place.start),
    end: lines.positionAt(place.end),
  };
}
