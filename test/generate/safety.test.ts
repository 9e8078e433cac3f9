import assert from "node:assert/strict";
import MarkdownIt from "markdown-it";
import { folderWith, seeded } from "../support/environment";
import { entriesIn, generate, manualOf, outputOf, textAt } from "./support";

const MARKUP = [
  "<script>alert(1)</script>",
  "<img src=x onerror=alert(1)>",
  "<div\nonclick=alert(1)>",
  "[a](javascript:alert(1))",
  "[a]( <JaVaScRiPt:alert(1)> )",
  "[a](java&#115;cript:alert(1))",
  "[a](\njavascript:alert(1))",
  "![a](data:text/html,x)",
  "<javascript:alert(1)>",
  "\n\n[b]: vbscript:x\n\n[b]",
];
const SPACE = ["\n", "\n", "\n\n", "\n\n", " ", "  ", "\n  ", "\n\n    ", "\t"];
const MARKS = ["word", "`", "``", "```", "\\", "<", "[", "]", "(", ")", '"', "|", "<!--", "-->"];
const BLOCKS = ["```\n", "~~~\n", "> ", "- ", "1. ", ": ", "# ", "===\n", "| a | b |\n|-|-|\n"];
const SECTIONS = ["# Inputs\n\n`x`\n: ", "# Type\n", "# Examples\n", "Example:\n", "Type: "];
const EXTENSIONS = ["\n:::{.note}\n", "\n:::\n", "{#a}", "[]{#b}", "<https://example.org/"];
const STRUCTURE = [...SPACE, ...MARKS, ...EXTENSIONS, ...[...BLOCKS, ...SECTIONS].map((line) => `\n${line}`)];
const COUNT = 600;

/** Functions whose comments, in every dialect and place, mix markup with what could hide it. */
function tangledLibrary() {
  const { below, pick } = seeded(7);
  const text = () => Array.from({ length: 2 + below(9) }, () => pick(below(4) ? STRUCTURE : MARKUP)).join("");
  const bindings = Array.from({ length: COUNT }, (_, index) =>
    pick([
      () => `/**\n${text()}\n*/\nf${index} = x: x;`,
      () => `/**\n${text()}\n*/\nf${index} = x: x;`,
      () => `/* ${text()} */\nf${index} = /* ${text()} */ x: /* ${text()} */ y: x;`,
      () => `/** A. */\nf${index} = { /** ${text()} */ x ? ${JSON.stringify(text())} }: x;`,
      () => `/** A. */\nf${index} = throw ${JSON.stringify(text())};`,
    ])(),
  );
  return `{\n${bindings.join("\n")}\n}`;
}

/** What a renderer that trusts its input would let through. */
function liveMarkupIn(markdown) {
  const renderer = new MarkdownIt({ html: true });
  renderer.validateLink = () => true;
  const tokens = renderer.parse(markdown, {}).flatMap((token) => [token, ...(token.children ?? [])]);
  return tokens.filter(
    (token) =>
      token.type.startsWith("html") ||
      /^(?:javascript|vbscript|data):/i.test(token.attrGet("href") ?? token.attrGet("src") ?? ""),
  );
}

describe("text from comments in a reference", () => {
  it("stays text in Markdown, and stays in its own entry", () => {
    const entries = outputOf(tangledLibrary()).split(/^(?=## `lib\.f\d+` )/m);
    assert.equal(entries.length, COUNT + 1);
    // A fence on a definition's first line is right in nixpkgs Markdown, which this renderer does not know.
    const spills = (entry) =>
      !/^ *: +(?:```|~~~)/m.test(entry) &&
      !new MarkdownIt().render(`${entry}## next`).endsWith("<h2>next</h2>\n");
    const faulty = entries.filter((entry) => liveMarkupIn(entry).length > 0 || spills(entry));
    assert.equal(faulty.length, 0, faulty.map((entry) => JSON.stringify(entry)).join("\n"));
  });

  it("stays text in HTML", () => {
    const root = folderWith({ "default.nix": tangledLibrary() });
    assert.equal(generate(root, "--format", "html", "-o", "site").status, 0);
    const page = textAt(root, "site/index.html").split("<main")[1];
    assert.equal(page.match(/<article /g).length, COUNT);
    assert.doesNotMatch(page, /<(?:script|img)|<\w+(?:\s+[\w-]+="[^"]*")*\s+on\w+=/i);
    assert.doesNotMatch(page, /<a href="\s*(?:javascript|vbscript|data):/i);
  });

  it("keeps code and web links as they are", () => {
    const text =
      "`<nixpkgs>` [a](https://example.org) <https://example.org>\n\n```nix\n<b>[a](javascript:x)\n```";
    assert.ok(outputOf(`{\n/**\n${text}\n*/\nf = x: x; }`).includes(text));
  });

  it("stays text in JSON, also where a repeated anchor is dropped from a tag", () => {
    const { description } = entriesIn(manualOf("{ /** []{#a} <{#a}b> */ f = x: x; }"))["lib.f"];
    assert.equal(description, "[]{#a} &lt;b>");
  });

  it("stays text in a name", () => {
    const source = '{ "<img src=x>`\\n{#a}".f = /** F. */ { "a" = 1; }.b or (x: x); }';
    const markdown = outputOf(source);
    assert.match(markdown, /<img src=x>/);
    assert.deepEqual(liveMarkupIn(markdown), []);
  });
});
