import assert from "node:assert/strict";
import { assertFinds, documented, firstFinding, fixed, withInputs } from "./support";

const typed = (type, code = "a: b: a") =>
  documented(`Takes \`a\`, \`b\`.\n\n# Type\n\n\`\`\`\n${type}\n\`\`\``, `pick = ${code};`);
const shown = (example, before = "") =>
  documented(`Takes \`a\`.\n\n# Examples\n${before}\n\`\`\`nix\n${example}\n\`\`\``, "pickOne = a: a;");
const saying = (text) => `{ lib }:\n${documented(text, "one = 1;")}`;

// prettier-ignore
const WRONG = {
  "the type of another function": [typed("choose :: a -> b -> a"), "stale-type@choose"],
  "the type of another function in a namespace": [typed("lib.my.choose :: a -> b -> a"), "stale-type@choose"],
  "a labelled type above a heading": [documented("Takes `a`.\n\nType: choose :: a -> a\n\n# Notes\n\nNone.", "pick = a: a;"), "stale-type@choose"],
  "too few arrows": [typed("pick :: Int -> [Int]"), "stale-type@pick :: Int -> [Int]"],
  "too few arrows outside parentheses": [typed("pick :: (a -> b) -> Bool"), "stale-type@pick :: (a -> b) -> Bool"],
  "too many arrows": [typed("pick :: Bool -> a -> b -> [a]", "a: b: [ a ]"), "stale-type@pick :: Bool -> a -> b -> [a]"],
  "a function in another place than the one called": [typed("pick :: (x -> y) -> x -> y", "a: b: b a"), "stale-type@pick :: (x -> y) -> x -> y"],
  "a function in another place than the one mapped": [typed("pick :: (x -> y) -> [x] -> [y]", "a: b: map b a"), "stale-type@pick :: (x -> y) -> [x] -> [y]"],
  "an old name that is now an argument's": [typed("a :: Int -> Int -> Int", "a: b: a + b"), "stale-type@a"],
  "an old name that lives on in the builtins": [shown("head [ 1 ]\n=> 1"), "stale-example@head"],
  "an old name that lives on in lib": [shown("lib.foldr 1\n=> 1"), "stale-example@foldr"],
  "an old name in a legacy session": ["{\n  /* Keeps it.\n\n     nix-repl> choose 1\n     1\n  */\n  pickOne = a: a;\n}", "stale-example@choose"],
  "a missing member of lib in an example": [shown("pickOne (lib.lists.gone 1)"), "broken-reference@lib.lists.gone"],
  "a missing name at the top of lib in an example": [shown("pickOne (lib.vanished 1)"), "broken-reference@lib.vanished"],
  "a missing member of a set of the file": [`let text = { trim = 1; }; in ${shown("pickOne text.gone")}`, "broken-reference@text.gone"],
  "a missing sibling of the function": [shown("mine.pickOne (mine.gone 1)"), "broken-reference@mine.gone"],
  "a missing member of lib in an option's example": ['{ lib, ... }: { options.a = lib.mkOption { example = lib.literalExpression "lib.lists.gone 1"; }; }', "broken-reference@lib.lists.gone"],
  "an example of an old name": [shown("choose 1\n=> 1"), "stale-example@choose"],
  "an example of an old name in a namespace": [shown("myLib.choose 1"), "stale-example@choose"],
  "an example of an old name in a binding": [shown("{ x = choose { a = 1; }; }"), "stale-example@choose"],
  "a slip beside a right use": [shown("pickOne 1\npickOen 2"), "stale-example@pickOen"],
  "a title with an old name": [shown("pickOne 1", "## `lib.my.choose` usage example\n"), "stale-example@choose"],
  "a reference to a missing member": [saying("See `lib.lists.gone`."), "broken-reference@lib.lists.gone"],
  "a slip directly below lib": [saying("See `lib.mkOptoin`."), "broken-reference@lib.mkOptoin"],
  "a link to a missing member": [saying("See [it](#function-library-lib.lists.gone)."), "broken-reference@lib.lists.gone"],
  "a doc before a closing brace": ["{ a = 1; /** Left. */ }", "detached-doc@/**"],
  "a doc before in": ["let a = 1; /** Left. */ in a", "detached-doc@/**"],
  "a doc at the end of the file": ["{ }\n/** Left. */\n", "detached-doc@/**"],
  "an overridden doc": ["{ /** Far. */ a = /** Near. */ 1; }", "detached-doc@/**"],
  "an unclosed fence": [saying("One.\n\n```nix\none"), "malformed-doc@```"],
  "an unclosed block": [saying("One.\n\n:::{.note}\nMind."), "malformed-doc@:::{.note}"],
  "an anchor defined twice": ["{ /** []{#x} A. */ a = 1; /** []{#x} B. */ b = 1; }", "malformed-doc@x"],
  "a misspelt section": [saying("One.\n\n# Exmaples\n\nNone."), "malformed-doc@Exmaples"],
};

