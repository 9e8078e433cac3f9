import assert from "node:assert/strict";
import { assertFinds, documented, firstFinding, fixed, withInputs } from "./support";

const inputs = (list, code) => documented(`Does it.\n\n# Inputs\n\n${list}`, `f = ${code};`);
const taking = (names, code) => documented(withInputs(...names.split(" ")), `f = ${code};`);
const prose = (text, code) => documented(text, `f = ${code};`);
const nested = (list, code) => inputs(`\`options\`\n: Settings.\n\n${list.replace(/^(?=.)/gm, "  ")}`, code);

// prettier-ignore
const WRONG = {
  "a renamed argument": [taking("a old", "a: new: a"), "stale-argument@old"],
  "a dropped last argument": [taking("a b", "a: a + 1"), "stale-argument@b"],
  "a dropped first argument": [taking("a b", "b: g b"), "stale-argument@a"],
  "a dropped argument that the body still uses": [taking("a b", "a: g a b"), "stale-argument@b"],
  "a dropped argument of a test": [taking("a b", "a: a == 0 || builtins.any g a"), "stale-argument@b"],
  "a dropped argument of a call that gives data": [`let all = builtins.all; h = x: all g x; in ${taking("a b", "a: h a")}`, "stale-argument@b"],
  "an argument that became a constant": [taking("a b", "a: let b = 1; in g a b"), "stale-argument@b"],
  "a dropped argument after a parenthesis": [taking("x y", "x: g (h x) y"), "stale-argument@y"],
  "a dropped formal that was the only one described": [taking("a", "{ /** B. */ b, ... }: [ a ]"), "stale-argument@a"],
  "the entry that a partial application has used up": [`let mk = type: text: [ type ]; in ${taking("type text", "mk 1")}`, "stale-argument@type"],
  "one entry too many for a point-free function": [taking("a b c", "a: builtins.filter a"), "stale-argument@c"],
  "Inputs on a value": [taking("a", "1"), "stale-argument@a"],
  "an added argument": [taking("a c", "a: b: c: a"), "undocumented-argument@b"],
  "an argument behind a let": [taking("a", "a: let c = a; in b: c"), "undocumented-argument@b"],
  "an added formal": [taking("a", "{ a, b ? 1 }: a"), "undocumented-argument@b"],
  "a dropped formal": [taking("a b", "{ a }: [ a ]"), "stale-argument@b"],
  "a dropped formal of a builder": [taking("a b c", "{ a, b }: pkgs.runCommand a { } b"), "stale-argument@c"],
  "a dropped formal before an ellipsis": [taking("a b c", "{ a, c, ... }: g a"), "stale-argument@b"],
  "a renamed formal": [taking("host port", "{ hostName, port }: port"), "stale-argument@host"],
  "a renamed attribute": [nested("`a`\n: A.\n\n`old`\n: B.", "{ a, new }: a"), "stale-argument@old"],
  "a dropped attribute": [nested("`a`\n: A.\n\n`b`\n: B.", "{ a }: g a"), "stale-argument@b"],
  "an attribute that became an argument": [nested("`a`\n: A.\n\n`b`\n: B.", "{ a }: b: a"), "stale-argument@b"],
  "swapped arguments": [taking("a b", "b: a: a"), "argument-order@a"],
  "a set that changed places with an argument": [nested("`a`\n: A.", "name: { a }: a").replace("  */", "\n    `name`\n    : N.\n  */"), "argument-order@options"],
  "a dropped formal with a default": [inputs("`a`\n: A.\n\n`b` (default: `1`)\n: B.", "{ a }: g a"), "stale-argument@b"],
  "a repeated entry": [taking("a a", "a: a"), "duplicate-argument@a"],
  "a doc without Inputs, once": [prose("Adds.", "a: b: a + b"), "undocumented-argument@a"],
  "prose that names only some": [prose("Adds `a`.", "a: b: a + b"), "undocumented-argument@a"],
  "a rename in bullets": [inputs("- `a`: A.\n- `old`: B.", "a: new: a"), "stale-argument@old"],
  "a rename in a numbered list": [inputs("1. `a` - A.\n2. `old` - B.", "a: new: a"), "stale-argument@old"],
  "a rename in a legacy block": ["{\n  /* Adds.\n\n     Arguments:\n       old: A.\n  */\n  f = new: new + 1;\n}", "stale-argument@old"],
  "a rename on a private helper": [`let\n${taking("old", "new: new").slice(1, -1)}in 1`, "stale-argument@old"],
  "a changed default": [inputs("`a` (default: `1`)\n: A.", "{ a ? 2 }: a"), "stale-default@1"],
  "a changed default in a sentence": [inputs("`a`\n: A. Defaults to `true`.", "{ a ? false }: a"), "stale-default@true"],
  "a changed default of a list": [inputs("`a`\n: A.\n: _Default:_ `[ ]`", '{ a ? [ "x" ] }: a'), "stale-default@[ ]"],
  "a changed default by name": [inputs("`a` (default: `pkgs.vim`)\n: A.", "{ a ? pkgs.nano }: a"), "stale-default@pkgs.vim"],
  "a default that became a literal": [inputs("`a` (default: `pkgs.vim`)\n: A.", "{ a ? 1 }: a"), "stale-default@pkgs.vim"],
  "a default that became null": [inputs("`a` (default: `1`)\n: A.", "{ a ? null }: [ a ]"), "stale-default@1"],
  "a default that is no longer null": [inputs("`a` (default: `null`)\n: A.", "{ a ? pkgs.vim }: a"), "stale-default@null"],
  "a lost default": [inputs("`a` (optional)\n: A.", "{ a }: a"), "stale-default@optional"],
  "a gained default": [inputs("`a` (String; required)\n: A.", "{ a ? 1 }: a"), "stale-default@required"],
};

