import assert from "node:assert/strict";
import { BATCH } from "../../server/src/cli/check/share";
import { folderWith } from "../support/environment";
import { check, IN_ORDER, OUT_OF_ORDER, textAt, UNDOCUMENTED } from "./support";

const TEXTS = [OUT_OF_ORDER, UNDOCUMENTED, "{ a = ; }", IN_ORDER, "\0{\0}"];
const nameOf = (index) => `${String(index).padStart(3, "0")}.nix`;
/** Every thread is sure of one batch. Two of them meet the same broken project file, and one another. */
const FILES = {
  ...Object.fromEntries(
    Array.from({ length: 3 * BATCH }, (_, index) => [
      `${index < 1.5 * BATCH ? "a" : "b"}/${nameOf(index)}`,
      TEXTS[index % TEXTS.length],
    ]),
  ),
  "a/.nix-doc.json": '{ "ignore": ["none"',
  "b/.nix-doc.json": '{ "rules": { "no-such-rule": "off" } }',
};

describe("check on several threads", () => {
  for (const args of [
    ["--format", "json", "--coverage"],
    ["--stubs", "--diff"],
  ]) {
    it(`prints what one thread prints for ${args.join(" ")}`, () => {
      const cwd = folderWith(FILES);
      const [one, three] = ["1", "3"].map((jobs) => {
        const { stdout, stderr, status } = check(cwd, [...args, "--jobs", jobs]);
        return { stdout, stderr, status };
      });
      assert.deepEqual(three, one);
      assert.match(one.stdout, new RegExp(`b/${nameOf(3 * BATCH - 1)}`));
      assert.match(one.stderr, /a\/\.nix-doc\.json[^]*b\/\.nix-doc\.json/);
    });
  }

  it("writes the fixes that another thread found", () => {
    const cwd = folderWith(FILES);
    check(cwd, ["--fix", "--jobs", "3"]);
    assert.equal(textAt(cwd, `b/${nameOf(3 * BATCH - 1)}`), IN_ORDER);
  });

  it("refuses no threads", () => {
    const { status, stderr } = check(folderWith(), ["--jobs", "0"]);
    assert.deepEqual([status, /1 or more/.test(stderr)], [2, true]);
  });
});
