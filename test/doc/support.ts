import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parseDoc } from "../../server/src/doc/parse";
import { applyEdits } from "../../server/src/text/edits";
import { encloses, sliceOf } from "../../server/src/text/span";
import { nixFilesIn } from "../support/environment";

export const SPACING = { indent: "  ", lineEnd: "\n" };

/** A doc comment at column 2 around lines of Markdown. */
export function comment(text) {
  return `/**\n${text.replace(/^(?=.)/gm, "    ")}\n  */`;
}

export function docOf(text) {
  return parseDoc(comment(text), 2);
}

export function withInputs(list) {
  return docOf(`Does a thing.\n\n# Inputs\n\n${list}`);
}

export function edited(doc, edits, column = 2) {
  const source = applyEdits(doc.source, edits);
  if (source.startsWith("/*")) assert.equal(source.indexOf("*/", 2), source.length - 2, source);
  return parseDoc(source, column);
}

/** Names in order: a phrase is quoted, and attributes follow in braces. */
export function shape(inputs) {
  return inputs
    .map(({ term, isName, attributes }) => {
      const name = isName ? term.text : `"${term.text}"`;
      return attributes.length > 0 ? `${name}{${shape(attributes)}}` : name;
    })
    .join(" ");
}

export function everyInput(inputs) {
  return inputs.flatMap((input) => [input, ...everyInput(input.attributes), ...everyInput(input.bullets)]);
}

/** Every span lies in the source, and every word stands where it says. */
export function assertSpans(doc) {
  const inputs = everyInput(doc.inputs);
  const words = [
    ...doc.codeSpans,
    ...doc.anchors,
    ...doc.sections.map((section) => section.title),
    ...doc.examples.map((example) => example.title),
    ...inputs.flatMap((input) => [input.term, input.presence, input.fallback]),
    doc.type?.name,
  ].filter(Boolean);
  const parts = inputs.flatMap((input) => [input, input.filler, input.annotation, input.fallbackClause]);
  for (const span of [...words, ...parts, ...doc.sections, ...doc.examples, ...doc.defects, doc.type]) {
    assert.ok(
      !span || (0 <= span.start && span.start <= span.end && span.end <= doc.source.length),
      "bounds",
    );
  }
  for (const word of words)
    if (!word.text.includes("\n") && word.start < word.end)
      assert.equal(sliceOf(doc.source, word), word.text);
  for (const input of inputs) assert.ok(encloses(input, input.term), "term in entry");
  for (const section of doc.sections) assert.ok(encloses(section, section.title), "title in section");
  for (const { code, sourceOffset } of doc.examples) {
    for (const { index } of code.matchAll(/\S+/g)) assert.equal(doc.source[sourceOffset(index)], code[index]);
  }
}

/** The comments that open a line, found without a Nix parser. */
export function commentsIn(folder) {
  return nixFilesIn(folder).flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/^([ \t]*)(\/\*[^]*?\*\/|#.*(?:\n[ \t]*#.*)+)/gm)].map(
      ([, indent, source]) => ({ file, source, spacing: { indent, lineEnd: "\n" } }),
    ),
  );
}