// prettier-ignore
const RIGHT = {
  "a type with a namespace": typed("lib.my.pick :: a -> b -> a"),
  "a type without a name": typed("a -> b -> a"),
  "a type on several lines": typed("pick ::\n  { x :: Int; }\n  -> Int\n  -> Int"),
  "a type with other arrows": typed("pick :: Int → Int → Int"),
  "a type after a definition": typed("Item :: { x :: Int; }\npick :: Item -> Item -> Int"),
  "a type with a comment": typed("# For numbers\npick :: Int -> Int -> Int"),
  "a type with named parameters": typed("pick :: (a :: Int) -> (b :: Int) -> Int"),
  "a result that may be a function": typed("pick :: Int -> a"),
  "a result with an alias": typed("pick :: Int -> Predicate"),
  "a result in parentheses": typed("pick :: Int -> (Int -> Int)"),
  "the type of what is aliased": typed("foldr :: a -> b -> a", "lib.foldr"),
  "the type of a function that returns a module": typed("pick :: Int -> AttrSet", "a: { config, ... }: { }"),
  "more arrows than a body that may be a function": typed("pick :: a -> b -> c -> d", "a: b: if a then b else { }"),
  "more arrows than a set that may be called": typed("pick :: a -> b -> c -> d", "a: b: b // { x = a; }"),
  "an arrow for each formal": typed("pick :: Int -> Int -> Int", "{ a, b }: a + b"),
  "the type of a callback": typed("a :: x -> y -> Bool", "a: b: a b 1"),
  "a function that is handed on beside one that is called": typed("pick :: (x -> y) -> Runner -> y", "a: b: b a"),
  "a dictionary before the typed arguments": typed("pick :: Monoid m => (x -> m) -> [x] -> m", "a: b: b 1"),
  "an example of the builtin that the prose names": shown("head [ 1 ]\n=> 1", "Like `head`:\n"),
  "an example that binds or guards what lib lacks": shown("pickOne { lib.lists.own = lib.lists.gone or 1; }"),
  "an option's example that is no code": '{ lib, ... }: { options.a = lib.mkOption { example = "lib.lists.gone"; }; }',
  "an example with helpers": shown("let twice = x: x * 2; in pickOne (twice (unknown 1))"),
  "an example of builtins and lib": shown("map toString (foldr f 0 [ ])"),
  "an example in a session": shown("nix-repl> :l <nixpkgs>\nnix-repl> pickOne 1\n1"),
  "an example of the result": shown('services.web = { enable = true; user = "a"; };'),
  "an example of a command": shown("nix build .#thing\ncat result"),
  "an example in words": shown("returns the first one"),
  "an example with a foreign function": shown("nixpkgs.lib.nixosSystem { modules = [ ]; }"),
  "an example with a function of an input": shown("home-manager.lib.homeManagerConfiguration { }"),
  "references that hold": saying("See `lib.lists.foldr`, `lib.foldr` and `lib.types.str`."),
  "a project's own additions to lib": saying("See `lib.my.thing` and `lib.mkHost`."),
  "placeholders and files": saying("See `lib.lists.foo`, `lib.lists.fold*`, `lib.nix` and `x.lib.lists.gone`."),
  "a name of the past": saying("Replaces the removed `lib.lists.gone`."),
  "old-style quotes": "{\n  /* Like `lib.lists.foldr' with `id' in it. */\n  f = x: x;\n}",
  "docs in every place": "/** File. */\n{ /** A. */ a, ... }: { /** B. */ # why\n b.c = 1; /** D. */ inherit a; e = [ /** E. */ 1 ]; }",
  "banners": "{ a = 1; /**/ /*** one ***/ /** ---- two ---- */ }",
  "nested blocks and fences": saying("::::{.note}\n:::{.example}\n````md\n```\n````\n:::\n::::"),
  "other sections": saying("One.\n\n# Types\n\nA.\n\n# Notes\n\nB.\n\n# Laws\n\nC."),
};

