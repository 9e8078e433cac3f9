import { ancestorsOf, commentAt, nodeAt } from "../../syntax/navigate";
import type { SyntaxFile } from "../../syntax/tree";
import { type Edit, insertAt } from "../../text/edits";
import { indentAt, lineEndOf, lineStartAt } from "../../text/lines";
import { encloses } from "../../text/span";
import type { Finding, Fix } from "../inspection/finding";
import { DIRECTIVE, type Suppression, suppressionsIn, UNKNOWN_RULE } from "./suppression";

/** Comments that silence a finding's rule: for its binding, then for the file. */
export function suppressionFixes(file: SyntaxFile, finding: Finding): Fix[] {
  const { code } = finding;
  if (code === "syntax-error" || code === UNKNOWN_RULE) return [];
  const existing = suppressionsIn(file);
  const start = placeFor(file, finding);
  const beside = existing.find(
    ({ isForFile, comment, covers }) =>
      !isForFile &&
      encloses(covers, finding) &&
      comment.previousTokenEnd === file.tokenEndBefore(start) &&
      comment.end < finding.start,
  );
  const atTop = existing.find(({ isForFile }) => isForFile);
  const here = extend(beside, code) ?? lineBefore(file, start, `# ${DIRECTIVE} ${code}`);
  const everywhere = extend(atTop, code) ?? firstLine(file, `# ${DIRECTIVE}-file ${code}`);
  return [
    { title: `Ignore ${code} here`, edits: [here], kind: "manual" },
    { title: `Ignore ${code} in this file`, edits: [everywhere], kind: "manual" },
  ];
}

function placeFor(file: SyntaxFile, finding: Finding): number {
  if (finding.owner && encloses(finding.owner, finding)) return finding.owner.start;
  const comment = commentAt(file, finding.start);
  if (comment) return comment.start;
  const node = nodeAt(file, finding.start);
  const member = [...ancestorsOf(node)].find(
    ({ kind }) => kind === "binding" || kind === "inherit" || kind === "formal",
  );
  return (member ?? node).start;
}

/** The new code goes first, since what ends the list may be a reason. */
function extend(suppression: Suppression | undefined, code: string): Edit | undefined {
  const first = suppression?.codes[0];
  return first && insertAt(first.start, `${code} `);
}

/** On a line of its own, since after other code it would speak of that code. */
function lineBefore({ text }: SyntaxFile, offset: number, comment: string): Edit {
  const before = text.slice(lineStartAt(text, offset), offset);
  const newLine = lineEndOf(text) + indentAt(text, offset);
  if (before.trim() === "") return insertAt(offset, comment + newLine);
  const start = offset - (before.length - before.trimEnd().length);
  return { start, end: offset, text: `${newLine}  ${comment}${newLine}  ` };
}

/** After a byte-order mark and `#!` lines, which only work at the very top. */
function firstLine({ text }: SyntaxFile, comment: string): Edit {
  return insertAt(/^\uFEFF?(?:#!.*\r?\n)*/.exec(text)?.[0].length ?? 0, comment + lineEndOf(text));
}
