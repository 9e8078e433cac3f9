import { sliceOf } from "../text/span";
import { blockDepthChange, type Line, nextFilled, skip } from "./lines";
import { isLinkDefinition } from "./links";
import type { Input } from "./model";
import { readTerm, type Term } from "./term";

/** The lines of one entry of a list. */
export interface ListItem {
  readonly form: NonNullable<Input["form"]>;
  /** Every line, as written. */
  readonly lines: readonly Line[];
  /** The lines that hold its terms, without a bullet. Mostly there is one. */
  readonly heads: readonly Line[];
  /** What it says, without the marks that open definitions. */
  readonly body: readonly Line[];
}

export interface Split {
  readonly entries: ListItem[];
  /** The lines that belong to no entry. */
  readonly prose: Line[];
}

/** `aside` opens the last paragraph of prose since the previous entry. */
type Reader = (lines: readonly Line[], index: number, aside: Line | undefined) => ListItem | undefined;

const BULLET = /^(?:[-*+]|\d{1,3}[.)])(?=\s)/;
/** So many names, one to a line, may share a definition. More are a list of something else. */
const MAX_SHARED_TERMS = 12;

/** The arguments of an Inputs section, in whichever way they are listed. */
export function splitArguments(lines: readonly Line[]): Split {
  return split(lines, (all, index, aside) => {
    // Prose between entries may lead into a list of something else.
    const isOtherList =
      aside !== undefined &&
      !/^(?!returns?\b).*\b(?:optional|required|arguments|parameters)\b/i.test(aside.text);
    return definitionAt(all, index, true) ?? (isOtherList ? undefined : itemAt(all, index, true));
  });
}

/** The named definitions nested in an entry. */
export function splitAttributes(lines: readonly Line[]): Split {
  return split(lines, (all, index) => definitionAt(all, index, false));
}

/** The named bullets of a description. */
export function splitBullets(lines: readonly Line[]): Split {
  return split(lines, (all, index) => itemAt(all, index, false));
}

function split(lines: readonly Line[], read: Reader): Split {
  const result: Split = { entries: [], prose: [] };
  let afterEntry = 0;
  let openBlocks = 0;
  let aside: Line | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (!line) break;
    const opensParagraph = index === afterEntry || !lines[index - 1]?.text || line.opensDefinition;
    openBlocks = Math.max(0, openBlocks + blockDepthChange(line));
    const mayOpen = line.text && !line.fenced && !isBreak(line) && openBlocks === 0;
    const entry =
      mayOpen && (opensParagraph || interrupts(lines, index)) ? read(lines, index, aside) : undefined;
    if (entry) {
      result.entries.push(entry);
      afterEntry = index + entry.lines.length;
      index = afterEntry - 1;
      aside = undefined;
    } else {
      result.prose.push(line);
      const isAside = mayOpen && opensParagraph && result.entries.length > 0 && !BULLET.test(line.text);
      if (isAside) aside = line;
    }
  }
  return result;
}

/** Whether a line opens an entry even in the middle of a paragraph. */
function interrupts(lines: readonly Line[], index: number): boolean {
  const line = lines[index];
  if (!line) return false;
  if (BULLET.test(line.text) || lines[index - 1]?.text.endsWith(":")) return true;
  return isDefinition(lines[nextFilled(lines, index + 1)]) && wholeTerm(line) !== undefined;
}

function definitionAt(lines: readonly Line[], index: number, mayBePhrase: boolean): ListItem | undefined {
  const head = lines[index];
  if (!head || isDefinition(head)) return undefined;
  let last = index;
  const isQuoted = (line: Line | undefined): boolean =>
    line !== undefined && wholeTerm(line)?.isMarked === true;
  while (last < index + MAX_SHARED_TERMS && isQuoted(lines[last + 1]) && isQuoted(lines[last])) last++;
  const opener = nextFilled(lines, last + 1);
  const mark = lines[opener];
  if (!mark || !isDefinition(mark) || BULLET.test(head.text)) return undefined;
  if (!mayBePhrase && !wholeTerm(head)) return undefined;
  const end = endOf(lines, opener, (line, previous, at) => {
    if (isDefinition(line)) return true;
    // An unindented list after a definition still belongs to it.
    if (line.indent > head.indent || BULLET.test(line.text)) return true;
    return (
      isLazy(line, previous) && !(interrupts(lines, at) && isDefinition(lines[nextFilled(lines, at + 1)]))
    );
  });
  const body = lines
    .slice(opener, end)
    .map((line) =>
      isDefinition(line) && line.indent <= mark.indent ? { ...skip(line, 1), opensDefinition: true } : line,
    );
  return { form: "definition", lines: lines.slice(index, end), heads: lines.slice(index, last + 1), body };
}

