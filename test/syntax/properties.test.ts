import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { requireProgram, seeded } from "../support/environment";
import { FRAGMENTS, mutate, SAMPLE, show, spansOf, useParser } from "./support";

describe("properties of the parser", () => {
  const { parse } = useParser();

  it("gives after any edits what a fresh parse gives", () => {
    const random = seeded(7);
    const summary = ({ root, errors, comments }) => [show(root), spansOf(root), errors, comments];
    for (let round = 0; round < 60; round++) {
      let file = parse(round % 2 === 0 ? SAMPLE : SAMPLE.replaceAll("\n", "\r\n"));
      for (let step = 0; step < 12; step++) {
        file = parse(step === 8 ? SAMPLE : mutate(file.text, random), file);
        // Some versions are never looked at, as when someone types quickly.
        if (random.below(4) > 0) assert.deepEqual(summary(file), summary(parse(file.text)), file.text);
      }
    }
  });

  it("makes a whole tree of every prefix of a file", () => {
    for (let length = 1; length <= SAMPLE.length; length++) assertWhole(parse(SAMPLE.slice(0, length)));
  });

  it("makes a whole tree of any heap of tokens", () => {
    const random = seeded(11);
    for (let round = 0; round < 3000; round++) {
      const heap = Array.from({ length: 1 + random.below(12) }, () => random.pick(FRAGMENTS));
      assertWhole(parse(`[ ] ${heap.join("")}`));
    }
  });

  it("agrees with Nix on what is valid", function () {
    requireProgram(this, "nix-instantiate");
    const random = seeded(13);
    // Pipes are experimental, and an argument cannot hold a NUL.
    const fragments = FRAGMENTS.filter((fragment) => !/[|\0]/.test(fragment));
    const sample = SAMPLE.replace("|>", "//");
    for (let round = 0; round < 150; round++) {
      const text = mutate(sample, random, fragments).toWellFormed();
      const nix = spawnSync("nix-instantiate", ["--store", "dummy://", "--parse", "-E", `with { }; ${text}`]);
      assert.equal(parse(text).errors.length === 0, nix.status === 0, `${text}\n${nix.stderr}`);
    }
  });
});

function assertWhole({ text, root, errors }) {
  // Where tree-sitter rejects the repaired text, nothing is left of the tree.
  assert.notEqual(root.kind, "missing", JSON.stringify(text));
  spansOf(root);
  for (const { start, end } of errors) assert.ok(start < end && end <= text.length, JSON.stringify(text));
}
