import type { Doc, Word } from "../../doc/model";
import { replace } from "../../text/edits";
import { oncePer } from "../../text/once-per";
import { encloses, meets } from "../../text/span";
import { docFix, inFile } from "../inspection/documented";
import { staleNamesIn } from "../inspection/example-names";
import { documentedExample } from "../inspection/example-text";
import { breakIn, isAddedByProject } from "../inspection/lib-references";
import type { Rule } from "../inspection/rule";

const example = (name: string): string =>
  documentedExample(
    `The first port. See \`lib.lists.${name}\` for a way to pick others.`,
    "firstPort = 8000;",
  );

export const brokenReference: Rule = {
  code: "broken-reference",
  severity: "warning",
  fix: "manual",
  summary: "The doc mentions a member of `lib` that does not exist.",
  explanation: `The rule reads each \`lib.x.y\` in a code span or in a link to the nixpkgs manual, and reports it when
the set is fully known and lacks the name. The fix offers the nearest names.

A project may extend \`lib\`, so outside nixpkgs an unknown name directly below \`lib\` is reported only when it is one
slip away from a real one. Placeholders such as \`lib.foo\`, and names in a sentence that says they were removed or
renamed, are left alone. Without a nixpkgs nothing is reported.`,
  example: { before: example("fodlr"), after: example("foldr") },

  needs: (file) => file.hasBlockComment,
  *check({ docs, subject, inProject }) {
    for (const item of docs) {
      for (const reference of referencesIn(item.doc)) {
        const path = reference.text.split(".").slice(1);
        const broken = subject.evaluator.ask(() => breakIn(subject, path));
        if (!broken || isExcused(item.doc, reference, path[broken.index] ?? "")) continue;
        if (isAddedByProject(inProject, item.target, path)) continue;
        const set = ["lib", ...path.slice(0, broken.index)].join(".");
        const name = path[broken.index] ?? "";
        const start = reference.start + set.length + 1;
        const span = { start, end: start + name.length };
        if (staleNamesIn(subject, item).some((word) => meets(word, span))) continue;
        const [nearest] = broken.suggestions;
        yield {
          span: inFile(item, { start: reference.start, end: span.end }),
          binding: item.binding,
          message: `\`${set}\` has no \`${name}\`.${nearest ? ` The nearest name is \`${nearest}\`.` : ""}`,
          fixes: () =>
            broken.suggestions.map((other) =>
              docFix(item, `Change to \`${set}.${other}\``, "manual", [replace(span, other)]),
            ),
        };
      }
    }
  },
};

const REFERENCE = /(?:(?<=#function-library-)|(?<![\w'./-]))lib(?:\.[A-Za-z_][\w'-]*)+/g;
const PLACEHOLDER =
  /^(?:.|foo\w*|bar|baz|xyz|name|func|fn|function|(?:my|some|your)(?:[A-Z-].*)?|something|nix|so|rs)$|-$/;
const HISTORY =
  /\b(?:deprecat\w*|obsolete|removed|renamed|former(?:ly)?|previous(?:ly)?|used to|no longer|replace(?:s|ment)|old|legacy|not exist|no such|future|upstream\w*|proposed)\b/i;

const referencesIn = oncePer((doc: Doc): Word[] => {
  if (!doc.source.includes("lib.")) return [];
  return [...doc.source.matchAll(REFERENCE)].flatMap(({ 0: found, index: start }) => {
    // Old comments close a quote that a backtick opened with an apostrophe.
    const isQuoted = doc.dialect !== "rfc145" && doc.source[start + found.length] !== "`";
    const text = isQuoted && doc.source[start - 1] === "`" ? found.replace(/'$/, "") : found;
    const span = { start, end: start + text.length };
    // The manual writes a prime in an anchor as `-prime`.
    const isLink = doc.source.endsWith("](#function-library-", start) && !text.endsWith("-prime");
    return isLink || doc.codeSpans.some((code) => encloses(code, span)) ? [{ ...span, text }] : [];
  });
});

function isExcused({ source }: Doc, { start, end }: Word, name: string): boolean {
  if (PLACEHOLDER.test(name) || /[*<{$…]/.test(source.charAt(end))) return true;
  const boundary = /[.!?]\s|\n\s*\n/;
  const sentence = `${source.slice(0, start).split(boundary).at(-1)} ${source.slice(end).split(boundary)[0]}`;
  return HISTORY.test(sentence);
}
