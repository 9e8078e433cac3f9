/** A code span that shows any text, on one line. */
export function codeSpan(text: string): string {
  const line = text.replace(/\s+/g, (blank) => (/[\r\n]/.test(blank) ? " " : blank));
  const ticks = "`".repeat(longestBacktickRun(line) + 1);
  const padding = /^`|`$/.test(line) ? " " : "";
  return line === "" ? "` `" : ticks + padding + line + padding + ticks;
}

/** A code block that no text can close early. */
export function codeBlock(text: string, language: string): string {
  const fence = "`".repeat(Math.max(3, longestBacktickRun(text) + 1));
  return `${fence}${/^[\w+-]*/.exec(language)?.[0] ?? ""}\n${text}\n${fence}`;
}

/** Markdown that shows the text as it is. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*[\]|~]|&(?=#?\w+;)|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/g, "\\$&")
    .replaceAll("<", "&lt;")
    .replace(/^([ \t]*)([#>+=:-])/gm, "$1\\$2")
    .replace(/^([ \t]*\d+)([.)])(?=\s|$)/gm, "$1\\$2");
}

/** The first sentence of the first paragraph, on one line and still in Markdown. */
export function firstSentence(prose: string): string {
  const paragraph: string[] = [];
  for (const line of prose.split("\n").map((whole) => whole.trim())) {
    if (/^(?:```|~~~)/.test(line)) break;
    const isBreak = line === "" || /^(?::::|#+ |<!--|\[\]\{#[^}]*\}$)/.test(line);
    if (paragraph.length > 0 && (isBreak || /^(?:[-*+:>]|\d+\.) /.test(line))) break;
    if (!isBreak) paragraph.push(line);
  }
  const text = paragraph.join(" ");
  const stops = /(`+).{0,500}?\1|\[[^[\]]*\]|\b(?:e\.g|i\.e|etc|vs|cf)\.|([.!?])(?= [^a-z])/g;
  for (const match of text.slice(0, 2000).matchAll(stops))
    if (match[2]) return text.slice(0, match.index + 1);
  return text;
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest: number, run) => Math.max(longest, run.length), 0);
}
