import { distance } from "fastest-levenshtein";
import type { SectionKind } from "./model";

const TITLES: Readonly<Record<Exclude<SectionKind, "other">, RegExp>> = {
  inputs: /^(?:(?:function |input )?(?:arguments?|parameters?)|(?:function )?inputs?|args|params)\b/i,
  type: /^(?:type signature|signature|type)\b/i,
  examples: /^(?:usage examples?|example usages?|examples?)\b/i,
  output: /^(?:return values?|returns?|outputs?|result)\b/i,
  deprecated: /^(?:deprecated|deprecation)\b/i,
};

const SPELLINGS = "Inputs Input Arguments Parameters Type Examples Example Output Returns Deprecated".split(
  " ",
);
/** Words that are one slip away from a title. */
const OTHER_WORDS = new Set(["augments", "reruns", "retunes", "deprecates", "outpost", "outposts"]);

export interface Title {
  readonly kind: SectionKind;
  /** The length of the title proper. */
  readonly length: number;
  /** Where content on the heading's line starts. */
  readonly contentStart: number;
  /** The right spelling of a misspelt title. */
  readonly suggestion?: string;
}

/** Says which section a heading opens. */
export function readTitle(heading: string): Title {
  const other: Title = { kind: "other", length: heading.length, contentStart: heading.length };
  const known = knownTitle(heading);
  if (known) return known;
  const word = /^([A-Za-z]{3,12}):?$/.exec(heading)?.[1];
  const suggestion = word && SPELLINGS.find((title) => isSlipFor(word.toLowerCase(), title.toLowerCase()));
  if (!suggestion) return other;
  return { ...other, kind: knownTitle(suggestion)?.kind ?? "other", length: word.length, suggestion };
}

function knownTitle(heading: string): Title | undefined {
  for (const kind of ["inputs", "type", "examples", "output", "deprecated"] as const) {
    const length = TITLES[kind].exec(heading)?.[0].length;
    if (length === undefined) continue;
    const rest = heading.slice(length);
    const colon = /^(?:\(s\))?\s*(?:::?\s*|$)/.exec(rest)?.[0];
    if (colon !== undefined) return { kind, length, contentStart: length + colon.length };
    // "Type checking" and "Input validation" are other sections.
    const continues = kind === "type" ? /::|->/.test(rest) : kind === "deprecated" || kind === "examples";
    if (continues && rest.startsWith(" ")) return { kind, length, contentStart: length + 1 };
  }
  return undefined;
}

function isSlipFor(word: string, title: string): boolean {
  if (OTHER_WORDS.has(word)) return false;
  const edits = distance(word, title);
  if (edits === 2) return word.split("").sort().join("") === title.split("").sort().join("");
  // "Types", "Typo" and "Tape" are words; "Typ" and "Typpe" are not.
  return edits === 1 && (title.length > 4 || word.length < 4 || /(.)\1/.test(word));
}
