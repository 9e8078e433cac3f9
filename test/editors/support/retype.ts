import { lex, tokensIn } from "../../../server/src/syntax/lexer";
import { Token } from "../../../server/src/syntax/tokens";
import { settledState } from "./probe";

const CLOSERS = { "(": ")", "[": "]", "{": "}" };

/**
 * Types a text into the open editor as a person does: no leading spaces, Enter at each line's end, and the arrow key
 * past a closer that the editor has put on a later line. The popup has time to open before Space and Enter.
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

  async function typeName(name, next) {
    const half = accepts && name.length > 3 ? Math.ceil(name.length / 2) : 0;
    await page.keyboard.type(name.slice(0, half));
    const isAccepted = half > 0 && (await settle()).selected === name;
    if (isAccepted) accepted.push(name);
    await (isAccepted ? page.keyboard.press("Enter") : page.keyboard.type(name.slice(half)));
    // The end of a line is waited for anyway.
    if (isAccepted || next === " ") await settle();
  }

  /** The brackets of earlier lines. The editor closes none while the lines above are still to be tokenised. */
  const open = [];
  let openOnLine = [];

  function noteOpenBrackets({ text, cursor }) {
    const added = [];
    for (const closer of openOnLine.toReversed()) {
      const owed = [...open, ...added].filter((each) => each.isClosed && each.closer === closer).length;
      added.unshift({ closer, isClosed: text.slice(cursor).split(closer).length - 1 > owed });
    }
    open.push(...added);
    openOnLine = [];
  }

  /** Whether the editor had put the closer there, on the same line or a later one. */
  async function movePast(closer, { text, cursor }, { isOnLaterLine }) {
    const space = /^\s*/.exec(text.slice(cursor))[0];
    const isOwn = closer.length > 1 || (open.at(-1)?.closer === closer && open.at(-1).isClosed);
    if (!isOwn || !text.startsWith(closer, cursor + space.length) || space.includes("\n") !== isOnLaterLine)
      return false;
    for (let left = space.length + closer.length; left > 0; left--) await page.keyboard.press("ArrowRight");
    if (closer.length === 1) open.pop();
    return true;
  }

  for (let at = 0; at < original.trimEnd().length;) {
    const char = original[at];
    if (nameEnds.has(at)) {
      await typeName(original.slice(at, (at = nameEnds.get(at))), original[at]);
    } else if (char === "\n") {
      const [gap, closer = ""] = /^\n[ \t]*([)\]}]|''(?![$'\\])|\*\/)?/.exec(original.slice(at));
      if (accepts && /\w/.test(original[at - 1])) await page.keyboard.type(" ");
      const state = await settle();
      noteOpenBrackets(state);
      let hasMoved = closer !== "" && (await movePast(closer, state, { isOnLaterLine: true }));
      if (!hasMoved) {
        await page.keyboard.press("Enter");
        await colouring(page);
        hasMoved = closer.length > 1 && (await movePast(closer, await settle(), { isOnLaterLine: false }));
      }
      at += gap.length - (hasMoved ? 0 : closer.length);
    } else {
      if (char === openOnLine.at(-1)) openOnLine.pop();
      else if (char === open.at(-1)?.closer) {
        if (await movePast(char, await settle(), { isOnLaterLine: false })) {
          at++;
          continue;
        }
        open.pop();
      }
      if (char in CLOSERS) openOnLine.push(CLOSERS[char]);
      await page.keyboard.type(original[at++]);
      // These ask for a list. An answer that came only during a later word would open the list for that word.
      if ('.`"/*'.includes(char)) await settle();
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

/** VS Code colours new lines when it is idle, and until then offers words even in a comment. A person leaves it that time. */
function colouring(page) {
  return page.evaluate(async () => {
    await new Promise((done) => setTimeout(done, 60));
    await new Promise((done) => requestIdleCallback(done));
  });
}
