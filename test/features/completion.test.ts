import assert from "node:assert/strict";
import { completionsAt, labelsAt } from "../support/features";

const SET = "let s = { /** The first. */ one = x: x; two = 2; }; in ";

describe("completion", () => {
  it("offers members after a dot, under with and in inherit", async () => {
    for (const code of ["s.‸", "[ s.‸\n  other ]", "{ a = s.o‸ }", "with s; [ ‸ ]", "{ inherit (s) ‸; }"]) {
      assert.deepEqual(await labelsAt(SET + code), ["one", "two"], code);
    }
  });

  it("leaves out what is inherited already or hidden by a local", async () => {
    assert.deepEqual(await labelsAt(`${SET}{ inherit (s) one ‸; }`), ["two"]);
    assert.deepEqual(await labelsAt(`${SET}one: with s; [ ‸ ]`), ["two"]);
  });

  it("adds locals and keywords to a list, which hides the editor's own words", async () => {
    const labels = await labelsAt(`${SET}{ one }: with s; t‸`);
    assert.deepEqual(labels.slice(0, 3), ["one", "s", "two"]);
    assert.ok(labels.includes("then") && labels.includes("true"));
  });

  it("leaves keywords, locals, strings and comments alone", async () => {
    for (const code of ["‸", "s‸", 'with s; "‸"', "with s; # ‸\n1"])
      assert.deepEqual(await labelsAt(SET + code), [], code);
  });

  it("has docs on demand, and tags what is deprecated", async () => {
    const items = new Map((await completionsAt("{ lib }: lib.‸")).map((item) => [item.label, item]));
    assert.match(items.get("foldr").markdown(), /Combines the items/);
    assert.deepEqual([items.get("fold").isDeprecated, items.get("foldr").isDeprecated], [true, false]);
    assert.equal([...items.values()].at(-1).isDeprecated, true);
  });

  it("offers the attributes not yet given, required ones first", async () => {
    const code = "({ a ? 1, b, c ? 2, d }: 1) { b = 1; ‸ }";
    assert.deepEqual(await labelsAt(code), ["d", "a", "c"]);
    assert.equal((await completionsAt(code))[0].text, "d");
  });

  it("quotes a name that needs it", async () => {
    assert.equal((await completionsAt('{ "a b" = 1; }.‸'))[0].text, '"a b"');
  });

  it("offers a stub with tab stops after /**", async () => {
    for (const opened of ["/**‸", "/**‸*/", "/** ‸ */"]) {
      const [stub] = await completionsAt(`let\n  ${opened}\n  add = left: right: 1;\nin add`);
      assert.match(stub.text, /# Inputs[^]*`left`[^]*`right`/, opened);
      assert.match(stub.snippet, /\$\{1[^]*\$\{3/);
    }
  });

  it("offers the undocumented arguments inside Inputs", async () => {
    const labels = await labelsAt(
      "{\n  /**\n    Adds.\n\n    # Inputs\n\n    `left`\n    : One.\n\n    ‸\n  */\n  add = left: right: 1;\n}",
    );
    assert.deepEqual(labels, ["right"]);
  });
});
