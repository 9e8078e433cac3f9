import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../support/environment";
import { generate, outputOf, sampleLibrary, textAt, TWICE } from "./support";

const headingsOf = (...args) => outputOf(...args).match(/^#.*/gm);

describe("a reference in Markdown", () => {
  it("is as stored for the sample library (UPDATE=1 writes it)", () => {
    const { stdout, stderr } = generate(sampleLibrary());
    const stored = join(__dirname, "fixtures/library.md");
    if (process.env.UPDATE) writeFileSync(stored, stdout);
    assert.deepEqual([stdout, stderr], [textAt(stored), ""]);
  });

  it("takes nixdoc's options", () => {
    assert.deepEqual(headingsOf(TWICE, "-p", "my", "-c", "maths", "-d", "Sums"), [
      "# Sums {#sec-functions-library-maths}",
      "## `my.maths.twice` {#function-library-my.maths.twice}",
    ]);
    assert.deepEqual(headingsOf(TWICE, "--prefix", "", "--anchor-prefix", ""), ["## `twice` {#twice}"]);
  });

  it("has one title, and skips no level", () => {
    const source = "{ a.b = {\n/**\nF.\n\n# Notes\n\n### Deep\n*/\nf = x: x; }; }";
    const levels = headingsOf(source).map((heading) => heading.indexOf(" "));
    assert.deepEqual(levels, [1, 2, 2, 3, 4, 5]);
  });

  it("gives an example block one title, and has no horizontal rule", () => {
    const markdown = outputOf(
      "{\n/**\nF.\n\n---\n\n:::{.example}\nText.\n\n# More {#more}\n:::\n*/\nf = 1; }",
    );
    assert.match(markdown, /:::\{.example\}\n#+ Example\n\nText.\s+\[\]\{#more\}\*\*More\*\*/);
    assert.doesNotMatch(markdown, /---/);
  });

  it("gives each name an anchor of its own", () => {
    assert.deepEqual(
      headingsOf(`{ a' = x: 1; a-prime = x: 2; "b c" = x: 3; }`, "--anchor-prefix", "").slice(1),
      ["## `lib.a'` {#lib.a-prime-2}", "## `lib.a-prime` {#lib.a-prime}", '## `lib."b c"` {#lib.b-u20-c}'],
    );
  });

  it("puts a doc's headings below the entry's, and none in code", () => {
    const source = "{\n/**\nF.\n\n# Notes {#notes}\n\n## More\n\n```\n# Code\n```\n*/\nf = 1; }";
    assert.deepEqual(headingsOf(source).slice(2), ["### Notes {#notes}", "#### More", "# Code"]);
  });

  it("fences the code in a comment that is not Markdown", () => {
    assert.match(outputOf("{\n  # Gives\n  #\n  #   { a = 1; }\n  f = x: x;\n}"), /```\n\{ a = 1; \}\n```/);
  });

  it("links to the code from where it lies, or by a template", () => {
    const root = folderWith({ "default.nix": 'import (./. + "/a (b).nix")', "a (b).nix": TWICE });
    generate(root, "-o", "docs/lib.md");
    assert.match(textAt(root, "docs/lib.md"), /\]\(\.\.\/a%20%28b%29\.nix#L3\)/);
    const { stdout } = generate(root, "--source-url", "https://example.org/{path}?line={line}");
    assert.match(stdout, /\]\(https:\/\/example\.org\/a%20%28b%29\.nix\?line=3\)/);
    assert.match(generate(root, "--source-url", "https://example.org/{file}").stderr, /not \{file\}/);
    assert.equal(generate(root, "--source-url", "javascript:{path}").status, 2);
  });
});
