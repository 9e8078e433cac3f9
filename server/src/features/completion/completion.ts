import { withValues } from "../../evaluator/env";
import { attrsOf } from "../../evaluator/attrs";
import { declarationOf, isPlainInherit } from "../../syntax/declarations";
import type { Value } from "../../evaluator/values";
import { envAt, subjectOfName, valueAt } from "../../evaluator/in-place";
import { ancestorsOf, commentAt, nodeAt } from "../../syntax/navigate";
import { membersOf } from "../../syntax/members";
import type { AttrSet, Inherit, Name, Node } from "../../syntax/tree";
import { type Span, touches } from "../../text/span";
import type { LinkWriter } from "../hover/cards/value";
import { keyCompletions } from "../noted-keys";
import { pathCompletions } from "./paths";
import type { Subject } from "../subject";
import { Usage } from "../usage";
import { attributeCompletions } from "./attributes";
import { docCompletions } from "./in-doc";
import { type Completion, type Completions, type Indexes, NOTHING, type TypedWord } from "./item";
import { withLocals } from "./locals";
import { memberCompletions } from "./members";
import { optionValues } from "./option-values";
import { optionsToRead, optionsToSet } from "./options";
import { packagesForFormals } from "./package-formals";

const UNINDEXED: Indexes = { usage: new Usage(), packagesProviding: () => [] };

/** Where only keywords and locals could stand, the list is left to the editor or a general Nix server. */
export function completion(
  subject: Subject,
  offset: number,
  link: LinkWriter,
  indexes = UNINDEXED,
): Completions {
  const { evaluator, file } = subject;
  const comment = commentAt(file, offset);
  if (
    comment &&
    offset > comment.start &&
    (offset < comment.end || !file.text.startsWith("*/", offset - 2))
  ) {
    return { ...NOTHING, items: evaluator.ask(() => docCompletions(subject, comment, offset)) };
  }
  const paths = pathCompletions(subject, offset);
  if (paths) return paths;
  const node = nodeAt(file, offset);
  const isWord = (node.kind === "name" || node.kind === "variable") && touches(node, offset);
  const span: Span = isWord ? node : { start: offset, end: offset };
  const word = { ...indexes, link, span, typed: file.text.slice(span.start, offset) };
  const { items, isPartial } = evaluator.ask(() => inCode(subject, node, offset, word)) ?? NOTHING;
  const rank = ({ isDeprecated, label }: Completion): number =>
    isDeprecated && label !== word.typed ? 1 : 0;
  return { items: items.toSorted((a, b) => rank(a) - rank(b)), isPartial };
}

function inCode(subject: Subject, node: Node, offset: number, word: TypedWord): Completions | undefined {
  const { evaluator } = subject;
  const isWord = word.span === node;
  const owner = isWord && node.kind === "name" ? node.parent : node;

  if (owner?.kind === "inherit" && owner.source && owner.source.end < offset && offset <= endOfNames(owner)) {
    const taken = new Set(owner.names.filter((name) => name !== node).map(({ text }) => text));
    const source = valueAt(evaluator, owner.source);
    return membersAndOptions(subject, [source], [owner.source], word, (name) => !taken.has(name));
  }
  const formals = owner?.kind === "formal" && isWord ? owner.parent : node;
  if (formals?.kind === "formals") return packagesForFormals(subject, formals, word);
  const key = isWord ? (node.kind === "name" ? node : undefined) : nameAfterDot(node, offset);
  const source = key && subjectOfName(evaluator, key);
  if (source) return membersAndOptions(subject, [source], [writtenBefore(key)], word, () => true);

  const set = setAwaitingKey(key ?? node, offset);
  if (set?.kind === "set") return keysOfSet(subject, set, key, word);
  const values = optionValues(subject, node, offset);
  if (!(node.kind === "variable" || isPlainInherit(node) || awaitsExpression(node, offset))) return values;
  const scopes = [...withValues(envAt(evaluator, node))];
  const written = [...ancestorsOf(node)].flatMap((each) => (each.kind === "with" ? each.scope : []));
  const members = membersAndOptions(subject, scopes, written, word, (name) => !declarationOf(name, node));
  return withLocals(values ?? NOTHING, members, node, word.typed);
}

/** What can be bound in a set and is not yet. `key` is the name being typed. */
function keysOfSet(subject: Subject, set: AttrSet, key: Name | undefined, word: TypedWord): Completions {
  const noted = keyCompletions(subject, set, key, word.span);
  const fixed = noted.length > 0 ? noted : attributeCompletions(subject, set, key, word);
  const list = fixed.length > 0 ? { ...NOTHING, items: fixed } : optionsToSet(subject, set, key, word);
  if (key?.parent?.kind === "binding" && key.parent.path[0] !== key) return list;
  // Beside `a.b = 1;`, there may still be an `a.c`.
  const isBound = ({ label }: Completion): boolean =>
    (membersOf(set).named.get(label) ?? []).some(
      ({ owner, name }) => name !== key && (owner.kind === "inherit" || owner.path.length === 1),
    );
  return { ...list, items: list.items.filter((item) => !isBound(item)) };
}

/** The `b` of `a.b.c`, or the `a` of `a.b`. */
function writtenBefore(name: Name): Node | undefined {
  const { parent } = name;
  return parent?.kind === "select"
    ? (parent.path[parent.path.indexOf(name) - 1] ?? parent.subject)
    : undefined;
}

/** `written` is the code that gives the values. */
function membersAndOptions(
  subject: Subject,
  values: readonly Value[],
  written: readonly (Node | undefined)[],
  word: TypedWord,
  isWanted: (name: string) => boolean,
): Completions {
  const options = values.map((value) => optionsToRead(subject, value, word, isWanted));
  const sets = values.map((value) => attrsOf(subject.evaluator, value));
  const setNames = written.flatMap((node) => {
    const last = node?.kind === "select" ? node.path.at(-1) : node;
    return last?.kind === "name" ? (last.text ?? []) : last?.kind === "variable" ? last.name : [];
  });
  return joined([...options, memberCompletions(subject, sets, setNames, word, isWanted)]);
}

function joined(lists: readonly Completions[]): Completions {
  return { items: lists.flatMap(({ items }) => items), isPartial: lists.some(({ isPartial }) => isPartial) };
}

/** To Nix, a dot at the end of a line goes on with the first name of the next. */
function nameAfterDot(node: Node, offset: number): Name | undefined {
  const isAfterDot =
    node.file.text[offset - 1] === "." && (node.kind === "binding" || node.kind === "select");
  return isAfterDot ? node.path.find(({ start }) => start > offset) : undefined;
}

/** The set in which the cursor stands where a name of a binding goes. */
function setAwaitingKey(node: Node, offset: number): Node | undefined {
  const { parent, file } = node;
  if (node.kind === "name") return parent?.kind === "binding" ? parent.parent : undefined;
  if (!/[{;]/.test(file.text[file.tokenEndBefore(offset) - 1] ?? "")) return undefined;
  return node.kind === "binding" || node.kind === "inherit" ? parent : node;
}

function awaitsExpression(node: Node, offset: number): boolean {
  const isInSpace = /[\s([]/.test(node.file.text[offset - 1] ?? "");
  return isInSpace && !["string", "path", "formals", "formal", "name", "set"].includes(node.kind);
}

function endOfNames({ file, end }: Inherit): number {
  return file.text[end - 1] === ";" ? end - 1 : end;
}
