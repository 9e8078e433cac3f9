// Bold, colour and wrapping, where standard output is a terminal. Piped output is plain text.
import { stripVTControlCharacters } from "node:util";
import { toPlainText, UNPRINTABLE } from "../doc/render";
import { renderBlocks } from "../doc/render/blocks";
import { type Format, PLAIN_TEXT } from "../doc/render/formats";
import { widthOf } from "./check/excerpt";

/** What a styler needs to know of `process.stdout`. */
export type Screen = Partial<Pick<NodeJS.WriteStream, "isTTY" | "columns">>;

/** The codes that switch each style on and off. */
const STYLES = { bold: [1, 22], faint: [2, 22], italic: [3, 23], link: [4, 24], code: [36, 39] } as const;
/** Longer lines are hard to read, however wide the window is. */
const WIDEST = 100;
/** Opens each line of a code block, which must not be wrapped. No printable text holds it. */
const VERBATIM = "\0";

const escapeOf = (code: number): string => `\x1b[${code}m`;

export class Styler {
  private readonly hasColour: boolean;

  constructor(
    private readonly screen: Screen = process.stdout,
    env: NodeJS.ProcessEnv = process.env,
  ) {
    this.hasColour = screen.isTTY === true && !env.NO_COLOR && env.TERM !== "dumb";
  }

  paint(style: keyof typeof STYLES, text: string): string {
    const [on, off] = STYLES[style];
    return this.hasColour && text !== "" ? escapeOf(on) + text + escapeOf(off) : text;
  }

  markdown(markdown: string): string {
    if (!this.screen.isTTY) return toPlainText(markdown);
    return renderBlocks(markdown.replace(UNPRINTABLE, ""), this.format())
      .split("\n")
      .map((line) => (line.includes(VERBATIM) ? line.replace(VERBATIM, "") : this.wrapped(line)))
      .join("\n");
  }

  /** Breaks a line at spaces. The further lines start below its first word, after any bullet. */
  wrapped(line: string): string {
    if (!this.screen.isTTY) return line;
    const width = Math.min(WIDEST, this.screen.columns || WIDEST);
    const opening = /^ *(?:(?:-|\d+[.)]) +)*/.exec(line)?.[0] ?? "";
    const [first = "", ...words] = line.slice(opening.length).split(" ");
    const lines = [opening + first];
    for (const word of words) {
      const longer = `${lines.at(-1)} ${word}`;
      if (widthOf(stripVTControlCharacters(longer)) <= width) lines[lines.length - 1] = longer;
      else if (word !== "") lines.push(" ".repeat(opening.length) + word);
    }
    return lines.join("\n");
  }

  private format(): Format {
    const open = new Set<string>();
    return {
      ...PLAIN_TEXT,
      // The author's line breaks give way to ours, but for those between the rows of a table.
      text: (text) => text.replace(/\n(?![ \t]*\|)[ \t]*/g, " "),
      // An entity can spell a control character.
      character: (source) => PLAIN_TEXT.character(source).replace(UNPRINTABLE, ""),
      emphasisMark: (mark) => {
        const [on, off] = STYLES[mark.length === 1 ? "italic" : "bold"];
        const isOpening = !open.delete(mark) && !!open.add(mark);
        return this.hasColour ? escapeOf(isOpening ? on : off) : "";
      },
      code: (code) => this.paint("code", code),
      link: (label, url) => PLAIN_TEXT.link(label === url ? "" : label, this.paint("link", url)),
      strong: (text) => this.paint("bold", text),
      codeBlock: (code) => code.replace(/^.+$/gm, (line) => `${VERBATIM}    ${this.paint("code", line)}`),
    };
  }
}
