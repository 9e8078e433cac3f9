import assert from "node:assert/strict";
import { nodeAt } from "../../server/src/syntax/navigate";
import { LONG_RUN } from "../../server/src/syntax/repair/binding-runs";
import { seeded } from "../support/environment";
import { mutate, rootInOneParse, SAMPLE, show, spansOf, useParser } from "./support";

const { Parser: TreeSitterParser } = require("web-tree-sitter");

/** Makes the set or `let` that it stands in a long one. */
const PADDING = "\0";
const padded = (text) => text.replaceAll(PADDING, ` long = 1; /*${" ".repeat(LONG_RUN)}*/ end = 2; `);
const NESTED = `let ${PADDING} inherit a "b"; inherit (c) d;
in {
  "e f".\${g} = with h; { ${PADDING} i = [ { ${PADDING} j = "\${rec { ${PADDING} }}"; } ]; };
  k = ${SAMPLE.replace("rec {", `rec { ${PADDING}`).replace("let", `let ${PADDING}`)};
  l = { m ? { ${PADDING} } }: ${"n++".repeat(3)}o;
}`;

describe("parsing in pieces", () => {
  const tools = useParser();
  const { parse } = tools;

  /** What tree-sitter is given while `work` runs. With `rejects`, it gives no tree for such texts. */
  function parsesDuring(work, rejects = undefined) {
    const { parse: realParse } = TreeSitterParser.prototype;
    const parses = [];
    TreeSitterParser.prototype.parse = function (read, oldTree, options) {
      parses.push({ text: read(0), isIncremental: Boolean(oldTree) });
      return rejects?.test(read(0)) ? null : realParse.call(this, read, oldTree, options);
    };
    try {
      work();
    } finally {
      TreeSitterParser.prototype.parse = realParse;
    }
    return parses;
  }

  it("gives the tree that one parse gives, whatever is typed", () => {
    const random = seeded(17);
    const summary = (root) => [show(root), spansOf(root)];
    for (let round = 0; round < 50; round++) {
      let [short, file] = [NESTED, undefined];
      for (let step = 0; step < 6; step++, short = mutate(short, random)) {
        file = parse(padded(short), file);
        assert.deepEqual(summary(file.root), summary(rootInOneParse(tools.parser, file.text)), short);
      }
    }
  });

  it("parses only the binding that is asked for, and after an edit only what changed", () => {
    const before = parse(padded(`x: { first = 1; ${PADDING} asked = [ one ]; last = three; }`));
    const look = (file) => () => ["one", "three"].map((word) => nodeAt(file, file.text.indexOf(word)));
    assert.deepEqual(
      parsesDuring(look(before)).map(({ text }) => text),
      ["x: { _=_; }", "{asked = [ one ];}", "{last = three;}"],
    );
    assert.deepEqual(parsesDuring(look(parse(before.text.replace("one", "one two"), before))), [
      { text: "{asked = [ one two ];}", isIncremental: true },
    ]);
  });

  it("loses only the binding that tree-sitter rejects", () => {
    const { root } = parse(padded(`{ a = refused; inherit (refused) b; ${PADDING} }`));
    parsesDuring(() => assert.equal(show(root), "{ a = □; inherit (□) b; long = 1; end = 2; }"), /refused/);
  });
});