// prettier-ignore
const RIGHT = {
  "a point-free function": taking("a list", "a: builtins.filter a"),
  "a function of unknown result": taking("a b c", "a: g a"),
  "a function that a builtin picks": taking("a b", "a: builtins.head a"),
  "a function that is traced": taking("a b", 'a: builtins.trace "x" (g a)'),
  "a functor with additions": taking("a b", "a: g a // { __functor = _: b: b; }"),
  "an alias": taking("x y z", "builtins.foldl'"),
  "a functor": taking("a", "{ __functor = self: a: a; }"),
  "a function in a branch": taking("a b", "a: if a then b: b else _: null"),
  "a wrapped function": taking("a", "lib.makeOverridable ({ a }: [ a ])"),
  "unused arguments": taking("a b", "a: _b: _: a"),
  "comments on arguments": prose("Adds.", "\n    # One.\n    a:\n    { b, # Two.\n /** Three. */ c }: a"),
  "prose that names them all": prose("`f a b` adds.", "a: b: a + b"),
  "tags": prose("Adds.\n\n@param a One.\n@param b Two.", "a: b: a + b"),
  "a table": inputs("| Name | Use |\n| - | - |\n| `a` | One. |\n| b | Two. |", "a: b: a + b"),
  "a returned overlay": taking("a", "a: final: prev: { }"),
  "a returned module": taking("a", "a: { config, pkgs, ... }: { }"),
  "formals in another order": taking("b a", "{ a, b }: a"),
  "a set and then an argument": taking("b a name", "{ a, b }: name: a"),
  "attributes that pass through": taking("a b", "{ a, ... }@args: [ args ]"),
  "attributes of a plain argument": taking("name port", "args: [ args.name args.port ]"),
  "attributes of an argument of any name": nested("`name`\n: N.", "options: options.name"),
  "attributes that are taken out by inherit": taking("name port", "host: let inherit (host) name port; in [ name ]"),
  "attributes that come in through with": taking("name port", "host: with host; [ name port ]"),
  "any name for a set of one among other arguments": taking("tuning name", "{ /** Deep. */ deep ? true }: name: 1"),
  "a function that says it is deprecated": prose("Deprecated. Use `g`.", "a: a"),
  "a phrase for an argument": inputs("The first number\n: One.", "a: a + 1"),
  "one entry for two arguments": inputs("`a`, `b`\n: Numbers.", "a: b: a + b"),
  "None under Inputs": inputs("None.", "{ }: 1"),
  "a bullet that says none": inputs("- none", "1"),
  "the values of an argument": inputs("`mode`\n: One of:\n\n  `fast`\n  : Quick.\n\n  `slow`\n  : Sure.", "mode: [ mode ]"),
  "a list of results": prose(`${withInputs("a")}\n\n# Output\n\n\`b\`\n: B.`, "a: { b = a; }"),
  "a list of results under a label": inputs("- `a`: A.\n\nReturns:\n\n- `b`: B.", "a: { b = a; }"),
  "a list of results under a subheading": inputs("- `a`: A.\n\n## Result attributes\n\n- `b`: B.", "a: { b = a; }"),
  "a list of results under a bold label": inputs("- `a`: A.\n\n**Returns**\n\n- `b`: B.", "a: { b = a; }"),
  "a result that shares a name with a formal": inputs("`a`: A.\n\n`b`: B.\n\n## Its fields\n\n- `a`: A.\n- `c`: C.\n- `d`: D.", "{ a, b }: { }"),
  "formals shown as code": prose("Takes:\n\n```nix\n{\n  a,\n  b ? 1, # How many\n}\n```", "{ a, b ? 1 }: a"),
  "a remark among bullets": inputs("- `a`: A.\n- Note: it is lazy.\n- returns: a list", "a: [ a ]"),
  "one name in two sets": inputs("`a`\n: First.\n\n`a`\n: Second.", "{ a }: { a }: a"),
  "a default with other spacing": inputs("`a` (default: `[]`)\n: A.", "{ a ? [ ] }: a"),
  "a default without quotes": inputs("`a` (default: `x86_64-linux`)\n: A.", '{ a ? "x86_64-linux" }: a'),
  "a default without its prefix": inputs("`a` (default: `id`)\n: A.", "{ a ? lib.id }: a"),
  "the value of a computed default": inputs("`a` (default: `3600`)\n: A.", "{ a ? 60 * 60 }: a"),
  "the value of a named default": `let port = 80; in ${inputs("`a` (default: `80`)\n: A.", "{ a ? port }: a")}`,
  "a named default that is null": inputs("`a` (default: `null`)\n: A.", "{ /** B. */ b, a ? b }: a"),
  "what a null stands for": inputs("`a` (default: `80`)\n: A.", "{ a ? null }: if a != null then a else g"),
  "a null that only marks a formal as optional": inputs("`a`\n: A. Default: true.", "{ a ? null }@all: all"),
  "a default that throws": inputs("`a` (required)\n: A.", '{ a ? throw "a" }: a'),
  "a deprecated function": prose("Adds.\n\n# Deprecated\n\nUse `g`.", "a: a"),
  "a file's doc": `/**\n${withInputs("lib")}\n*/\n{ lib }: { }`,
};