function itemAt(lines: readonly Line[], index: number, isArgument: boolean): ListItem | undefined {
  const line = lines[index];
  if (!line) return undefined;
  const bullet = BULLET.exec(line.text)?.[0] ?? (isDefinition(line) ? ":" : "");
  const head = skip(line, bullet.length);
  const term = itemTerm(head, bullet !== "");
  if (!head.text || (!term && !(isArgument && BULLET.test(line.text)))) return undefined;
  if (!isArgument && !bullet && !term?.isMarked) return undefined;
  // "- `name`" may have its text in definitions below it, indented or not.
  const isOwnDefinition = (next: Line): boolean =>
    BULLET.test(line.text) && isDefinition(next) && next.indent === line.indent;
  const end = endOf(lines, index, (next, previous) => {
    if (next.opensDefinition) return false;
    if (isOwnDefinition(next) && previous?.text) return true;
    if (next.indent > line.indent || (!bullet && BULLET.test(next.text))) return true;
    return isLazy(next, previous) && !BULLET.test(next.text) && !isDefinition(next) && !itemTerm(next, false);
  });
  const rest = lines.slice(index + 1, end);
  const indent = rest.find((next) => next.text)?.indent ?? 0;
  const first = { ...skip(head, term?.restStart ?? 0), indent, opensDefinition: false };
  const body = [
    first,
    ...rest.map((next, at) =>
      (at <= 1 && isDefinition(next)) || isOwnDefinition(next) ? skip(next, 1) : next,
    ),
  ];
  return { form: "item", lines: lines.slice(index, end), heads: [head], body };
}

/** The index after the last line, from `first` on, that belongs to an entry. */
function endOf(
  lines: readonly Line[],
  first: number,
  belongs: (line: Line, previous: Line | undefined, index: number) => boolean,
): number {
  let last = first;
  for (let at = nextFilled(lines, first + 1); at < lines.length; at = nextFilled(lines, at + 1)) {
    const line = lines[at];
    const previous = lines[at - 1];
    if (!line || !((line.fenced && previous?.fenced) || belongs(line, previous, at))) break;
    last = at;
  }
  return last + 1;
}

/** The term of a line that holds nothing else, or else a description that is clearly set off. */
export function wholeTerm(line: Line): Term | undefined {
  const term = line.fenced ? undefined : readTerm(line.text);
  if (!term || !isName(line, term)) return undefined;
  return term.restStart === line.text.length || (term.isMarked && term.isSeparated) ? term : undefined;
}

/** The term that opens a list item, or a line that reads like one. */
export function itemTerm(line: Line, hasBullet: boolean): Term | undefined {
  const term = readTerm(line.text);
  if (!term || !isName(line, term)) return undefined;
  const isAlone = term.restStart === line.text.length;
  if (term.isSeparated || (isAlone && (hasBullet || term.isMarked))) return term;
  const isSpaced = /\s/.test(line.text[term.restStart - 1] ?? "");
  return hasBullet && isSpaced && (term.isMarked || term.annotation) ? term : undefined;
}

/** "Options", "**Note**" and `null` are no names of arguments. */
function isName(line: Line, term: Term): boolean {
  return term.names.every((name) => {
    const text = sliceOf(line.text, name);
    if (/^(?:true|false|null|e\.g|i\.e)$/.test(text)) return false;
    return line.text[name.start - 1] === "`" || !/^(?:[A-Z][a-z]+|NOTE|TODO|FIXME|WARNING|NB)$/.test(text);
  });
}

function isLazy(line: Line, previous: Line | undefined): boolean {
  return Boolean(previous?.text) && !line.opensDefinition && !isBreak(line);
}

function isDefinition(line: Line | undefined): boolean {
  return line !== undefined && !line.fenced && /^:(?:\s|$)/.test(line.text);
}

function isBreak(line: Line): boolean {
  return /^(?::::|#+\s|>|<!--)/.test(line.text) || isLinkDefinition(line);
}
