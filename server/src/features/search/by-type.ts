import { parseType } from "../../doc/type";
import type { Candidate } from "./model";

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\b(?:list ?of|list) (\w+)/g, "[$1]"],
  [
    /\b(?:attrs|attrset|set|attribute set)\b|\{\s*(?:\.\.\.\s*)?\}|\{\s*\[string\]\s*:+\s*any;?\s*\}/g,
    "attrset",
  ],
  [/\bboolean\b/g, "bool"],
  [/\bstr\b/g, "string"],
  [/\binteger\b/g, "int"],
];

export function isTypeQuery(query: string): boolean {
  return /->|→/.test(query);
}

/** Those of this type, whatever its variables are called; then with its arguments in another order; then those that hold it. */
export function rankByType<T extends Candidate>(candidates: readonly T[], query: string): T[] {
  const wanted = partsOf(query);
  const text = wanted.join("->");
  const rankOf = (type: string): number => {
    const parts = partsOf(type);
    if (renamed(parts) === renamed(wanted)) return 0;
    if (renamed(inAnyOrder(parts)) === renamed(inAnyOrder(wanted))) return 1;
    const isEnd = renamed(parts.slice(-wanted.length)) === renamed(wanted);
    return isEnd ? 2 : parts.join("->").includes(text) ? 3 : -1;
  };
  return candidates
    .flatMap((candidate) => {
      const { type, kind } = candidate;
      return type && kind !== "option"
        ? [{ candidate, rank: rankOf(type), parts: partsOf(type).length }]
        : [];
    })
    .filter(({ rank }) => rank >= 0)
    .sort(
      (a, b) =>
        a.rank - b.rank ||
        Number(!!a.candidate.isDeprecated) - Number(!!b.candidate.isDeprecated) ||
        a.parts - b.parts,
    )
    .map(({ candidate }) => candidate);
}

/** The arguments and the result, in one spelling. */
function partsOf(type: string): string[] {
  const { parameters = [], result = "" } = parseType(type.replaceAll("→", "->")) ?? {};
  return [...parameters, result].map((part) =>
    SPELLINGS.reduce((text, [pattern, spelt]) => text.replace(pattern, spelt), part.toLowerCase()).replace(
      /\s+/g,
      "",
    ),
  );
}

/** `x -> [x]` and `a -> [a]` both become `0->[0]`. */
function renamed(parts: readonly string[]): string {
  const variables: string[] = [];
  return parts.join("->").replace(/\b[a-z]\d?\b/g, (name) => {
    if (!variables.includes(name)) variables.push(name);
    return String(variables.indexOf(name));
  });
}

function inAnyOrder(parts: readonly string[]): string[] {
  const shapeOf = (part: string): string => renamed([part]);
  return [
    ...parts.slice(0, -1).sort((a, b) => shapeOf(a).localeCompare(shapeOf(b), "en")),
    ...parts.slice(-1),
  ];
}
