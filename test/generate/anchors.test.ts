import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../support/environment";
import { generate, sampleLibrary, textAt, TWICE } from "./support";

const OLD = "function-library-lib.double";
const NEW = "function-library-lib.twice";
const publish = (root, ...args) => generate(root, "--anchors", "anchors.json", ...args);
const withFile = (content) => folderWith({ "default.nix": TWICE, "anchors.json": content });
const stored = (fields) => JSON.stringify({ version: 1, anchors: [OLD], ...fields });

describe("the anchor file", () => {
  it("records what is published, and stops a release that loses an anchor", () => {
    const root = folderWith({ "default.nix": TWICE });
    assert.equal(publish(root).status, 0);
    const recorded = textAt(root, "anchors.json");
    assert.deepEqual(JSON.parse(recorded), {
      version: 1,
      anchors: [NEW, "sec-functions-library-"],
      redirects: {},
    });

    writeFileSync(join(root, "default.nix"), `{ maths = ${TWICE}; }`);
    const { status, stderr } = publish(root, "-o", "lib.md");
    assert.match(stderr, /lib\.twice is gone and has no redirect\. Is it now \S+lib\.maths\.twice\?/);
    assert.deepEqual(
      [status, existsSync(join(root, "lib.md")), textAt(root, "anchors.json")],
      [1, false, recorded],
    );
  });

  it("leads the published anchors of a record's fields to the record", () => {
    const anchors = ["function-library-lib.text.verify", "sec-functions-library-text"];
    const root = folderWith({
      "default.nix":
        'let kind = name: { inherit name; verify = v: v; }; in { /** A text. */ text = kind "a"; }',
      "anchors.json": stored({ anchors }),
    });
    const { status, stdout } = publish(root, "--format", "json");
    assert.equal(status, 0);
    assert.deepEqual(
      JSON.parse(stdout).redirects,
      anchors.map((from) => ({ from, to: "function-library-lib.text" })),
    );
  });

  it("is read in version 1, with a chain of redirects, and loses nothing", () => {
    const root = sampleLibrary();
    const before = JSON.parse(textAt(root, "anchors.json"));
    const entry = publish(root)
      .stdout.split(/^#+ /m)
      .find((text) => text.startsWith("`lib.text.join`"));
    assert.match(entry, /\[\]\{#function-library-lib\.glue\} \[\]\{#function-library-lib\.strings\.glue\}/);
    const after = JSON.parse(textAt(root, "anchors.json"));
    assert.deepEqual(after.redirects, before.redirects);
    assert.ok(before.anchors.every((anchor) => after.anchors.includes(anchor)));
  });

  it("may have a byte-order mark, CRLF and fields of its owner", () => {
    const root = withFile(`\uFEFF${stored({ redirects: { [OLD]: NEW }, note: "Mine." })}\r\n`);
    assert.equal(publish(root).status, 0);
    assert.equal(JSON.parse(textAt(root, "anchors.json")).note, "Mine.");
  });

  it("may start empty", () => {
    const root = withFile("");
    assert.match(publish(root).stderr, /is empty/);
    assert.ok(JSON.parse(textAt(root, "anchors.json")).anchors.includes(NEW));
  });

  for (const [content, status, message] of [
    [stored({ redirects: { [OLD]: "nowhere" } }), 1, /redirected to nowhere, which is not there/],
    [stored({ redirects: { [OLD]: "a", a: OLD } }), 1, /form a loop/],
    [stored({ redirects: { [OLD]: `#${NEW}` } }), 2, /without "#"/],
    [stored({ redirects: [] }), 2, /"redirects" must be an object/],
    [stored({ version: 2 }), 2, /version 2.*Update/],
    ['{ "name": "another file" }', 2, /"version" must be/],
    ['{ "version": 1,', 2, /not JSON/],
    ["<<<<<<< HEAD\n", 2, /merge conflict/],
    [Buffer.from(`\uFEFF${stored({})}`, "utf16le"), 2, /UTF-16/],
  ]) {
    it(`is left as it is with the message ${message}`, () => {
      const root = withFile(content);
      const result = publish(root);
      assert.match(result.stderr, message);
      assert.deepEqual([result.status, result.stdout], [status, ""]);
      assert.deepEqual(readFileSync(join(root, "anchors.json")), Buffer.from(content));
    });
  }
});

describe("internal links", () => {
  const linking = (text) => `{\n  /**\n    Doubles. []{#own}\n\n    ${text}\n  */\n  twice = x: x + x;\n}`;

  it("are reported with their line where they are broken, and fail with --strict", () => {
    const root = folderWith({ "default.nix": linking("See [a](#gone) and [b].\n\n    [b]: #lost") });
    const { status, stderr } = generate(root);
    assert.match(
      stderr,
      /^.* default\.nix:5: broken link.* #gone\.\n.* default\.nix:7: broken link.* #lost\.\n$/,
    );
    assert.deepEqual([status, generate(root, "--strict").status], [0, 1]);
  });

  it("may lead to an entry, an author's anchor or a redirect, or stand in code", () => {
    const root = folderWith({
      "default.nix": linking(`[](#${NEW}) [a](#own) [b](#${OLD}) \`[c](#code)\` [d](https://example.org/#x)`),
      "anchors.json": stored({ redirects: { [OLD]: NEW } }),
    });
    const { status, stderr } = publish(root, "--strict");
    assert.deepEqual([status, stderr], [0, ""]);
  });
});
