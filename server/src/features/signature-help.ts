import { firstSentence } from "../doc/markdown-text";
import { breaksLine } from "../describe/docs/comments";
import { deprecationOf } from "../describe/docs/deprecation";
import { describe, mainDoc } from "../describe/describe";
import type { Attribute } from "../describe/signatures/model";
import { ancestorsOf, commentAt, nodeAt } from "../syntax/navigate";
import type { AttrSet, Binding, Expr, Inherit, Node } from "../syntax/tree";
import { type Span, touches } from "../text/span";
import { callSitesAt } from "./calls/call-sites";
import { shortLabelOf } from "./calls/label";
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
  /** An offset that stays the same while the cursor is in one call, or in one binding of its set. */
  readonly anchor: number;
}

/**
 * `asked` is the user's own wish, and any call around the cursor will do. `typing` has just typed
 * a trigger such as a space, and `following` has the help open: both get it only near the call.
 * `unknown` may be any of these, and gets it everywhere but in a string of several lines, such as a script.
 */
export type Occasion = "asked" | "typing" | "following" | "unknown";

const PLAIN_PARTS = new Set<Node["kind"]>([
  "binding",
  "inherit",
  "name",
  "variable",
  "select",
  "number",
  "path",
]);
const NESTED_VALUES = new Set<Node["kind"]>(["string", "list", "set", "let"]);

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
    const attributeSet = call.active.attributes?.length ? set : undefined;
    const within = attributeSet ? around.slice(0, around.indexOf(attributeSet)) : around;
    if (!isNearCall(occasion, within, offset)) return undefined;
    return subject.evaluator.ask(() => {
      const attribute = activeAttribute(subject, call, attributeSet, offset);
      if (attributeSet && isUnasked(occasion) && !isWorthShowing(attributeSet, attribute, offset))
        return undefined;
      const anchor = attributeSet
        ? subject.file.tokenEndBefore(bindingAt(attributeSet, offset)?.start ?? offset)
        : site.head.start;
      return { ...helpFor(subject, call, attribute, occasion), anchor };
    });
  }
  return undefined;
}

function isUnasked(occasion: Occasion): boolean {
  return occasion === "typing" || occasion === "following";
}

/** The nodes of an argument that hold the cursor, innermost first. */
function nodesAround(argument: Expr, offset: number): Node[] {
  const inner = nodeAt(argument.file, offset);
  const nodes = [inner, ...ancestorsOf(inner)];
  return nodes.slice(0, nodes.indexOf(argument) + 1);
}

/** `within` is what lies between the cursor and the argument list or the set of attributes. */
function isNearCall(occasion: Occasion, within: readonly Node[], offset: number): boolean {
  if (occasion === "asked") return true;
  const entered = within.filter((node) => node.start < offset && offset < node.end);
  if (occasion === "unknown")
    return !entered.some(
      ({ kind, file, start, end }) => kind === "string" && breaksLine(file.text, start, end),
    );
  if (occasion === "typing") return entered.every(({ kind }) => PLAIN_PARTS.has(kind));
  // It stays while one types the `(a: b: a + b)` of `foldr`, as far as the end of that line.
  return entered.every(
    ({ kind, file, start }) =>
      !NESTED_VALUES.has(kind) && (kind !== "parens" || !breaksLine(file.text, start, offset)),
  );
}

/** Not at a `;`, on a name that the function does not list, or on a new line once nothing is required. */
function isWorthShowing(set: AttrSet, attribute: Attribute | undefined, offset: number): boolean {
  const { file } = set;
  if (!attribute || bindingAt(set, offset)) return attribute !== undefined;
  if (set.bindings.some(({ end }) => end === offset)) return false;
  return attribute.required || !breaksLine(file.text, file.tokenEndBefore(offset), offset);
}

function helpFor(
  subject: Subject,
  call: ResolvedCall,
  attribute: Attribute | undefined,
  occasion: Occasion,
): Omit<SignatureHelp, "anchor"> {
  const { text, parts } = shortLabelOf(call.name, call.parameters, attribute);
  const description = describe(subject.evaluator, call.callee, folderOf(subject));
  // The help covers the lines above, and an attribute's own text is all that its value needs.
  const isBrief = isUnasked(occasion) && Boolean(attribute?.description);
  const summary = isBrief ? "" : firstSentence(mainDoc(description)?.description ?? "");
  const active = parts.findIndex((part) => part.parameter === call.active && part.attribute === attribute);
  return {
    label: text,
    markdown: paragraphs(
      deprecationLine(deprecationOf(subject.evaluator, description.value)),
      rendered(summary),
    ),
    parameters: parts.map((part) => ({
      start: part.start,
      end: part.end,
      markdown: parameterText(part.parameter, part.attribute),
    })),
    active: active < 0 ? parts.length : active,
  };
}

/** The attribute under the cursor, else the first required one that is not given yet. */
function activeAttribute(
  subject: Subject,
  { active: { attributes = [] } }: ResolvedCall,
  set: AttrSet | undefined,
  offset: number,
): Attribute | undefined {
  const given = set && setArgumentOf(subject, set)?.given;
  const open = attributes.filter(({ name }) => !given?.has(name));
  const binding = set && bindingAt(set, offset);
  const key =
    binding?.kind === "binding" ? binding.path[0] : binding?.names.find((name) => touches(name, offset));
  const written = key?.text;
  if (!key || !written) return open.find(({ required }) => required) ?? open[0];
  return (
    attributes.find(({ name }) => name === written) ??
    (touches(key, offset) ? open.find(({ name }) => name.startsWith(written)) : undefined)
  );
}

/** Behind its `;`, the cursor has left a binding. */
function bindingAt({ bindings, file }: AttrSet, offset: number): Binding | Inherit | undefined {
  return bindings.find(
    (each) => touches(each, offset) && !(offset === each.end && file.text[offset - 1] === ";"),
  );
}
