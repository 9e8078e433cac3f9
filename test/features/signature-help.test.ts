import assert from "node:assert/strict";
import { helpAt } from "../support/features";

const SCOPE = `{ lib }: with lib; let
  frame = { width, border ? "#", ... }: body: body;
  fetch = { url, hash, name ? "" }: url;
  fromForge = { owner, ... }@args: fetch (removeAttrs args [ "owner" ] // { url = owner; });
  dashed = join "-";
  counter = { __functor = self: step: step; };
  either = c: if c then (left: left) else throw "no";
in `;

function cases(table) {
  for (const [code, label] of Object.entries(table)) {
    it(code.replaceAll("\n", " "), async () => assert.equal((await helpAt(SCOPE + code))?.label, label));
  }
}

describe("signature help", () => {
  describe("in a curried call", () =>
    cases({
      "foldr ‸": "foldr «op» nul list",
      "foldr f ‸": "foldr op «nul» list",
      "foldr f‸ 0 [ ]": "foldr «op» nul list",
      "foldr f 0 [ ‸ ]": "foldr op nul «list»",
      "foldr f 0 [ ] ‸": undefined,
      "foldr f (join ‸) [ ]": "join «separator» parts",
      "(foldr f) ‸": "foldr op «nul» list",
      "[ foldr ‸ ]": undefined,
      "xs |> foldr f ‸": "foldr op «nul» list",
      "xs |> foldr f 0 ‸": undefined,
      "foldr f ‸ <| xs": "foldr op «nul» list",
      '"a ${join ‸} b"': "join «separator» parts",
      '"a ${join} ‸"': undefined,
      "foldr # ‸\n": undefined,
    }));

  describe("after a partial application", () =>
    cases({
      "dashed ‸": "dashed «parts»",
      "lines ‸": "lines «rows»",
      "flip join ‸": "flip f «parts» separator",
      "const join 1 ‸": "const join 1 «separator» parts",
      "counter ‸": "counter «step»",
      "either x ‸": "either c «left»",
    }));

  describe("in a set of attributes", () =>
    cases({
      "frame { ‸ }": 'frame { «width», border ? "#", ... } body',
      "frame { width = 1; ‸ }": 'frame { width, «border ? "#"», ... } body',
      "frame rec { border = ‸1; }": 'frame { width, «border ? "#"», ... } body',
      "frame { inherit wid‸th; }": 'frame { «width», border ? "#", ... } body',
      "frame (a // { bor‸der = 1; })": 'frame { width, «border ? "#"», ... } body',
      "frame { other = ‸1; }": 'frame { width, border ? "#", «...» } body',
      "frame { } ‸": 'frame { width, border ? "#", ... } «body»',
      "fromForge { owner = 1; ‸ }": 'fromForge { owner, «hash», name ? "", ... }',
    }));

  describe("in half-typed code", () =>
    cases({
      "{ a = foldr f ‸\n  b = 1; }": "foldr op «nul» list",
      "{ a = (foldr f ‸; }": "foldr op «nul» list",
      "let a = foldr f ‸": "foldr op «nul» list",
      "{ a = frame { bor‸\n}": 'frame { width, «border ? "#"», ... } body',
      '{ a = join "‸\n}': "join «separator» parts",
      "{ a = foldr lib.‸; }": "foldr «op» nul list",
      '{ a = "x ${join ‸\n  b = "y"; }': "join «separator» parts",
      "{\n  a = ''\n    ${join ‸\n\n  b = ''y'';\n}": "join «separator» parts",
    }));

  it("has the parameter's text and its part of the type", async () => {
    const { text, summary } = await helpAt(`${SCOPE}foldr ‸`);
    assert.match(text, /Takes an item[^]*a -> b -> b/);
    assert.match(summary, /^Combines the items/);
    assert.match((await helpAt(`${SCOPE}dashed ‸`)).text, /The texts to put together/);
  });

  it("reads an imported function", async () => {
    const { label } = await helpAt({ "a.nix": "import ./b.nix { ‸ }", "b.nix": "args@{ size }: size" });
    assert.equal(label, "import ./b.nix { «size» }");
  });

  it("shows only the required attributes and the active one of a long set", async () => {
    const names = Array.from({ length: 30 }, (_, index) => `name${index}`);
    const call = (formals, given) => helpAt(`let f = { ${formals.join(", ")} }: x: x; in f { ${given} }`);
    const optional = ["one", ...names.map((name) => `${name} ? 1`), "two"];
    assert.equal((await call(optional, "name20 = ‸")).label, "f { one, «name20 ? 1», two, … } x");
    assert.equal((await call(optional, "other = ‸")).label, "f { one, two, «…» } x");
    assert.match((await call(names, "name29 = ‸")).label, /^f { name0, .{50,70}, «name29», … } x$/);
  });

  it("leaves the function's summary out while a described attribute is typed", async () => {
    const code = "let /** Bakes. */ f = { /** In grams. */ flour }: 1; in f { flour = ‸; }";
    assert.equal((await helpAt(code, "typing")).summary, "");
    assert.equal((await helpAt(code)).summary, "Bakes.");
  });

  it("keeps out of the way unless it is asked for", async () => {
    for (const code of [
      "frame { width = 1;‸ }",
      "frame {\n  width = 1;\n  ‸\n}",
      "frame { other = ‸; }",
      'frame { border = "‸"; }',
      "frame { border = [ ‸ ]; }",
      "frame { border = { ‸ }; }",
      "foldr (a: b:\n  ‸)",
    ]) {
      for (const occasion of ["typing", "following"])
        assert.equal(await helpAt(SCOPE + code, occasion), undefined, code);
      assert.ok(await helpAt(SCOPE + code), code);
    }
    for (const code of ["frame {\n  ‸\n}", "frame { width = 1 + ‸; }", "foldr (a: b: ‸)"])
      assert.ok(await helpAt(SCOPE + code, "following"), code);
  });

  it("does not open by itself deep inside an argument", async () => {
    const code = `${SCOPE}mkIf true { a = [ 1 ‸ ]; }`;
    assert.equal(await helpAt(code, "typing"), undefined);
    assert.equal((await helpAt(code, "asked")).label, "mkIf condition «content»");
  });
});
