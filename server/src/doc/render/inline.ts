import type { SyntaxNode } from "@lezer/common";
import type { Span } from "../../text/span";
import { markdownChildrenOf, spanOfNode } from "../commonmark";
import type { Format } from "./formats";
import { referenceKey } from "../links";

export interface Context {
  readonly text: string;
  readonly format: Format;
  /** The URLs of link reference definitions, by `referenceKey`. */
  readonly references: ReadonlyMap<string, string>;
  readonly inLink?: boolean;
  readonly inTable?: boolean;
}

const MANUAL = "https://nixos.org/manual/nixpkgs/unstable/";
const ATTRIBUTES = /(?:\[\])?(?<!\$)\{(?:#[\w.:'-]+|\.[\w-]+)(?: [#.][\w.:'-]+){0,4}\}/g;

/** Writes out the inline content of a paragraph or a heading. */
export function renderInline(context: Context, node: SyntaxNode, span: Span = spanOfNode(node)): string {
  const inTable = /^[ \t>]*[|:-][ \t|:-]*$/m.test(context.text.slice(span.start, span.end));
  const written = context.format.join(piecesOf({ ...context, inTable }, node, span));
  return written
    .replace(/\n[ \t]+/g, "\n")
    .replace(/\n{2,}/g, "\n")
    .trim();
}

function piecesOf(context: Context, node: SyntaxNode, span: Span): string[] {
  const pieces: string[] = [];
  let at = span.start;
  const addText = (end: number, next?: SyntaxNode): void => {
    let text = context.text.slice(at, end).replace(ATTRIBUTES, "");
    // A role, such as {option}, says what the code span after it names.
    if (next?.name === "InlineCode") text = text.replace(/\{[a-z]+\}$/, "");
    pieces.push(context.format.text(text, context.inLink ?? false));
  };
  for (const child of markdownChildrenOf(node)) {
    if (child.from < span.start || child.to > span.end) continue;
    addText(child.from, child);
    for (const piece of nodePieces(context, child)) pieces.push(piece);
    at = child.to;
  }
  addText(span.end);
  return pieces;
}

function nodePieces(context: Context, node: SyntaxNode): string[] {
  const { format } = context;
  const source = context.text.slice(node.from, node.to);
  switch (node.name) {
    case "InlineCode":
      return [format.code(codeOf(source, node), context.inTable ?? false)];
    case "Escape":
    case "Entity":
      return [format.character(source)];
    case "EmphasisMark":
      return [format.emphasisMark(source)];
    case "HardBreak":
      return [format.lineBreak];
    case "Comment":
    case "QuoteMark":
      return [];
    case "Link":
    case "Image":
      return linkPieces(context, node);
    case "Autolink": {
      const url = context.inLink ? undefined : safeUrl(source.slice(1, -1));
      return [url ? format.link("", url) : format.text(source, context.inLink ?? false)];
    }
    default:
      return piecesOf(context, node, spanOfNode(node));
  }
}

function codeOf(source: string, node: SyntaxNode): string {
  const ticks = source.search(/[^`]/);
  const lineStart = node.getChild("QuoteMark") ? /\n[ \t>]*/g : /\n[ \t]*/g;
  const code = source.slice(ticks, -ticks).replace(lineStart, " ");
  return code.startsWith(" ") && code.endsWith(" ") && code.trim() ? code.slice(1, -1) : code;
}

function linkPieces(context: Context, node: SyntaxNode): string[] {
  const { text, format } = context;
  const [opener, closer, parenthesis] = node.getChildren("LinkMark");
  const inside = { start: opener?.to ?? node.from, end: closer?.from ?? node.to };
  const target = targetOf(context, node, inside);
  if (target === undefined && !parenthesis) {
    // Brackets before attributes are a span, as in `[]{#anchor}`; any others are text.
    const isSpan = /^\{[#.]/.test(text.slice(node.to, node.to + 2));
    return piecesOf(context, node, isSpan ? inside : spanOfNode(node));
  }
  const anchor = target?.startsWith("#") ? target.slice(1) : undefined;
  const url = anchor === undefined ? safeUrl(target ?? "") : manualUrl(anchor);
  const isLink = url !== undefined && node.name === "Link" && !context.inLink;
  const label = piecesOf({ ...context, inLink: context.inLink || isLink }, node, inside);
  if (anchor && inside.start === inside.end) {
    label.push(format.code(anchor.replace(/^(?:function-library|opt)-/, ""), context.inTable ?? false));
  }
  return isLink ? [format.link(format.join(label).trim(), url)] : label;
}

function targetOf({ text, references }: Context, node: SyntaxNode, inside: Span): string | undefined {
  const url = node.getChild("URL");
  if (url) return text.slice(url.from, url.to);
  const label = node.getChild("LinkLabel");
  const named = label ? text.slice(label.from + 1, label.to - 1) : "";
  return references.get(referenceKey(named || text.slice(inside.start, inside.end)));
}

/** The scheme must be spelt out, so no entity or escape can turn it into another. */
function safeUrl(target: string): string | undefined {
  const url = target.replace(/^<(.*)>$/, "$1").replace(/\\([!-/:-@[-`{-~])/g, "$1");
  if (!/^(?:https?:\/\/|mailto:)\S/i.test(url)) return undefined;
  return url.replace(/[\s()<>[\]\\`"|]/g, (unsafe) =>
    unsafe === "(" ? "%28" : unsafe === ")" ? "%29" : encodeURIComponent(unsafe),
  );
}

/** Only the anchors of the library reference are sure to be in the nixpkgs manual. */
function manualUrl(anchor: string): string | undefined {
  return /^(?:function-library-lib\.|sec-functions-library-)[\w.-]+$/.test(anchor)
    ? `${MANUAL}#${anchor}`
    : undefined;
}
