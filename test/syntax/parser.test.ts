import assert from "node:assert/strict";
import { descendantsOf, nodeAt, stringValue } from "../../server/src/syntax/navigate";
import { MOST_CHARACTERS } from "../../server/src/syntax/tree-sitter/tree-pool";
import { LIMITS } from "../../server/src/text/limits";
import { SAMPLE, show, spansOf, useParser } from "./support";

// The same build of the package as the one that the parser loads.
const { Parser: TreeSitterParser } = require("web-tree-sitter");

// prettier-ignore
const VALID = [
  ["{ a, b ? 1, }: a", "{a, b ? 1}: a"],
  ["{ ... }@a: b@{ }: c", "a@{...}: b@{}: c"],
  ["a |> f x |> b -> c", "⟨⟨a |> ⟨f x⟩⟩ |> ⟨b -> c⟩⟩"],
  ["f <| g <| a || b", "⟨f <| ⟨g <| ⟨a || b⟩⟩⟩"],
  ["{ inherit; inherit (a); inherit (a) b \"c\"; }", "{ inherit; inherit (a); inherit (a) b c; }"],
  ["a//b //c", "⟨a // ⟨b // c⟩⟩"],
  ["a /* + */ // # -\n b", "⟨a // b⟩"],
  ["-a.b or c + !d ? e.f", "⟨⟨-a.b or c⟩ + ⟨!⟨d ? e.f⟩⟩⟩"],
  ["[ a/b /c ~/${d} ./e${f}g/${h}.nix <i/j> k:l 1.5e1 .5 ]", '[ a/b /c ~/${d} ./e${f}g/${h}.nix <i/j> "k:l" 15 0.5 ]'],
  ["''${a}'${b}''", `"\${a}'\${b}"`],
  ["{ or = map or; a . b = 1; \"${c}\".${d} = 2; }", '{ or = ⟨map or⟩; a.b = 1; ${"${c}"}.${d} = 2; }'],
  ["let { body = rec { }; }", "let { body = rec { }; }"],
  ["let in with a; assert b; if c then d else e", "let in with a; assert b; if c then d else e"],
  ["f # why\rx", "⟨f x⟩"],
  ["\uFEFFa", "a"],
  ["", "□"],
  ["# nothing", "□"],
];

const STRINGS = [
  ['"a\\n\\"\\${b} $${c} $"', 'a\n"${b} $${c} $'],
  ['"a\r\nb"', "a\nb"],
  ["''\n    a\n      b\n\n  ''", "a\n  b\n\n"],
  ["''  a ''${b} ''' ''\\t''", "a ${b} '' \t"],
  ["''\n  ''\\ a\n   b''", " a\n b"],
  ["''''", ""],
];

describe("parsing", () => {
  const tools = useParser();
  const { parse } = tools;

  for (const [text, tree] of VALID) {
    it(`reads ${JSON.stringify(text)}`, () => {
      const file = parse(text);
      assert.deepEqual([show(file.root), file.errors], [tree, []]);
      spansOf(file.root);
    });
  }

  it("gives strings their values", () => {
    for (const [text, value] of STRINGS) assert.equal(stringValue(parse(text).root), value);
    assert.equal(show(parse("''\n    a\n  ${b}  c\n''").root), '"  a\n${b}  c\n"');
  });

  it("tells the styles of comments apart, and finds none in strings", () => {
    const { comments } = parse('/** a */ /**/ /*** b */ f # c\r\n"# d /* e */ ${/* f */ g}"');
    assert.deepEqual(
      comments.map(({ style }) => style),
      ["doc", "block", "block", "line", "block"],
    );
    assert.deepEqual(comments[3], {
      start: 26,
      end: 29,
      style: "line",
      previousTokenEnd: 25,
      nextTokenStart: 31,
    });
  });

  it("gives the same node each time", () => {
    const { root } = parse(SAMPLE);
    assert.equal(
      new Set([...descendantsOf(root), ...descendantsOf(root)]).size,
      [...descendantsOf(root)].length,
    );
  });

  const waysToLoseATree = {
    released: (file) => tools.parser.release(file),
    edited: (file) => parse(`a: ${SAMPLE}`, file).root,
    evicted: () =>
      Array.from({ length: 8 }, (_, index) => parse(`${index}`.padEnd(MOST_CHARACTERS / 4)).root),
  };
  for (const [way, lose] of Object.entries(waysToLoseATree)) {
    it(`still answers for a file whose tree was ${way}`, () => {
      const file = parse(SAMPLE);
      nodeAt(file, SAMPLE.indexOf("border"));
      lose(file);
      assert.equal(spansOf(file.root), spansOf(parse(SAMPLE).root));
    });
  }

  it("goes on after a trap in the WebAssembly", () => {
    const earlier = parse(SAMPLE);
    nodeAt(earlier, 30);
    const { parse: realParse } = TreeSitterParser.prototype;
    let traps = 0;
    TreeSitterParser.prototype.parse = function (read, _, options) {
      traps++;
      // A tree at an address outside the memory.
      return realParse.call(this, read, { 0: 0x7ffffff0 }, options);
    };
    try {
      assert.throws(() => parse("[ 1 ]").root, WebAssembly.RuntimeError);
    } finally {
      TreeSitterParser.prototype.parse = realParse;
    }
    assert.equal(traps, 2);
    assert.equal(spansOf(earlier.root), spansOf(parse(SAMPLE).root));
  });

  it("keeps its trees after an error that is no trap", () => {
    const earlier = parse(SAMPLE);
    nodeAt(earlier, 30);
    const { parse: realParse } = TreeSitterParser.prototype;
    let parses = 0;
    TreeSitterParser.prototype.parse = () => {
      throw new TypeError(`parse ${++parses}`);
    };
    try {
      assert.throws(() => parse("[ 1 ]").root, /parse 1/);
      spansOf(earlier.root);
    } finally {
      TreeSitterParser.prototype.parse = realParse;
    }
    assert.equal(parses, 1);
  });

  for (const opener of ["(", "[", "{a=", '"${', "if ", "let a=", "[x:"]) {
    it(`refuses 200,000 nested ${opener} with one message`, () => {
      const { root, errors } = parse(opener.repeat(200_000));
      assert.deepEqual([root.kind, errors.length], ["missing", 1]);
      assert.match(errors[0].message, /nested more than 500 levels/);
    });
  }

  it("accepts nesting up to the limit", () => {
    const nested = (depth) => parse("(".repeat(depth) + "a" + ")".repeat(depth));
    assert.deepEqual(nested(LIMITS.nesting).errors, []);
    assert.equal(nested(LIMITS.nesting + 1).errors.length, 1);
  });

  for (const link of ["a ++ ", "a++", "a + ", "a ", "if a then b else ", "a.b or "]) {
    it(`walks a chain of 50,000 times ${JSON.stringify(link)}`, () => {
      const file = parse(`${link.repeat(50_000)}z`);
      assert.deepEqual(file.errors, []);
      assert.equal(nodeAt(file, file.text.length).name, "z");
      assert.ok([...descendantsOf(file.root)].length > 100_000);
    });
  }
});
