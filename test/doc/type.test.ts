import assert from "node:assert/strict";
import { attributeTypes, parseType } from "../../server/src/doc/type";

describe("a type signature", () => {
  for (const [text, name, ...parts] of [
    ["stir' :: (a -> b) -> [a] → b", "stir'", "(a -> b)", "[a]", "b"],
    ["lib.stir ::\n  { f :: a -> b; } # in -> out\n  -> c", "lib.stir", "{ f :: a -> b; }", "c"],
    ["stir :: (Eq a, Ord a) => a -> Bool", "stir", "a", "Bool"],
    ["stir :: forall a. a -> a", "stir", "a", "a"],
    ["Pot = a -> b\nLid :: c\nstir :: Pot -> Lid\nwhere x -> y", "stir", "Pot", "Lid"],
    ["stir ::\n  pot :: Pot ->\n  lid :: Lid ->\n  Soup", "stir", "pot :: Pot", "lid :: Lid", "Soup"],
    ['stir : "->" -> a', "stir", '"->"', "a"],
    ["{ a :: Int } -> b", undefined, "{ a :: Int }", "b"],
    ["stir :: (a -> b", "stir", "(a -> b"],
  ]) {
    it(`splits ${JSON.stringify(text)}`, () => {
      const type = parseType(text);
      assert.deepEqual([type.name?.text, ...type.parameters, type.result], [name, ...parts]);
    });
  }

  it("is absent from blank text", () => {
    assert.equal(parseType(" \n"), undefined);
  });

  it("gives the types of a set's attributes", () => {
    const types = attributeTypes("{ a :: Int; b? :: { c :: X; }, d ? Bool # why\n e : a\n -> b; ... }");
    assert.deepEqual(Object.fromEntries(types), { a: "Int", b: "{ c :: X; }", d: "Bool", e: "a -> b" });
    assert.equal(attributeTypes("[ { a :: Int; } ]").size, 0);
  });
});
