import { codeSpan } from "../markdown-text";
import { PLACEHOLDERS } from "../placeholders";
import { IDENTIFIER } from "../term";

/** An argument or attribute to write an entry for. */
export interface NewEntry {
  /** Absent for a set pattern without an `@` name. */
  readonly name?: string;
  /** The source of its default. */
  readonly fallback?: string;
  /** Markdown; without it, the entry gets a placeholder. */
  readonly description?: string;
  readonly attributes?: readonly NewEntry[];
}

/** How the entries of one list are written. */
export interface EntryStyle {
  /** A bullet or a heading's marks, with the space after it. */
  readonly marker: string;
  /** The backticks, emphasis or brackets around a name. */
  readonly opener: string;
  readonly closer: string;
  /** The `options.` of `options.port`. */
  readonly owner?: string;
  /** Between the term and a description on the same line; absent where that has a line of its own. */
  readonly separator?: string;
  /** What opens the description's own line. */
  readonly definitionMark: string;
  /** Whether a blank line follows the term. */
  readonly isLoose: boolean;
}

export const NIXPKGS_STYLE: EntryStyle = {
  marker: "",
  opener: "`",
  closer: "`",
  definitionMark: ": ",
  isLoose: true,
};

const NESTED_STYLE: EntryStyle = { ...NIXPKGS_STYLE, isLoose: false };
/** A longer default would not fit on its entry's line. */
const MAX_FALLBACK_LENGTH = 80;

/** The lines of a definition list. */
export function definitionLines(parameters: readonly NewEntry[], isNested = false): string[] {
  const style = isNested ? NESTED_STYLE : NIXPKGS_STYLE;
  return parameters.flatMap((parameter) => ["", ...entryLines(parameter, style)]).slice(1);
}

export function entryLines(parameter: NewEntry, style: EntryStyle): string[] {
  const { description, attributes = [] } = parameter;
  const [first = "", ...more] = (description?.trim() || PLACEHOLDERS.input).split(/\r\n?|\n/);
  const rest = attributes.length > 0 ? [...more, "", ...definitionLines(attributes, true)] : more;
  const term = style.marker + termText(parameter, style);
  if (style.separator !== undefined) {
    // A phrase cannot be told from its description on one line.
    const isPhrase = parameter.name === undefined && !description;
    return [
      isPhrase ? term : term + style.separator + first,
      ...indented(rest, Math.max(2, style.marker.length)),
    ];
  }
  const gap = style.isLoose ? [""] : [];
  return [term, ...gap, style.definitionMark + first, ...indented(rest, style.definitionMark.length)];
}

function termText({ name, fallback }: NewEntry, { opener, closer, owner = "" }: EntryStyle): string {
  if (name === undefined) return "Structured function argument";
  // Outside backticks, a capital makes a phrase and an underscore makes emphasis.
  const isPlain = IDENTIFIER.test(name) && (opener.endsWith("`") || /^[a-z].*(?<!_)$/.test(name));
  const term = isPlain ? opener + owner + name + closer : codeSpan(name);
  if (fallback === undefined) return term;
  return isWritable(fallback) ? `${term} (optional, default: ${codeSpan(fallback)})` : `${term} (optional)`;
}

/** Whether a default fits a code span unchanged. One that does not is left to the code. */
export function isWritable(fallback: string): boolean {
  return (
    /^\S(?:.*\S)?$/.test(fallback) && fallback.length <= MAX_FALLBACK_LENGTH && !/\*\/|`{8}/.test(fallback)
  );
}

export function indented(lines: readonly string[], width: number): string[] {
  return lines.map((line) => line && " ".repeat(width) + line);
}
