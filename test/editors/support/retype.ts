import { lex, tokensIn } from "../../../server/src/syntax/lexer";
import { Token } from "../../../server/src/syntax/tokens";
import { settledState } from "./probe";

const CLOSERS = { "(": ")", "[": "]", "{": "}" };

/**
 * Types a text into the open editor as a person does: no leading spaces, Enter at each line's end, and the arrow key
 * past a closer that the editor has put on a later line. After each name the popup has time to open.
 * One who `accepts` takes the wanted suggestion halfway, types the rest by habit, and leaves a space before Enter.
 */
export async function retype(page, original, { accepts }) {
  const tokens = tokensIn(original);
  const nameEnds = new Map<number, number>();
  for (let index = 0; index < tokens.count; index++)
    if (tokens.kind(index) === Token.Identifier) nameEnds.set(tokens.start(index), tokens.end(index));
  const [marks, accepted] = [[], []];
  const settle = async () => {
    const state = await settledState(page);
    marks.push(...state.marks);
    return state;
  };

  async function typeName(name) {
    const half = accepts && name.length > 3 ? Math.ceil(name.length / 2) : 0;
    await page.keyboard.type(name.slice(0, half));
    const isAccepted = half > 0 && (await settle()).selected === name;
    if (isAccepted) accepted.push(name);
    await (isAccepted ? page.keyboard.press("Enter") : page.keyboard.type(name.slice(half)));
    await settle();
  }

  /** Whether the closer was there, with or without a line break before it. */
  async function movePast(closer, { isOnLaterLine }) {
    const { text, cursor } = await settle();
    const space = /^\s*/.exec(text.slice(cursor))[0];
    // The editor does not close a bracket that comes before the lines above are tokenised. The next closer is then another's.
    const opener = Object.keys(CLOSERS).find((each) => CLOSERS[each] === closer);
    if (opener && text.split(opener).length > text.split(closer).length) return false;
    if (!text.startsWith(closer, cursor + space.length) || space.includes("\n") !== isOnLaterLine)
      return false;
    for (let left = space.length + closer.length; left > 0; left--) await page.keyboard.press("ArrowRight");
    return true;
  }

  let openOnLine = [];
  for (let at = 0; at < original.trimEnd().length;) {
    const char = original[at];
    if (nameEnds.has(at)) {
      await typeName(original.slice(at, (at = nameEnds.get(at))));
    } else if (char === "\n") {
      const [gap, closer = ""] = /^\n[ \t]*([)\]}]|''(?![$'\\])|\*\/)?/.exec(original.slice(at));
      if (accepts && /\w/.test(original[at - 1])) await page.keyboard.type(" ");
      let hasMoved = closer !== "" && (await movePast(closer, { isOnLaterLine: true }));
      if (!hasMoved) {
        await settle();
        await page.keyboard.press("Enter");
        hasMoved = closer !== "" && (await movePast(closer, { isOnLaterLine: false }));
      }
      at += gap.length - (hasMoved ? 0 : closer.length);
      openOnLine = [];
    } else {
      const endsEarlierLine = ")]}".includes(char) && openOnLine.pop() !== char;
      if (char in CLOSERS) openOnLine.push(CLOSERS[char]);
      if (!endsEarlierLine || !(await movePast(char, { isOnLaterLine: false })))
        await page.keyboard.type(char);
      at++;
    }
  }
  const { text } = await settle();
  return { text, marks, accepted };
}

/** The tokens, and the words of strings and comments. */
export function wordsOf(text) {
  const { tokens } = lex(text, new Map());
  const words = [];
  for (let index = 0; index <= tokens.count; index++)
    words.push(...text.slice(tokens.end(index - 1), tokens.start(index)).split(/\s+/), tokens.source(index));
  return words.filter(Boolean);
}

/** The lines that are not blank, with their indentation and single spaces. */
export function linesOf(text) {
  return text.split("\n").flatMap((line) => line.trimEnd().replace(/(?<=\S) +/g, " ") || []);
}
