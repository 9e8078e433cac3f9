import type { Span } from "../text/span";
import { trimmed } from "./commonmark";
import type { DocType } from "./model";

const NAME = /^\s*((?:[A-Za-z_][\w'-]*\.)*[A-Za-z_][\w'-]*)(?:\s*::| :(?=\s))/;
const DECLARATION = /^[ \t]*(?:[\w'.-]+\s*::|(?:type |data )?[A-Z][\w ]{0,60}=(?!>)|where\b)/;

/** Reads a type signature. `sourceOffset` says where an offset of `text` lies in the doc's source. */
export function parseType(
  text: string,
  sourceOffset: (offset: number) => number = (offset) => offset,
): DocType | undefined {
  const whole = trimmed(text, { start: 0, end: text.length });
  if (whole.start === whole.end) return undefined;
  const code = withoutComments(text);
  const outer = outermost(code);
  const signature = mainSignature(outer);
  const named = NAME.exec(outer.slice(signature.start, signature.end));
  const name = named?.[1];
  const nameStart = signature.start + (named?.[0].search(/\S/) ?? 0);
  const afterName = { start: signature.start + (named?.[0].length ?? 0), end: signature.end };
  const parts = splitAt(outer, withoutConstraints(outer, afterName), /->|→/g).map((part) =>
    compact(code, part),
  );
  return {
    start: sourceOffset(whole.start),
    end: sourceOffset(whole.end),
    text: text.slice(whole.start, whole.end),
    name: name
      ? { start: sourceOffset(nameStart), end: sourceOffset(nameStart + name.length), text: name }
      : undefined,
    parameters: parts.slice(0, -1),
    result: parts.at(-1)?.replace(/ ?;$/, "") ?? "",
  };
}

/** The types of the attributes in a part such as `{ a :: T; b? :: U }`. */
export function attributeTypes(typeText: string): Map<string, string> {
  const types = new Map<string, string>();
  const code = withoutComments(typeText).trim();
  const braces = /^(?:[\w'-]+\s*(?:::|@)\s*)?\{(_*)\}/.exec(outermost(code));
  if (!braces) return types;
  const end = braces[0].length - 1;
  const inside = code.slice(end - (braces[1]?.length ?? 0), end);
  const boundary = /[;,]|\n(?=[ \t]*[\w'"-]+ ?\?? ?:)/g;
  for (const part of splitAt(outermost(inside), { start: 0, end: inside.length }, boundary)) {
    const [, name, type] = /^"?([\w'-]+)"? ?(?:\?? ?::?|\?) ?(.+)$/.exec(compact(inside, part)) ?? [];
    if (name && type) types.set(name, type);
  }
  return types;
}

/** A block may declare aliases, in upper case, around the signature of the function. */
function mainSignature(outer: string): Span {
  const declarations: { start: number; end: number }[] = [];
  let start = 0;
  for (const line of outer.split("\n")) {
    const last = declarations.at(-1);
    // `f ::` on one line and `x :: Int ->` on the next name a parameter.
    const goesOn = last && /(?:::|->|→|=>)$/.test(outer.slice(Math.max(last.start, last.end - 2), last.end));
    const end = start + line.trimEnd().length;
    if (end > start && last && (goesOn || !DECLARATION.test(line))) last.end = end;
    else if (end > start) declarations.push({ start, end });
    start += line.length + 1;
  }
  const nameOf = (span: Span): string => NAME.exec(outer.slice(span.start, span.end))?.[1] ?? "";
  const main = declarations.find((span) => /^[a-z_]/.test(nameOf(span))) ?? declarations.findLast(nameOf);
  return main ?? declarations[0] ?? { start: 0, end: 0 };
}

function withoutConstraints(outer: string, span: Span): Span {
  const text = outer.slice(span.start, span.end);
  const arrow = text.search(/->|→|$/);
  const prefix = /^.*(?:=>|⇒)|^\s*(?:forall\s|∀)[\w\s]*\./s.exec(text.slice(0, arrow))?.[0].length ?? 0;
  return { start: span.start + prefix, end: span.start + text.search(/\bwhere\b|$/) };
}

function withoutComments(text: string): string {
  return text.replace(/"[^"\n]*"|#.*|(?<!\S)-- .*|\/\*[^]*?(?:\*\/|$)/g, (found) =>
    found.startsWith('"') ? found : " ".repeat(found.length),
  );
}

/** The text with underscores in place of all that brackets and quotes hold. */
function outermost(code: string): string {
  let depth = 0;
  return code.replace(/"[^"\n]*"|[([{]|[)\]}]|[^"()[\]{}]+|"/g, (token) => {
    if (")]}".includes(token)) depth = Math.max(0, depth - 1);
    const shown = depth > 0 ? "_".repeat(token.length) : token;
    if ("([{".includes(token)) depth++;
    return shown.startsWith('"') ? '"'.repeat(token.length) : shown;
  });
}

function splitAt(text: string, span: Span, separator: RegExp): Span[] {
  const parts: Span[] = [];
  let { start } = span;
  for (const match of text.slice(span.start, span.end).matchAll(separator)) {
    parts.push({ start, end: span.start + match.index });
    start = span.start + match.index + match[0].length;
  }
  return [...parts, { start, end: span.end }];
}

function compact(code: string, span: Span): string {
  return code.slice(span.start, span.end).replace(/\s+/g, " ").trim();
}

const DATA_TYPE =
  /^(?:\[.*\]|\{.*\}|(?:bool(?:ean)?|int(?:eger)?|float|number|str(?:ing)?|path|null|derivation|drv|package|attrs|attrset|set)|(?:list|listOf|attrsOf|attrset) .+)$/i;

/** Whether a part of a type is plainly data. A variable or an alias may stand for a function. */
export function isNeverFunction(result: string): boolean {
  const bare = result.replace(/^\((.*)\)$/, "$1");
  if (bare.includes("__functor")) return false;
  if (/^[[{]/.test(bare) && DATA_TYPE.test(bare)) return true;
  return !bare.includes("->") && bare.split("|").every((part) => DATA_TYPE.test(part.trim()));
}

/** `(a -> b)` or `(f :: a -> b)`, but not `[a -> b]` or `(Int | (a -> b))`. */
export function isFunctionType(part: string): boolean {
  return /^\(.*\)$/.test(part) && /^[^|]*(?:->|→)/.test(outermost(part.slice(1, -1)));
}
