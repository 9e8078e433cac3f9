import assert from "node:assert/strict";
import { onEnterRules, wordPattern } from "../../client/language-configuration.json";

describe("the language configuration", () => {
  it("takes names, paths and numbers as words", () => {
    const words = "lib.foldl' nix-doc -x ./a/b.nix 1.5 ''größe".match(new RegExp(wordPattern, "g"));
    assert.deepEqual(words, ["lib", "foldl'", "nix-doc", "x", "./a/b.nix", "1.5", "größe"]);
  });

  const cases = [
    ["  /**", "*/", "indentOutdent"],
    ["  /**", "", "indent"],
    ["  /** a */", "", undefined],
    ["a = ''", "'';", "indentOutdent"],
    ["a =", "", "indent"],
    ["let", " in a", "indentOutdent"],
    ["a = let", "", "indent"],
    ["if a then", "", "indent"],
    ["a = if b then c else", "", "indent"],
    ["    Prose that ends with", "", undefined],
    ["in", "", undefined],
    ["a-let", "", undefined],
    ["# only if", "", undefined],
  ];
  for (const [before, after, expected] of cases) {
    it(`gives ${expected ?? "no change"} for Enter in ${before}|${after}`, () => {
      const rule = onEnterRules.find(
        ({ beforeText, afterText }) =>
          new RegExp(beforeText).test(before) && new RegExp(afterText ?? "").test(after),
      );
      assert.equal(rule?.action.indent, expected);
    });
  }
});
