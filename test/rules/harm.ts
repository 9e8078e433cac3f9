// What no fix may do to a doc: lose or reorder its words, lose a link, hide text from the hover, or invent text.
import { docOfName } from "../../server/src/describe/docs/comments";
import { hover } from "../../server/src/features/hover/hover";
import { lambdasOf } from "../../server/src/syntax/lambdas";
import { ancestorsOf, nodeAt } from "../../server/src/syntax/navigate";
import { isInCode } from "../../server/src/syntax/scans/words";
import { applyEdits } from "../../server/src/text/edits";
import { encloses, sliceOf } from "../../server/src/text/span";

/** Labels that become headings, and the marks of a default, which `stale-default` is there to change. */
const LABELS = /^(?:examples?|type|inputs|arguments|args|parameters)$/;
const MARKS = /^(?:optional|required|defaults?|to|value)$/;

/** Reads the function before a fix, and gives a judge of the file after it. */
export function harmTo(subject, finding, fix) {
  const { file } = subject;
  const name = finding.owner && nameEndingAt(file, finding.owner.end);
  if (!name || fix.kind === "manual") return () => undefined;
  const isCorrected = correctedBy(finding);
  const passages = passagesOf(name, finding).map((text) =>
    wordsIn(text).filter((word) => !isCorrected(word)),
  );
  const written = new Set(passages.flat());
  const guessed = guessedWords(name, finding);
  const shown = shownAt(subject, name).filter((word) => written.has(word) && !guessed.includes(word));
  const before = sliceOf(file.text, finding.owner);
  const growth = applyEdits(file.text, fix.edits).length - file.text.length;

  return (next) => {
    const end = finding.owner.end + growth;
    const after = next.file.text.slice(Math.min(finding.owner.start, fix.edits[0].start), end);
    const moved = passages.map((words) => firstOutOfOrder(words, wordsIn(after))).find(Boolean);
    const lostLink = linksIn(before).find((link) => !after.includes(link));
    const nowShown = new Set(shownAt(next, nameEndingAt(next.file, end)));
    const hidden = shown.find((word) => !nowShown.has(word));
    const invents = fix.kind !== "stub" && after.split("TODO").length > before.split("TODO").length;
    return (
      (moved && `loses or moves "${moved}"`) ||
      (lostLink && `loses the link ${lostLink}`) ||
      (hidden && `hides "${hidden}" from the hover`) ||
      (invents && "writes a placeholder")
    );
  };
}

function nameEndingAt(file, end) {
  const node = nodeAt(file, end - 1);
  return [node, ...ancestorsOf(node)]
    .find((each) => each.kind === "binding" && each.end === end)
    ?.path.at(-1);
}

/** The stretches that may move as a whole: the type, an entry that is out of order, a comment on an argument. */
function passagesOf(name, { code }) {
  const { file, parent: binding } = name;
  const placed = docOfName(name);
  const heads = {
    start: binding.start,
    end: lambdasOf(binding.value).at(-1)?.body.start ?? binding.value.start,
  };
  const comments = file.comments.filter(
    (comment) => encloses(heads, comment) && comment.start !== placed?.start,
  );
  const remarks = comments.map((comment) => sliceOf(file.text, comment));
  // A reminder stays a comment, and is no text for the hover.
  if (!placed || placed.doc.dialect === "data" || /^#\s*(?:TODO|FIXME|XXX|HACK)/.test(placed.doc.source))
    return remarks;
  const { source, sections, inputs } = placed.doc;
  const entries = inputs.filter((input, index) => input.start !== inputs[index - 1]?.start);
  const movable = code === "argument-order" ? entries : sections.filter(({ kind }) => kind === "type");
  const rest = applyEdits(
    source,
    movable.map(({ start, end }) => ({ start, end, text: " " })),
  );
  // The number of an entry stays in its place.
  return [rest, ...movable.map((span) => sliceOf(source, span).replace(/^\d+/, "")), ...remarks];
}

/** The words that a finding quotes as wrong. */
function correctedBy({ code, message }) {
  const quoted = /^(?:stale-|malformed-doc)/.test(code)
    ? wordsIn((message.match(/`[^`]*`|"\w+"/g) ?? []).join())
    : [];
  return (word) =>
    quoted.includes(word) ||
    LABELS.test(word) ||
    (code === "stale-default" && (MARKS.test(word) || /\d/.test(word)));
}

/** An entry whose name the code lacks is shown by its place, which a fix to another entry may rightly take. */
function guessedWords(name, { code }) {
  const doc = /argument/.test(code) ? docOfName(name)?.doc : undefined;
  const all = (doc?.inputs ?? []).flatMap((input) => [input, ...input.attributes]);
  const stale = all.filter(({ term }) => !isInCode(name.file, term.text, name.parent));
  return stale.flatMap((input) => wordsIn(sliceOf(doc.source, input)));
}

function shownAt(subject, name) {
  const markdown = hover(subject, name.start + 1, () => "")?.markdown ?? "";
  // An undocumented function shows its code.
  const isCode = docOfName(name) === undefined || docOfName(name).doc.dialect === "plain";
  return wordsIn(
    isCode
      ? markdown.replace(/```nix\n[^]*?```/g, (block) => (block.includes(`${name.text} =`) ? "" : block))
      : markdown,
  );
}

function firstOutOfOrder(words, within) {
  let at = -1;
  return words.find((word) => (at = within.indexOf(word, at + 1)) < 0);
}

function linksIn(text) {
  return text.match(/https?:\/\/[^\s*]+|\[[^\]\n]+\](?:\([^\s)]+\)|\[[^\]\n]+\]|: \S+$)/gm) ?? [];
}

function wordsIn(text) {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}
