import assert from "node:assert/strict";
import { ancestorsOf, nodeAt } from "../../server/src/syntax/navigate";
import { show, spansOf, useParser } from "./support";

/** The text with `«»` around what each error points at, the tree, and a part of the first message. */
// prettier-ignore
const CASES = {
  "a missing semicolon": [
    ["{ a = f «x»\n b = 1; }", "{ a = ⟨f x⟩; b = 1; }", "`;` is missing"],
    ['{ a = f «x»\n b.c."d" = 1; }', "{ a = ⟨f x⟩; b.c.d = 1; }"],
    ["{ a = «f»\n ${b} = 1; }", "{ a = f; ${b} = 1; }"],
    ["{ a = «f»\n inherit b; }", "{ a = f; inherit b; }"],
    ["{ inherit «a»\n b = 1; }", "{ inherit a; b = 1; }"],
    ["{ a = «1» }", "{ a = 1; }"],
    ["let a = «1» in a", "let a = 1; in a"],
    ["{ a = «1»\n b = «2»\n c = 3; }", "{ a = 1; b = 2; c = 3; }"],
    ["{ a = «f» # why\n}", "{ a = f; }"],
    ["{ a = 1«,» b = 2; }", "{ a = 1; b = 2; }"],
  ],
  "a missing closer": [
    ["{ a = «(»f x; b = (g y); }", "{ a = (⟨f x⟩); b = (⟨g y⟩); }", "no matching `)`"],
    ["{\n  a = (f «(»g x\n  b = 1;\n}", "{ a = (⟨f (⟨g x⟩)⟩); b = 1; }"],
    ["{ a = «[» 1 2; b = [ 3 ]; }", "{ a = [ 1 2 ]; b = [ 3 ]; }"],
    ["[\n  «(»f x\n  (g y)\n]", "[ (⟨f x⟩) (⟨g y⟩) ]"],
    ["(let a = «(»f y; in a)", "(let a = (⟨f y⟩); in a)"],
    ["{\n  a = f «{» x = 1;\n  b = { };\n}", "{ a = ⟨f { x = 1; }⟩; b = { }; }"],
    ["{\n  a = {\n    b = f «{»\n  };\n  c = 1;\n}", "{ a = { b = ⟨f { }⟩; }; c = 1; }"],
    ["let\n  a = f «{»\nin a", "let a = ⟨f { }⟩; in a"],
    ["«{»\na = 1;\nb = 2;", "{ a = 1; b = 2; }"],
    ["«(»f # why", "(f)"],
  ],
  "a missing keyword": [
    ["«let» a = 1; f a", "let a = 1; in ⟨f a⟩", "no matching `in`"],
    ["let\n  a = «let»\n    b = 1;\n  c = 2;\nin c", "let a = let b = 1; in □; c = 2; in c"],
    ["{ a = if f «x»; }", "{ a = if ⟨f x⟩ then □ else □; }", "`then`"],
    ["{ a = if b then «c»\n d = 1; }", "{ a = if b then c else □; d = 1; }", "`else`"],
    ["if «a» else b", "if a then □ else b"],
  ],
  "a missing value": [
    ["{ a «=» ; }", "{ a = □; }", "value is missing"],
    ["{ a «=»\n b = 1; }", "{ a = □; b = 1; }"],
    ["a «+»", "⟨a + □⟩"],
    ["x«:»", "x: □"],
    ["(a.b «or»)", "(a.b or □)"],
    ["f «(»)", "⟨f (□)⟩"],
    ['"«${»}"', '"${□}"'],
  ],
  "a dangling dot": [
    ["{ a = lib«.»; }", "{ a = lib.∅; }", "name is missing"],
    ["{ a = lib«.»\n b = 1; }", "{ a = lib.∅; b = 1; }"],
    ["{ a = f lib.x«.»\n b.c = 1; }", "{ a = ⟨f lib.x.∅⟩; b.c = 1; }"],
    ["{ a.b«.» }", "{ a.b.∅ = □; }"],
    ["[ lib«.» ]", "[ lib.∅ ]"],
    ["a «?»", "⟨a ? ∅⟩"],
    ["import «./»", "⟨import ./⟩", "cannot end with `/`"],
    ["[ «./a/» ]", "[ ./a/ ]"],
    ["with«.»/", "with □; □"],
  ],
  "a bare name": [
    ["f { width = 1; «bo» }", "⟨f { width = 1; bo = □; }⟩", "needs `=`"],
    ["f { «bo» }", "⟨f { bo = □; }⟩"],
    ["{ «a.b»\n c = 1; }", "{ a.b = □; c = 1; }"],
    ["let «a»\nin b", "let a = □; in b"],
    ["{ «a» 1; }", "{ a = 1; }"],
    ["{ a«:» 1; }", "{ a = 1; }", "Use `=`"],
  ],
  "half-typed formals": [
    ["{ «a» b }: a", "{a, b}: a", "`,` is missing"],
    ["{ lib, «pk»\n config, ... }: a", "{lib, pk, config, ...}: a"],
    ["{ a, b «?» }: a", "{a, b ? □}: a"],
    ["{ a, b «}» a", "{a, b}: a", "`:` is missing"],
    ["«{» a, b: a", "{a, b}: a"],
    ["{ a }«@»: a", "∅@{a}: a"],
    ["{ a, ...«,» }: a", "{a, ...}: a"],
    ["{ a, «a» }: a", "{a, a}: a", "already takes"],
  ],
  "an open string or comment": [
    ['{\n  a = f «"»x;\n  b = "y";\n  c = "z";\n}', '{ a = ⟨f "x"⟩; b = "y"; c = "z"; }', 'no matching `"`'],
    ['{\n  a = f «"»\n  b = 1;\n}', '{ a = ⟨f ""⟩; b = 1; }'],
    ['[\n  «"»a\n  "b"\n]', '[ "a" "b" ]'],
    ["{\n  a = «''»\n    x\n  b = ''\n    y\n  '';\n}", '{ a = "x"; b = "y\n"; }'],
    ['{\n  a = "«${»f x";\n  b = "y";\n}', '{ a = "${⟨f x⟩}"; b = "y"; }'],
    ['{\n  a = "«${»f x;\n  b = "y";\n}', '{ a = "${⟨f x⟩}"; b = "y"; }'],
    ["{\n  a = ''\n    «${»f x\n    y\n  '';\n  b = 1;\n}", '{ a = "${⟨f x⟩}\ny\n"; b = 1; }'],
    ["{\n  «/*»*\n  a = 1;\n}", "{ a = 1; }", "no closing `*/`"],
    ["{\n  «/*»*\n  a = {\n    /** B. */\n    b = 1;\n  };\n}", "{ a = { b = 1; }; }"],
    ['«"»a\\', '"a\\"'],
  ],
  "a stray token": [
    ["{ a = 1;«;» b = 2; }", "{ a = 1; b = 2; }", "Unexpected `;`"],
    ["{ a = f x«)» y; }", "{ a = ⟨⟨f x⟩ y⟩; }"],
    ["{\n  a = { };\n  «}»;\n  b = 1;\n}", "{ a = { }; b = 1; }"],
    ["[ 1«,» 2 ]", "[ 1 2 ]", "not commas"],
    ["{ a = if b «=» c then 1 else 2; }", "{ a = if ⟨b c⟩ then 1 else 2; }", "`==`"],
    ["f «😀» x", "⟨f x⟩", "U+1F600"],
    ["map «x»: x", "⟨map (x: x)⟩", "parentheses"],
    ["a == b «==» c", "⟨⟨a == b⟩ == c⟩", "parentheses"],
    ["a |> b «<|» c", "⟨⟨a |> b⟩ <| c⟩", "parentheses"],
  ],
};

