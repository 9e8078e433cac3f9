import assert from "node:assert/strict";
import * as navigate from "../../server/src/syntax/navigate";
import { sliceOf } from "../../server/src/text/span";
import { show, useParser } from "./support";

describe("navigating a tree", () => {
  const { parse } = useParser();
  const cursorIn = (marked) => [parse(marked.replace("‸", "")), marked.indexOf("‸")] as const;

  for (const [marked, expected] of [
    ["f a‸b", "variable ab"],
    ["f‸(x)", "variable f"],
    ["(f)‸x", "variable x"],
    ["./a‸[ ]", "path ./a"],
    ["a.‸b", "name b"],
    ["a‸.b", "variable a"],
    ["{ a = 1;‸b = 2; }", "name b"],
    ["{ a = 1; ‸ }", "set { a = 1; }"],
    ['"a ${‸b}"', "variable b"],
    ["{ a }@‸b: a", "name b"],
    ["f ‸ x", "apply ⟨f x⟩"],
    ["‸  [ a ]", "list [ a ]"],
  ]) {
    it(`finds the node at ${marked}`, () => {
      const node = navigate.nodeAt(...cursorIn(marked));
      assert.equal(`${node.kind} ${show(node)}`, expected);
    });
  }

  it("lists descendants in source order, and ancestors from the inside", () => {
    const nodes = [...navigate.descendantsOf(parse("{ a }@b: c").root)];
    assert.equal(nodes.map(({ kind }) => kind).join(" "), "lambda formals formal name name variable");
    assert.deepEqual([...navigate.ancestorsOf(nodes[3])], nodes.slice(0, 3).reverse());
  });

  it("looks through parentheses, and gives no value to an interpolated string", () => {
    assert.equal(navigate.stringValue(navigate.withoutParens(parse('(("a"))').root)), "a");
    assert.equal(navigate.stringValue(parse('"a${b}"').root), undefined);
  });

  it("gives comments to the code after them, not to a value that is missing", () => {
    const file = parse("{ a = # one\n /** two */ b = 1; }");
    const [a, b] = file.root.bindings;
    assert.deepEqual(navigate.commentsBefore(a.value), []);
    assert.deepEqual(
      navigate.commentsBefore(b).map((comment) => sliceOf(file.text, comment)),
      ["# one", "/** two */"],
    );
  });

  it("finds the comment at an offset", () => {
    assert.equal(navigate.commentAt(...cursorIn("/* a */ f # b‸\nx")).style, "line");
    assert.equal(navigate.commentAt(...cursorIn("/* a */ ‸f")), undefined);
  });

  it("finds the end of the written token before an offset", () => {
    const tokenEndBefore = (file, offset) => file.tokenEndBefore(offset);
    assert.equal(tokenEndBefore(...cursorIn("(f /* a */ ‸")), 2);
    assert.equal(tokenEndBefore(...cursorIn("f‸ x")), 1);
    assert.equal(tokenEndBefore(...cursorIn(" a‸b")), 0);
  });
});
