import type { MarkdownIt, StateBlock, StateCore, StateInline } from "markdown-it";
import { blockLine } from "../../../doc/commonmark";

/** Each nested block is parsed anew, so deeper ones stay plain text. */
const DEEPEST = 12;
const ATTRIBUTES = /^\{(?:[#.][\w.:'-]+)(?: [#.][\w.:'-]+){0,4}\}/;
const ANCHOR = /#([\w.:'-]+)/;

/** Teaches markdown-it what nixpkgs adds: `:::` blocks, definition lists, anchors and roles. */
export function nixpkgsMarkdown(parser: MarkdownIt): void {
  const interrupts = { alt: ["paragraph", "reference", "blockquote", "list"] };
  parser.block.ruler.before("fence", "colon_block", colonBlock, interrupts);
  parser.block.ruler.before("fence", "definition", definition, interrupts);
  parser.inline.ruler.before("link", "span", span);
  parser.inline.ruler.before("link", "braces", braces);
  parser.core.ruler.after("block", "heading_anchors", headingAnchors);
}

function colonBlock(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const opener = lineAt(state, start);
  const line = indentAt(state, start) < 4 ? blockLine(opener) : undefined;
  if (!line || depthOf(state) >= DEEPEST) return false;
  if (silent) return true;
  const isClosed = !line.opens || line.rest.endsWith(":::");
  const close = isClosed ? start : closingLine(state, start + 1, end);
  const inside = isClosed ? "" : state.getLines(start + 1, close, state.blkIndent, true);
  const box = state.push("box_open", "div", 1);
  box.attrSet("class", line.kind ? `box box-${line.kind}` : "plain");
  if (line.kind && line.kind !== "example" && line.kind !== "figure") box.attrSet("data-label", line.kind);
  const anchor = /\{[^{}]*\}/.exec(opener)?.[0].match(ANCHOR)?.[1];
  if (anchor) box.attrSet("id", anchor);
  parseNested(state, `${line.rest.replace(/:{3,}$/, "")}\n${inside}`);
  state.push("box_close", "div", -1);
  state.line = close < end && indentAt(state, close) >= 0 ? close + 1 : close;
  return true;
}

/** The line of the matching `:::`, or the first one that lies outside the block's container. */
function closingLine(state: StateBlock, start: number, end: number): number {
  let fence: string | undefined;
  let open = 1;
  for (let at = start; at < end; at++) {
    const text = lineAt(state, at);
    if (text !== "" && indentAt(state, at) < 0) return at;
    const line = fence === undefined ? blockLine(text.replace(/^(?:[-*+:]|\d+\.) +/, "")) : undefined;
    if (line && !line.rest.endsWith(":::")) open += line.opens ? 1 : -1;
    if (open === 0) return at;
    if (fence === undefined) fence = /^(?:`{3,}(?!.*`)|~{3,})/.exec(text)?.[0];
    else if (text.startsWith(fence) && /^[`~]+$/.test(text)) fence = undefined;
  }
  return end;
}

function definition(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const mark = indentAt(state, start) < 4 ? /^:(?:[ \t]+|$)/.exec(lineAt(state, start))?.[0] : undefined;
  if (!mark || depthOf(state) >= DEEPEST) return false;
  if (silent) return true;
  const lines = [lineAt(state, start).slice(mark.length)];
  const margin = indentAt(state, start) + Math.max(2, mark.length);
  let at = start + 1;
  for (; at < end; at++) {
    const text = lineAt(state, at);
    const isTerm = at + 1 < end && lineAt(state, at + 1).startsWith(": ");
    const goesOn = lines.at(-1)?.trim() !== "" && !/^(?::|#|```)/.test(text) && !isTerm;
    if (text !== "" && indentAt(state, at) <= indentAt(state, start) && (!goesOn || indentAt(state, at) < 0))
      break;
    lines.push(state.getLines(at, at + 1, state.blkIndent + margin, false));
  }
  openDefinitionList(state);
  state.push("definition_open", "dd", 1);
  parseNested(state, lines.join("\n"));
  state.push("definition_close", "dd", -1);
  state.push("definitions_close", "dl", -1);
  state.line = at;
  return true;
}

/** The paragraph before a definition is its term, and a list that ends there goes on. */
function openDefinitionList(state: StateBlock): void {
  const { tokens } = state;
  const term = tokens.at(-1)?.type === "paragraph_close" ? tokens.splice(-3) : [];
  if (tokens.at(-1)?.type === "definitions_close") {
    tokens.pop();
    state.level++;
  } else state.push("definitions_open", "dl", 1);
  for (const token of term) {
    if (token.nesting !== 0)
      Object.assign(token, { tag: "dt", type: token.type.replace("paragraph", "term") });
    tokens.push(token);
  }
}

function parseNested(state: StateBlock, text: string): void {
  const first = state.tokens.length;
  const depth = depthOf(state);
  state.env.depth = depth + 1;
  state.md.block.parse(text, state.md, state.env, state.tokens);
  state.env.depth = depth;
  for (const token of state.tokens.slice(first)) token.level += state.level;
}

/** `[text]{#anchor}` */
function span(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== "[") return false;
  const label = /^\[([^[\]]*)\]/.exec(state.src.slice(state.pos, state.posMax));
  if (!label || !ATTRIBUTES.test(state.src.slice(state.pos + label[0].length, state.posMax))) return false;
  const { pos, posMax } = state;
  if (!silent) {
    Object.assign(state, { pos: pos + 1, posMax: pos + label[0].length - 1 });
    state.md.inline.tokenize(state);
  }
  Object.assign(state, { pos: pos + label[0].length, posMax });
  return true;
}

/** `{#anchor}`, `{.class}`, or a role such as `{option}` before a code span. */
function braces(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== "{" || state.src[state.pos - 1] === "$") return false;
  const rest = state.src.slice(state.pos, state.posMax);
  const found = (ATTRIBUTES.exec(rest) ?? /^\{[a-z]+\}(?=`)/.exec(rest))?.[0];
  if (!found) return false;
  const anchor = ANCHOR.exec(found)?.[1];
  if (anchor && !silent) {
    state.push("anchor_open", "span", 1).attrSet("id", anchor);
    state.push("anchor_close", "span", -1);
  }
  state.pos += found.length;
  return true;
}

function headingAnchors({ tokens }: StateCore): void {
  for (const [index, token] of tokens.entries()) {
    const title = token.type === "heading_open" ? tokens[index + 1] : undefined;
    const match = title && / \{#([\w.:'-]+)\}$/.exec(title.content);
    if (!title || !match?.[1]) continue;
    token.attrSet("id", match[1]);
    title.content = title.content.slice(0, match.index);
  }
}

function lineAt({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string {
  return src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]).trimEnd();
}

function indentAt({ sCount, blkIndent }: StateBlock, line: number): number {
  return (sCount[line] ?? 0) - blkIndent;
}

function depthOf({ env }: StateBlock): number {
  return typeof env.depth === "number" ? env.depth : 0;
}
