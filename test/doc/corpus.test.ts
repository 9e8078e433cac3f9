import assert from "node:assert/strict";
import { addInputs } from "../../server/src/doc/edit/add";
import { convertLegacy } from "../../server/src/doc/edit/convert";
import { removeOptionality, setFallback, setPresence } from "../../server/src/doc/edit/defaults";
import { removeInput } from "../../server/src/doc/edit/remove";
import { renameInput } from "../../server/src/doc/edit/rename";
import { reorderInputs } from "../../server/src/doc/edit/reorder";
import { addExamplesSection, addTypeSection } from "../../server/src/doc/edit/sections";
import { parseDoc } from "../../server/src/doc/parse";
import { toMarkdown } from "../../server/src/doc/render";
import { requireCorpus } from "../support/environment";
import { assertSpans, commentsIn, edited, everyInput } from "./support";

const names = (inputs) => inputs.map((input) => input.term.text);
const words = (text) => text.toLowerCase().match(/[a-z\d]+/g) ?? [];

for (const repository of ["nixpkgs.lib", "nixpkgs.lib-2023", "home-manager", "corepkgs", "styx"]) {
  describe(`the comments of ${repository}`, () => {
    let comments;

    function forEachDoc(test, check) {
      comments ??= commentsIn(requireCorpus(test, repository));
      for (const { file, source, spacing } of comments) {
        const doc = parseDoc(source, spacing.indent.length);
        try {
          check(doc, spacing, (edits) => edited(doc, edits, spacing.indent.length));
        } catch (error) {
          throw new Error(`${file}: ${error.message}\n${source}`, { cause: error });
        }
      }
    }

    it("have true spans, and render without nixpkgs markup", function () {
      forEachDoc(this, (doc) => {
        assertSpans(doc);
        if (doc.dialect !== "rfc145" || doc.defects.length > 0) return;
        const prose = [
          ...doc.sections.map(({ body }) => body),
          ...everyInput(doc.inputs).map((i) => i.description),
        ];
        for (const text of [doc.description, ...prose]) {
          assert.doesNotMatch(toMarkdown(text), /:::|\{#|\]\(#|^\s*: |\d\\\. Function argument/m);
        }
      });
    });

    it("take an entry at any place, and lose or rename any one", function () {
      forEachDoc(this, (doc, spacing, apply) => {
        const lists = [(inputs) => inputs, ...doc.inputs.map((_, at) => (inputs) => inputs[at].attributes)];
        for (const list of lists) {
          const old = names(list(doc.inputs));
          const after = (edits) => names(list(apply(edits).inputs));
          for (const [index, input] of list(doc.inputs).entries()) {
            const sharers = list(doc.inputs).filter(({ start }) => start === input.start);
            const first = list(doc.inputs).indexOf(sharers[0]);
            const add = (place) => after(addInputs(doc, [{ name: "added" }], place, spacing));
            assert.deepEqual(add({ before: input }), old.toSpliced(first, 0, "added"));
            assert.deepEqual(add({ after: input }), old.toSpliced(first + sharers.length, 0, "added"));
            if (input.isName) assert.deepEqual(after(renameInput(doc, input, "new")), old.with(index, "new"));
            if (input.attributes.some(({ start }) => start > input.end)) continue;
            assert.deepEqual(after(removeInput(doc, input)), old.toSpliced(index, 1));
          }
          const reversed = list(doc.inputs).toReversed();
          if (old.length > 1) assert.deepEqual(after(reorderInputs(doc, reversed)), old.toReversed());
        }
      });
    });

    it("take an attribute, a default and an optional mark on any entry", function () {
      forEachDoc(this, (doc, spacing, apply) => {
        for (const input of doc.inputs.flatMap((entry) => [entry, ...entry.attributes])) {
          const after = (edits) =>
            everyInput(apply(edits).inputs).find(({ term }) => term.start === input.term.start);
          const { attributes } = after(addInputs(doc, [{ name: "added" }], { parent: input }, spacing));
          assert.deepEqual(names(attributes), [...names(input.attributes), "added"]);
          if (!input.isName) continue;
          assert.equal(after(setFallback(doc, input, "42")).fallback?.text, "42");
          assert.equal(after(setPresence(doc, input, "optional")).presence?.text.toLowerCase(), "optional");
          const required = after(removeOptionality(doc, input));
          assert.deepEqual(
            [required.term.text, required.type, required.fallback],
            [input.term.text, input.type, undefined],
          );
        }
      });
    });

    it("take each section that they lack", function () {
      forEachDoc(this, (doc, spacing, apply) => {
        if (doc.dialect === "plain" || doc.defects.length > 0) return;
        const lacks = (kind) => !doc.sections.some((section) => section.kind === kind);
        if (lacks("type")) assert.equal(apply(addTypeSection(doc, "f :: a", spacing)).type?.text, "f :: a");
        if (lacks("examples"))
          assert.equal(apply(addExamplesSection(doc, "f 1", spacing)).examples.at(-1)?.code, "f 1");
        if (doc.inputs.length > 0) return;
        const result = apply(addInputs(doc, [{ name: "added" }], {}, spacing));
        assert.deepEqual(names(result.inputs), ["added"]);
        assert.deepEqual([result.description, result.type?.text], [doc.description, doc.type?.text]);
      });
    });

    it("convert to RFC 145 with no word lost", function () {
      forEachDoc(this, (doc, spacing, apply) => {
        if (doc.dialect === "rfc145") return;
        const { edits, movedComments } = convertLegacy(
          doc,
          [{ name: "given", description: "Said." }],
          spacing,
        );
        const result = apply(edits);
        assert.deepEqual([result.dialect, result.defects], ["rfc145", []]);
        const kept = new Set(words(result.source));
        assert.deepEqual(
          words(doc.source).filter((word) => !kept.has(word)),
          [],
        );
        assert.deepEqual(names(result.inputs), movedComments ? ["given"] : names(doc.inputs));
        assert.equal(result.type?.text, doc.type?.text);
        // Only sentences leave an example.
        const [now, old] = [result, doc].map(({ examples }) =>
          examples.flatMap(({ code }) => code.split("\n").map((line) => line.trim())),
        );
        assert.deepEqual(
          old.filter((line) => /[;{[]$|=>/.test(line) && !now.includes(line)),
          [],
        );
      });
    });
  });
}
