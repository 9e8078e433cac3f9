import { withScopes } from "../../semantics/evaluation/env";
import { attrsOf } from "../../semantics/evaluation/attrs";
import { declarationOf, isPlainInherit } from "../../semantics/declarations";
import { envAt, subjectOfName, valueAt } from "../../semantics/in-place";
import { commentAt, nodeAt, tokenEndBefore } from "../../syntax/navigate";
import type { Inherit, Node } from "../../syntax/tree";
import { type Span, touches } from "../../text/span";
import type { LinkWriter } from "../hover/card";
import type { Subject } from "../subject";
import { attributeCompletions } from "./attributes";
import { docCompletions } from "./in-doc";
import type { Completions } from "./item";
import { memberCompletions } from "./members";

const NOTHING: Completions = { items: [], isPartial: false };

/** Keywords and plain locals are left to the general Nix servers. */
export function completion(subject: Subject, offset: number, link: LinkWriter): Completions {
  const { evaluator, file } = subject;
  const comment = commentAt(file, offset);
  if (
    comment &&
    offset > comment.start &&
    (offset < comment.end || !file.text.startsWith("*/", offset - 2))
  ) {
    return { ...NOTHING, items: evaluator.ask(() => docCompletions(subject, comment, offset)) };
  }
  return evaluator.ask(() => inCode(subject, offset, link)) ?? NOTHING;
}

function inCode(subject: Subject, offset: number, link: LinkWriter): Completions | undefined {
  const { evaluator, file } = subject;
  const node = nodeAt(file, offset);
  const isWord = (node.kind === "name" || node.kind === "variable") && touches(node, offset);
  const span: Span = isWord ? node : { start: offset, end: offset };
  const place = { span, typed: file.text.slice(span.start, offset), link };
  const owner = isWord && node.kind === "name" ? node.parent : node;

  if (
    owner?.kind === "inherit" &&
    owner.source &&
    owner.source.end < offset &&
    offset <= lastPlaceIn(owner)
  ) {
    const taken = new Set(owner.names.filter((name) => name !== node).map(({ text }) => text));
    return memberCompletions(
      subject,
      [attrsOf(evaluator, valueAt(evaluator, owner.source))],
      place,
      (name) => !taken.has(name),
    );
  }
  const source = isWord && node.kind === "name" ? subjectOfName(evaluator, node) : undefined;
  if (source) return memberCompletions(subject, [attrsOf(evaluator, source)], place);

  const set = setAwaitingKey(node, offset);
  if (set?.kind === "set")
    return { ...NOTHING, items: attributeCompletions(subject, set, isWord ? node : undefined, span) };
  if (!(node.kind === "variable" || isPlainInherit(node) || awaitsExpression(node, offset))) return undefined;
  const scopes = [...withScopes(evaluator, envAt(evaluator, node))];
  return memberCompletions(subject, scopes, place, (name) => !declarationOf(name, node));
}

/** The set in which the cursor stands where a binding's first name goes. */
function setAwaitingKey(node: Node, offset: number): Node | undefined {
  const { parent, file } = node;
  if (node.kind === "name")
    return parent?.kind === "binding" && parent.path[0] === node ? parent.parent : undefined;
  if (!/[{;]/.test(file.text[tokenEndBefore(file, offset) - 1] ?? "")) return undefined;
  return node.kind === "binding" || node.kind === "inherit" ? parent : node;
}

function awaitsExpression(node: Node, offset: number): boolean {
  const isInSpace = /[\s([]/.test(node.file.text[offset - 1] ?? "");
  return isInSpace && !["string", "path", "formals", "formal", "name", "set"].includes(node.kind);
}

function lastPlaceIn({ file, end }: Inherit): number {
  return file.text[end - 1] === ";" ? end - 1 : end;
}
