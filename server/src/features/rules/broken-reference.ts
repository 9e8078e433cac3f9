import type { Doc, Word } from "../../doc/model";
import { codeBoundTo } from "../../syntax/scans/binding-tokens";
import { selectionSpansIn } from "../../syntax/scans/fragments";
import type { SyntaxFile } from "../../syntax/tree";
import { replace } from "../../text/edits";
import { nearestWords } from "../../text/nearest";
import { oncePer } from "../../text/once-per";
import { encloses, meets, shift, sliceOf } from "../../text/span";
import { inFile } from "../inspection/docs/documented";
import { namesInExamples } from "../inspection/names/in-examples";
import { type Break, breakInLib, breakInOwnSet } from "../inspection/names/members";
import { oldNamesInExamples } from "../inspection/names/old";
import type { Report, Rule } from "../inspection/rule";
import { documentedExample } from "./page-example";

const example = (name: string): string =>
  documentedExample(
    `The first port. See \`lib.lists.${name}\` for a way to pick others.`,
    "firstPort = 8000;",
  );

export const brokenReference: Rule = {
  code: "broken-reference",
  severity: "warning",
  fix: "manual",
  summary: "A doc or an example names a member that `lib`, or the project's own set, does not have.",
  explanation: `The rule reads each \`lib.x.y\` in a code span, a link to the nixpkgs manual, an example, or the \`example\` of
an option, and reports it when the set is fully known and lacks the name. In a doc's examples it does the same for a set
that the file defines, or that the function itself is called from. The fix offers the nearest names.

A project may extend \`lib\`, so a name that one of its files binds is left alone. Outside nixpkgs, an unknown name directly
below \`lib\` is reported only when it is one slip away from a real one, or stands in an example and nowhere else.
Placeholders such as \`lib.foo\`, and names in a sentence that says they were removed or renamed, are left alone. Without a
nixpkgs nothing is said of \`lib\`.`,
  example: { before: example("fodlr"), after: example("foldr") },

  needs: ({ hasBlockComment, file }) => hasBlockComment || referencesInOptions(file).length > 0,
  *check({ docs, subject, inProject }) {
    for (const item of docs) {
      const inProse = referencesIn(item.doc);
      for (const word of [...inProse, ...namesInExamples(item).selections]) {
        const isCode = !inProse.includes(word);
        const path = word.text.split(".");
        const reference = { ...word, ...inFile(item, word) };
        const broken =
          (path[0] === "lib" ? breakInLib(inProject, path, reference, isCode) : undefined) ??
          (isCode ? breakInOwnSet(subject, item, path) : undefined);
        if (!broken || (!isCode && isHistory(item.doc, word))) continue;
        const report = reportOf(subject.file, reference, broken);
        // The function's own old name is `stale-example`'s to report.
        const isOld = oldNamesInExamples(subject, item).some((old) => meets(old, word));
        if (report && !isOld) yield { ...report, binding: item.binding };
      }
    }
    for (const reference of referencesInOptions(subject.file)) {
      const broken = breakInLib(inProject, reference.text.split("."), reference, true);
      const report = broken && reportOf(subject.file, reference, broken);
      if (report) yield report;
    }
  },
};

/** Undefined for a placeholder, such as `lib.foo` or `lib.fold*`. */
function reportOf({ text }: SyntaxFile, reference: Word, { index, names }: Break): Report | undefined {
  const path = reference.text.split(".");
  const [set, name = ""] = [path.slice(0, index).join("."), path[index]];
  if (PLACEHOLDER.test(name) || /[*<{$…]/.test(text.charAt(reference.end))) return undefined;
  const start = reference.start + set.length + 1;
  const span = { start, end: start + name.length };
  const nearest = nearestWords(name, names);
  return {
    span: { start: reference.start, end: span.end },
    message: `There is no \`${set}.${name}\`.${nearest[0] ? ` The nearest name is \`${nearest[0]}\`.` : ""}`,
    fixes: () =>
      nearest.map((other) => ({
        title: `Change to \`${set}.${other}\``,
        kind: "manual",
        edits: [replace(span, other)],
      })),
  };
}

/** The `lib.a.b` of `example = literalExpression "lib.a.b 1";`, or of `example = lib.a.b 1;`. */
function referencesInOptions({ text, tokens }: SyntaxFile): Word[] {
  if (!text.includes("example") || !text.includes("mkOption")) return [];
  return codeBoundTo(tokens, "example", "literalExpression")
    .flatMap((code) => selectionSpansIn(sliceOf(text, code)).map((span) => shift(span, code.start)))
    .map((span) => ({ ...span, text: sliceOf(text, span) }))
    .filter((word) => word.text.startsWith("lib.") && !word.text.startsWith("lib.literal"));
}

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

function isHistory({ source }: Doc, { start, end }: Word): boolean {
  const boundary = /[.!?]\s|\n\s*\n/;
  const sentence = `${source.slice(0, start).split(boundary).at(-1)} ${source.slice(end).split(boundary)[0]}`;
  return HISTORY.test(sentence);
}
