import assert from "node:assert/strict";
import { casesOf } from "../../server/src/doc/examples/cases";
import { casesInDoc } from "../../server/src/doc/examples/find";
import { parseDoc } from "../../server/src/doc/parse";

const split = (code, info = []) => casesOf([{ code, info }]).flat();
const pairs = (code) => split(code).map((each) => [each.code, each.expected]);
const obstacles = (code, info = []) => split(code, info).map(({ obstacle }) => obstacle);
const inDoc = (...lines) => casesInDoc(parseDoc(`/**\n${lines.join("\n")}\n*/`, 0), 0);
const pairsInDoc = (...lines) => inDoc(...lines).map(({ code, expected }) => [code, expected]);

describe("splitting examples", () => {
  for (const marker of ["=>", "->", "# =>", "#=>", "// =>", "# ->", "⇒", "==>"]) {
    it(`reads a result after ${marker}, on the same line or the next`, () => {
      for (const gap of [" ", "\n", "\n  "])
        assert.deepEqual(pairs(`f 1${gap}${marker} 2\nf 2${gap}${marker} [ 3 ]`), [
          ["f 1", "2"],
          ["f 2", "[ 3 ]"],
        ]);
    });
  }

  const SINGLE = {
    "a result below its marker": ["f 1\n=>\n{\n  a = 1;\n\n}", "f 1", "{\n  a = 1;\n\n}"],
    "a call over several lines": ["f\n  { a = 1; }\n  2\n=> 3", "f\n  { a = 1; }\n  2", "3"],
    "a commented result of several lines": ["f 1\n# => [\n#   1\n# ]", "f 1", "[\n   1\n ]"],
    "a result of several lines after // =>": ["f 1 // => {\n  a = 1;\n}", "f 1", "{\n  a = 1;\n}"],
    "an indented string": ["f 1\n=> ''\n  a\n\n  b\n''", "f 1", "''\n  a\n\n  b\n''"],
    "markers in strings": ['f "=>" => "a -> b # => c"', 'f "=>"', '"a -> b # => c"'],
    "an implication": ["a -> b\n=> true", "a -> b", "true"],
    "an update on its own line": ["a\n// b\n=> c", "a\n// b", "c"],
    "semicolons and comments": ["f 1;\n=> 2; # two", "f 1", "2"],
    "an equation": ['(f [ 1 ]) == "a"', "(f [ 1 ])", '"a"'],
    "a trace before the result": ["f 1\ntrace: it's \"1\n=> 2", "f 1", "2"],
    "a value after what Nix printed": ["f 1\nstderr> evaluation warning: old\nnull", "f 1", "null"],
    "a transcript": ["nix-repl> :p f 1\n[ 2 ]", "f 1", "[ 2 ]"],
    "a keyword that is selected": ["f lib.with\n-> 2", "f lib.with", "2"],
    "a keyword that ends a path": ["f ./a/let\n-> 2", "f ./a/let", "2"],
    "a bracket after a stray quote": ['f [ "a ]\n-> 2', 'f [ "a ]', "2"],
    "prose among the code": ["This doubles it:\nf 1\n=> 2", "f 1", "2"],
  };
  for (const [name, [code, ...pair]] of Object.entries(SINGLE))
    it(`reads ${name}`, () => assert.deepEqual(pairs(code), [pair]));

  it("hands definitions on to later examples and blocks", () => {
    const blocks = ["x = 1\ny = {\n  a = x;\n};", "f y => 2\nnix-repl> z = 3\nnix-repl> f z\n4"];
    const found = casesOf(blocks.map((code) => ({ code, info: [] }))).flat();
    assert.deepEqual(
      found.map(({ definitions }) => definitions.map(({ name }) => name)),
      [
        ["x", "y"],
        ["x", "y", "z"],
      ],
    );
  });

  // prettier-ignore
  const SEVERAL = {
    "each step of a worked example": ["f 1\n=> 1 + 1\n=> 2", "f 1 is 1 + 1", "f 1 is 2"],
    "steps on one line, and in comments": ["f 1 => 1 + 1 => 2\ng 1\n# => 2 + 1\n# => 3", "f 1 is 1 + 1", "f 1 is 2", "g 1 is 2 + 1", "g 1 is 3"],
    "results that are listed after their calls": ["f 1\nf 2\n=> 3\n=> 4", "f 1 is 3", "f 2 is 4"],
    "results beside bindings": ["{\n  a = f 1; # => 2\n  b.c = f {\n    d = 1;\n  }; => 3\n  e = f 4;\n  # => 5\n}", "f 1 is 2", "f {\n    d = 1;\n  } is 3", "f 4 is 5"],
    "no result beside data, or inside an argument": ["{\n  a = 1; # => 2\n  b = g {\n    c = f 1; # => 3\n  };\n}"],
    "no result of a call that is commented out": ["f 1\n# f 2\n# => 3"],
    "no results that stand above their calls": ["# => 2\nf 1\n# => 3\nf 2"],
    "no result where values follow several calls": ["f 1\nf 2\n=>\n3\n4"],
    "no results that are too few for their calls": ["f 1\nf 2\nf 3\n=> 4\n=> 5"],
  };
  for (const [name, [code, ...stated]] of Object.entries(SEVERAL))
    it(`reads ${name}`, () =>
      assert.deepEqual(
        split(code).flatMap((each) => (each.obstacle ? [] : `${each.code} is ${each.expected}`)),
        stated,
      ));

  it("knows an expected error from a value", () => {
    const expectsError = (result) => split(`f 1\n${result}`)[0].expectsError;
    for (const result of ["=> error", "error: no", "=> throws", "=> «error: no»", "=> assertion failed"])
      assert.equal(expectsError(result), true, result);
    for (const result of ['=> "error"', "=> errors", "=> { error = 1; }", "=> error.code"])
      assert.equal(expectsError(result), false, result);
  });

  it("goes on at the right line after a commented string of several lines", () => {
    for (const result of ["// => ''\n  a\n''", "# => ''\n#  a\n# ''"])
      assert.deepEqual(pairs(`f 1 ${result}\nf\n  2\n=> 3`).at(-1), ["f\n  2", "3"]);
  });

  it("does not let a result that never closes swallow the next example", () => {
    assert.deepEqual(pairs("f 1\n=> [ 1\nf 2\n=> 3").at(-1), ["f 2", "3"]);
  });

  it("says why an example cannot be run", () => {
    const REASONS = {
      "f 1 => «derivation /nix/store/a.drv»": "part of the result is left out",
      "f 1 => { ... }": "part of the result is left out",
      "f 1 => 1 ... 5": "part of the result is left out",
      "f 1 => [ <CODE> ]": "part of the result is left out",
      "f ... => 1": "part of the code is left out",
      "f 1 } => 1": "the code is not valid Nix",
      "f 1 => [ 1, 2 ]": "the result is prose, or not valid Nix",
      "f 1\nf 2": "it gives no result to compare with",
      "nix-repl> :b f 1\nbuilt": "it is a command of the REPL",
    };
    for (const [code, reason] of Object.entries(REASONS)) assert.deepEqual(obstacles(code), [reason], code);
    assert.deepEqual(obstacles("({ ... }: 1) { } => 1"), [undefined]);
  });

  it("heeds the fence", () => {
    for (const info of [["nix", "no-test"], ["no-test"], ["nix,no-test"]])
      assert.deepEqual(obstacles("f 1 => 2", info), ["its fence is marked no-test"]);
    assert.deepEqual(split("f 1 => 2", ["bash"]), []);
    assert.equal(split("$ nix repl\nnix-repl> f 1\n2", ["console"]).length, 1);
  });
});