describe("repair", () => {
  const { parse } = useParser();

  for (const [group, cases] of Object.entries(CASES)) {
    for (const [marked, tree, message = ""] of cases) {
      it(`repairs ${group}: ${JSON.stringify(marked)}`, () => {
        const file = parse(marked.replace(/[«»]/g, ""));
        const pointedAt = file.errors.reduceRight(
          (text, { start, end }) => `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
          file.text,
        );
        assert.deepEqual([pointedAt, show(file.root)], [marked, tree]);
        assert.ok(file.errors[0].message.includes(message), file.errors[0].message);
        spansOf(file.root);
        assert.equal(parse(file.text.replaceAll("\n", "\r\n")).errors.length, file.errors.length);
      });
    }
  }

  it("lets what it closes reach the cursor, and ends the call at its last argument", () => {
    const text = '{\n  a = (lib.glue "-"  \n  b = 1;\n}';
    const parens = nodeAt(parse(text), text.indexOf('"  ') + 2);
    assert.equal(parens.kind, "parens");
    assert.equal(text.slice(parens.inner.start, parens.inner.end), 'lib.glue "-"');
    assert.deepEqual(
      [...ancestorsOf(parens)].map(({ kind }) => kind),
      ["binding", "set"],
    );
  });

  it("puts the empty name right after a dangling dot", () => {
    const text = "{ a = lib.  \n b = 1; }";
    const offset = text.indexOf(".") + 1;
    const { kind, text: name, start, end } = nodeAt(parse(text), offset);
    assert.deepEqual([kind, name, start, end], ["name", "", offset, offset]);
  });

  it("keeps the cursor in the scope of a body that is not typed yet", () => {
    assert.equal(nodeAt(parse("{ a = with lib;  \n}"), 16).kind, "with");
  });

  it("ends an open comment with its line", () => {
    const [comment] = parse("{\n  /** Adds\n  a = 1;\n}").comments;
    assert.deepEqual(comment, { start: 4, end: 12, style: "doc", previousTokenEnd: 1, nextTokenStart: 15 });
  });
});
