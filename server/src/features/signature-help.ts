import { firstSentence } from "../doc/markdown-text";
import { deprecationOf } from "../describe/docs/deprecation";
import { describe, mainDoc } from "../describe/describe";
import type { Attribute } from "../describe/signatures/model";
import { ancestorsOf, commentAt, nodeAt } from "../syntax/navigate";
import type { AttrSet, Expr, Node } from "../syntax/tree";
import { type Span, touches } from "../text/span";
import { callSitesAt } from "./calls/call-sites";
import { type LabelPart, labelOf } from "./calls/label";
import { resolveCall, type ResolvedCall } from "./calls/resolve-call";
import { setArgumentOf, wholesOf } from "./calls/set-arguments";
import { parameterText } from "./hover/arguments";
import { deprecationLine, paragraphs, rendered } from "./hover/prose";
import { folderOf, type Subject } from "./subject";

export interface SignatureHelp {
  readonly label: string;
  readonly markdown: string;
  /** Spans of the label. */
  readonly parameters: readonly (Span & { readonly markdown: string })[];
  /** Past the end where the cursor is on an attribute that the function does not take. */
  readonly active: number;
}

/**
 * `asked` is the user's own wish, and any call around the cursor will do. `typing` has just typed
 * a trigger such as a space, and `following` has the help open: both get it only near the call.
 */
export type Occasion = "asked" | "typing" | "following";

export function signatureHelp(
  subject: Subject,
  offset: number,
  occasion: Occasion = "asked",
): SignatureHelp | undefined {
  const comment = commentAt(subject.file, offset);
  if (comment && offset > comment.start && (offset < comment.end || comment.style === "line"))
    return undefined;
  for (const site of callSitesAt(subject.file, offset)) {
    const around = site.argument ? nodesAround(site.argument, offset) : [];
    const set = around.findLast(
      (node): node is AttrSet => node.kind === "set" && wholesOf(node).at(-1) === site.argument,
    );
    const call = subject.evaluator.ask(() => resolveCall(subject, site));
    if (!call) continue;
    const within = set && call.active.attributes ? around.slice(0, around.indexOf(set)) : around;
    return isWelcome(occasion, within, offset)
      ? subject.evaluator.ask(() => helpFor(subject, call, set, offset))
      : undefined;
  }
  return undefined;
}

/** The nodes of an argument that hold the cursor, innermost first. */
function nodesAround(argument: Expr, offset: number): Node[] {
  const inner = nodeAt(argument.file, offset);
  const nodes = [inner, ...ancestorsOf(inner)];
  return nodes.slice(0, nodes.indexOf(argument) + 1);
}

/** `within` is what lies between the cursor and the argument list or the set of attributes. */
function isWelcome(occasion: Occasion, within: readonly Node[], offset: number): boolean {
  if (occasion === "asked") return true;
  const entered = within.filter((node) => node.start < offset && offset < node.end);
  if (occasion === "typing") return entered.every(({ kind }) => kind === "binding" || kind === "inherit");
  return !entered.some(
    (node) =>
      node.kind === "let" ||
      node.kind === "set" ||
      (node.kind === "string" && node.file.text[node.start] === "'"),
  );
}

function helpFor(
  subject: Subject,
  call: ResolvedCall,
  set: AttrSet | undefined,
  offset: number,
): SignatureHelp {
  const { text, parts } = labelOf(call.name, call.parameters);
  const description = describe(subject.evaluator, call.callee, folderOf(subject));
  const summary = firstSentence(mainDoc(description)?.description ?? "");
  const own = parts.filter(({ parameter }) => parameter === call.active);
  const active = call.active.attributes?.length ? activeAttribute(subject, own, set, offset) : own[0];
  return {
    label: text,
    markdown: paragraphs(
      deprecationLine(deprecationOf(subject.evaluator, description.value)),
      rendered(summary),
    ),
    parameters: parts.map(({ start, end, parameter, attribute }) => ({
      start,
      end,
      markdown: parameterText(parameter, attribute),
    })),
    active: active ? parts.indexOf(active) : parts.length,
  };
}

/** The attribute under the cursor, else the first required one that is not given yet. */
function activeAttribute(
  subject: Subject,
  parts: readonly LabelPart[],
  set: AttrSet | undefined,
  offset: number,
): LabelPart | undefined {
  const given = (set && setArgumentOf(subject, set)?.given) ?? new Set();
  const find = (test: (attribute: Attribute) => boolean): LabelPart | undefined =>
    parts.find(({ attribute }) => attribute && test(attribute));

  const binding = set?.bindings.find(
    (each) => touches(each, offset) && !(offset === each.end && each.file.text[offset - 1] === ";"),
  );
  const key =
    binding?.kind === "binding" ? binding.path[0] : binding?.names.find((name) => touches(name, offset));
  const exact = find(({ name }) => name === key?.text);
  if (exact) return exact;
  if (key?.text) {
    const started = key.text;
    const completed = touches(key, offset)
      ? find(({ name }) => name.startsWith(started) && !given.has(name))
      : undefined;
    return completed ?? parts.find(({ attribute }) => !attribute);
  }
  return (
    find(({ name, required }) => required && !given.has(name)) ??
    find(({ name }) => !given.has(name)) ??
    parts.at(-1)
  );
}