describe("finding examples in a doc", () => {
  it("joins a call and a result in two blocks", () => {
    const lines = ["# Example", "```nix", "f 1", "```", "evaluates to", "```nix", "[ 2 ]", "```"];
    assert.deepEqual(pairsInDoc(...lines), [["f 1", "[ 2 ]"]]);
    const [{ start, end }] = inDoc(...lines);
    assert.match(`/**\n${lines.join("\n")}`.slice(start, end), /^f 1\n[^]*\n\[ 2 \]$/);
  });

  it("leaves apart two blocks with other words between them", () => {
    const found = inDoc("# Example", "```", "f 1", "```", "or", "```", "f 2", "```");
    assert.deepEqual(
      found.map(({ expected }) => expected),
      [undefined, undefined],
    );
  });

  it("finds results outside an Examples section, each once", () => {
    const lines = ["Doubles.", "", "f 1 => 2", "", "- `f 2` => `4`", "", "```", "f 3 => 6", "```"];
    assert.deepEqual(pairsInDoc(...lines, "# Example", "```", "f 4 => 8", "```"), [
      ["f 1", "2"],
      ["f 2", "4"],
      ["f 3", "6"],
      ["f 4", "8"],
    ]);
  });

  it("takes no type and no sentence for an example", () => {
    const lines = ["Maps old => new.", "# Type", "```", "f :: Ord a => a -> a", "```"];
    assert.deepEqual(inDoc(...lines), []);
  });
});
