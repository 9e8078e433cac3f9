/** Stands for an escape while indentation is measured, as escaped white space is not indentation. */
const HELD = "\0";
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };
const INDENTED_ESCAPE = /''(?:['$]|\\[^])|\0/g;

/** The value of the text between the interpolations of a `"` string. */
export function readQuoted(pieces: readonly string[]): string[] {
  return pieces.map((piece) =>
    piece.replace(/\\([^])|\r\n?/g, (_, char?: string) => (char === undefined ? "\n" : unescape(char))),
  );
}

/** The value of the text between the interpolations of a `''` string. */
export function readIndented(pieces: readonly string[]): string[] {
  const escapes: string[] = [];
  const masked = pieces.map((piece, index) =>
    (index === 0 ? piece.replace(/^ *\n/, "") : piece).replace(INDENTED_ESCAPE, (escape) => {
      escapes.push(
        escape === "'''" ? "''" : escape.length === 4 ? unescape(escape.slice(3)) : escape.slice(-1),
      );
      return HELD;
    }),
  );
  const indent = commonIndent(masked.join(HELD));
  let restored = 0;
  return masked.map((piece, index) => {
    const lines = piece.split("\n").map((line, row, all) => {
      if (row === 0 && index > 0) return line;
      const spaces = leadingSpaces(line);
      const isLast = row > 0 && row === all.length - 1 && index === masked.length - 1;
      return isLast && spaces === line.length ? "" : line.slice(Math.min(indent, spaces));
    });
    return lines.join("\n").replaceAll(HELD, () => escapes[restored++] ?? "");
  });
}

function commonIndent(text: string): number {
  let indent = Infinity;
  for (const line of text.split("\n")) {
    const spaces = leadingSpaces(line);
    if (spaces < line.length) indent = Math.min(indent, spaces);
  }
  return indent;
}

function leadingSpaces(line: string): number {
  let count = 0;
  while (line[count] === " ") count++;
  return count;
}

function unescape(char: string): string {
  return ESCAPED[char] ?? char;
}
