import { tokensIn } from "../../../server/src/syntax/lexer";
import { Token } from "../../../server/src/syntax/tokens";
import type { Edit } from "../../../server/src/text/edits";
import { lineStartAt } from "../../../server/src/text/lines";
import type { Span } from "../../../server/src/text/span";
import { indentationOf } from "./indentation";

/** The text after a key, and the span that the key put in. */
export interface Keystroke extends Span {
  readonly text: string;
}

/** An edit that is worked out when its turn comes, from where a character is by then. */
export interface Correction {
  offset: number;
  readonly editAt: (text: string, offset: number) => Edit | undefined;
}

/** What was just typed, and what then stands behind the cursor because the editor closed the pair. */
const CLOSED_PAIRS = [
  ["''", "''"],
  ["*/", "*/"],
  ["*/", " */"],
] as const;

/** Lets `''`, the end of a comment and a completion's `=` be typed over, as VS Code does for brackets and quotes. */
export function typeOversAfter({ text, start, end }: Keystroke): Correction[] {
  if (end - start !== 1) return [];
  const pair = CLOSED_PAIRS.find(([typed, rest]) => text.startsWith(typed + rest, end - typed.length));
  if (pair) return [removal(end, pair[1])];
  const doubled = /= +(?==$)/.exec(text.slice(lineStartAt(text, start), end))?.[0];
  if (!doubled) return [];
  // In a comment or a string, `= =` may be meant.
  const tokens = tokensIn(text.slice(0, end));
  const isCode = [1, 2].every((back) => tokens.kind(tokens.count - back) === Token.Equals);
  return isCode && tokens.end(tokens.count - 1) === end ? [removal(start - doubled.length, doubled)] : [];
}

function removal(offset: number, surplus: string): Correction {
  return {
    offset,
    editAt: (text, start) =>
      text.startsWith(surplus, start) ? { start, end: start + surplus.length, text: "" } : undefined,
  };
}

/** What Enter puts in. Between `{` and `}` that is two lines. */
const ENTER = /^(?:\r?\n[ \t]*){1,2}$/;
/** The longest start of a line that decides its indentation is `else `, or in a script `elif `. */
const DECISIVE_CHARACTERS = 5;

/** A new line is indented for what is likeliest to come, and again as its first token is typed. */
export function reindentsAfter({ text, start, end }: Keystroke, unit: string): Correction[] {
  const lineStart = lineStartAt(text, start);
  const isEnter = ENTER.test(text.slice(start, end));
  const before = text.slice(lineStart, start).trimStart();
  const after = isEnter ? before : text.slice(lineStart, end).trimStart();
  const isFirstToken = end - start === 1 && after !== "" && after.length <= DECISIVE_CHARACTERS;
  if (!isEnter && !isFirstToken) return [];
  // A bare `in` may yet become `inherit`.
  const soFar = (line: string): string => (line === "in" ? "" : line);
  const corrections = [
    reindent(lineStart - 1, (above, line, indent) => {
      // A line that the user has moved stays where it is.
      if (indent !== indentationOf(above, soFar(before), unit)) return undefined;
      return line === "" ? "" : indentationOf(above, isEnter ? after : soFar(after), unit);
    }),
  ];
  for (let at = text.indexOf("\n", start); isEnter && at >= 0 && at < end; at = text.indexOf("\n", at + 1)) {
    const { line } = lineAfter(text, at);
    corrections.push(reindent(at, (above) => indentationOf(above, line, unit)));
  }
  return corrections;
}

/** A line is known by the line break before it, which no further key moves off. */
function reindent(
  lineBreak: number,
  indentFor: (above: string, line: string, indent: string) => string | undefined,
): Correction {
  return {
    offset: lineBreak,
    editAt(text, offset) {
      const { indent, line } = lineAfter(text, offset);
      const wanted = indentFor(text.slice(0, offset + 1), line, indent);
      if (wanted === undefined || wanted === indent) return undefined;
      let kept = 0;
      while (kept < indent.length && indent[kept] === wanted[kept]) kept++;
      return { start: offset + 1 + kept, end: offset + 1 + indent.length, text: wanted.slice(kept) };
    },
  };
}

function lineAfter(text: string, lineBreak: number): { indent: string; line: string } {
  const [, indent = "", line = ""] = /^([ \t]*)(.*)/.exec(text.slice(lineBreak + 1)) ?? [];
  return { indent, line };
}