describe("the rules on types, examples, references and Markdown", () => {
  for (const [name, [source, ...expected]] of Object.entries(WRONG)) {
    it(`find ${name}`, () => assertFinds(source, expected));
  }
  for (const [name, source] of Object.entries(RIGHT)) it(`accept ${name}`, () => assertFinds(source, []));

  it("accept an example of a function from a neighbouring file", () =>
    assertFinds(
      { "lib/pick.nix": shown("choose 1"), "lib/default.nix": "{ choose = (import ./pick.nix).pickOne; }" },
      [],
    ));

  it("accept an example of a function from anywhere in the project", () =>
    assertFinds(
      { "lib/net/pick.nix": shown("choose 1\n=> 1"), "lib/other/make.nix": "{ choose = 1; }" },
      [],
    ));

  it("rename the type and the examples at once", async () => {
    const both = (name) =>
      documented(
        `Takes \`a\`.\n\n# Type\n\n${name} :: a -> a\n\n# Examples\n\n${name} [ ]\n=> null`,
        "pickOne = a: a;",
      );
    await assertFinds(both("head"), ["stale-type@head", "stale-example@head"]);
    assert.equal(await fixed(both("head"), "stale-type"), both("pickOne"));
  });

  it("fix in bulk only on evidence of a rename", async () => {
    const kindOf = async (source, code) => (await firstFinding(source, code)).fixes()[0].kind;
    const beside = (source) => source.replace(/\}$/, "choose = 1;\n}");
    const listing = (names, code) => documented(withInputs(...names), `pick = ${code};`);
    for (const [source, code, kind] of [
      [shown("choose 1"), "stale-example", "manual"],
      [shown("pickOen 1"), "stale-example", "safe"],
      [shown("choose 1", "## `lib.my.choose` usage example\n"), "stale-example", "safe"],
      [typed("choose :: a -> b -> a"), "stale-type", "safe"],
      [beside(typed("choose :: a -> b -> a")), "stale-type", "manual"],
      [listing(["first", "b"], "a: b: a"), "stale-argument", "safe"],
      [listing(["first", "second"], "a: b: a"), "stale-argument", "manual"],
      [listing(["a", "colour"], "{ a, color }: a"), "stale-argument", "safe"],
      [listing(["a", "timeout"], "{ a, retries }: a"), "stale-argument", "manual"],
    ])
      assert.equal(await kindOf(source, code), kind, source);
  });

  it("accept a set's entry that names its attributes without backticks", () =>
    assertFinds(
      documented(
        "Greets.\n\n# Inputs\n\nsettings\n: A set with word and guest",
        "f = { word, guest }: word;",
      ),
      [],
    ));

  it("rename every use in the examples at once", async () => {
    assert.equal(await fixed(shown("choose 1\nchoose 2"), "stale-example"), shown("pickOne 1\npickOne 2"));
  });
});

describe("placeholder-doc", () => {
  const finds = (source, ...marked) =>
    assertFinds(
      source,
      marked.map((text) => `placeholder-doc@${text}`),
      ["placeholder-doc"],
    );

  it("finds what a stub leaves to do", async () =>
    finds(
      await fixed("{ f = x: x; }", "missing-doc"),
      "TODO: describe this function.",
      "TODO: describe this argument.",
    ));

  it("finds an empty description", () => finds("{ /** */ f = x: x; }", "/**"));
  it("accepts a finished doc", () => finds(documented(withInputs("x"), "f = x: x;")));
});

describe("legacy-doc", () => {
  const count = (source, times) => assertFinds(source, Array(times).fill("legacy-doc@/*"), ["legacy-doc"]);

  it("finds a block on a function, and on a library's constant", () =>
    count("{\n  /* Keeps. */\n  f = x: x;\n  /* One. */\n  one = 1;\n}", 2));

  it("leaves alone the comments of settings", async () => {
    await count('{\n  /* Where the site is. */\n  url = "a";\n}', 0);
    await count("{ config, ... }: {\n  /* For ssh. */\n  services.a.enable = true;\n}", 0);
  });

  it("moves the comments on formals into Inputs", async () => {
    const text = await fixed(
      "{\n  /* Joins. */\n  f = {\n    # The `*/` mark\n    a,\n    b ? 1, # How many\n  }: a;\n}",
      "legacy-doc",
    );
    assert.match(
      text,
      /`a`\s+: The `.+` mark\s+`b`\s+: How many\s+\*\/\n {2}f = \{\n {4}a,\n {4}b \? 1,\n {2}\}: a;/,
    );
    await assertFinds(text, []);
  });
});

describe("the rules that are off by default", () => {
  const OPTIONAL = ["missing-example", "missing-type", "missing-option-description"];
  const option = (fields) => `{ lib, ... }: { options.a = ${fields}; }`;

  it("ask exported functions alone for a type and an example", async () => {
    await assertFinds("{ /** F. */ f = x: x; }", ["missing-example@f", "missing-type@f"], OPTIONAL);
    await assertFinds("let /** F. */ f = x: x; in { /** N. */ n = f 1; }", [], OPTIONAL);
  });

  it("find an option without a description", async () => {
    for (const call of ["lib.mkOption { }", "with lib; mkOption { visible = true; }", "lib.mkOption ({ })"])
      await assertFinds(option(call), ["missing-option-description@a"], OPTIONAL);
  });

  it("accept options that have or need no description", async () => {
    for (const call of [
      'lib.mkOption { description = "A."; }',
      "lib.mkOption { inherit description; }",
      'lib.mkOption { } // { description = "A."; }',
      "lib.mkOption (shared // { })",
      'lib.mkEnableOption "a"',
      "lib.mkOption { visible = false; }",
      "lib.mkOption { internal = true; type = submodule { options.b = lib.mkOption { }; }; }",
      '"mkOption { }" /* mkOption { } */',
    ])
      await assertFinds(option(call), [], OPTIONAL);
  });
});