describe("the rules on arguments", () => {
  for (const [name, [source, ...expected]] of Object.entries(WRONG)) {
    it(`find ${name}`, () => assertFinds(source, expected));
  }
  for (const [name, source] of Object.entries(RIGHT)) it(`accept ${name}`, () => assertFinds(source, []));

  it("say what the code has, and point at it", async () => {
    const source = taking("old", "new: new + 1");
    const { message, related } = await firstFinding(source, "stale-argument");
    assert.equal(message, "The doc describes `old`, but `f` calls this argument `new`.");
    assert.equal(source.slice(related[0].start, related[0].end), "new");
  });
});

describe("the fixes of arguments", () => {
  it("rename a term and its mentions, and keep the text", async () => {
    const doc = (name) => `Counts \`${name}\`, an old \`x.old\`.\n\n# Inputs\n\n\`${name}\`\n: The old ones.`;
    assert.equal(await fixed(prose(doc("old"), "new: 1"), "stale-argument"), prose(doc("new"), "new: 1"));
  });

  it("remove an entry, and with the last one its section", async () => {
    assert.equal(await fixed(taking("a b c", "a: c: 1"), "stale-argument"), taking("a c", "a: c: 1"));
    assert.equal(await fixed(taking("a", "1"), "stale-argument"), prose("Does it.", "1"));
  });

  it("lose no prose in bulk", async () => {
    const kinds = async (source) =>
      (await firstFinding(source, "stale-argument")).fixes().map(({ kind }) => kind);
    assert.deepEqual(await kinds(taking("old", "new: 1")), ["safe", "manual"]);
    assert.deepEqual(await kinds(taking("a b", "a: 1")), ["manual"]);
  });

  it("add an entry in its place, in the style of the others", async () => {
    assert.equal(
      await fixed(inputs("- `a`: A.\n- `c`: C.", "a: b: c: a"), "undocumented-argument"),
      inputs("- `a`: A.\n- `b`: TODO: describe this argument.\n- `c`: C.", "a: b: c: a"),
    );
    assert.equal(
      await fixed(nested("`b`\n: B.", "{ a, b }: a"), "undocumented-argument"),
      nested("`a`\n: TODO: describe this argument.\n\n`b`\n: B.", "{ a, b }: a"),
    );
  });

  it("reorder entries with their text", async () => {
    assert.equal(await fixed(taking("c a b", "a: b: c: a"), "argument-order"), taking("a b c", "a: b: c: a"));
  });

  for (const value of ["2", '"*/"', '"`"', '"$1 $&"', "[\n 1\n ]"]) {
    it(`update a default to ${JSON.stringify(value)}`, async () => {
      const text = await fixed(inputs("`a` (default: `1`)\n: A.", `{ a ? ${value} }: a`), "stale-default");
      assert.doesNotMatch(text, /`1`/);
      await assertFinds(text, []);
    });
  }
});
