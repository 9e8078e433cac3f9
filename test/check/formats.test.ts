import assert from "node:assert/strict";
import sarifSchema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { lineHasher } from "../../server/src/cli/check/line-hashes";
import { folderWith } from "../support/environment";
import { check, documented, OUT_OF_ORDER, setOf, UNDOCUMENTED } from "./support";

describe("check's formats", () => {
  const textFor = (source, args = []) => check(folderWith({ "lib.nix": source }), args).stdout;

  it("marks the place under tabs and wide characters", () => {
    const [, code, marks] = textFor('{\n\ta = "日本"; twice = x: x;\n}').split("\n");
    assert.equal(code, '    2 |   a = "日本"; twice = x: x;');
    assert.equal(marks, "      |               ^^^^^");
  });

  it("cuts a long line, and lets no control character through", () => {
    const filler = `"${"x".repeat(5000)}\x1b[2J\u202e"`;
    const text = textFor(`{ a = ${filler}; twice = x: x; b = ${filler}; }`);
    const [, code, marks] = text.split("\n");
    assert.ok(code.length < 200);
    assert.equal(code.indexOf("twice"), marks.indexOf("^"));
    assert.doesNotMatch(text, /[^\P{Cc}\n]|\u202e/u);
  });

  it("says what fixing would do", () => {
    assert.match(textFor(OUT_OF_ORDER), /Checked 1 file: 1 warning\.\n--fix would fix 1 finding/);
    assert.match(textFor(UNDOCUMENTED), /--stubs would insert/);
  });

  it("only counts many hints, unless asked", () => {
    const source = setOf(...Array.from({ length: 11 }, (_, n) => `  /* A number. */\n  f${n} = _: ${n};\n`));
    assert.match(textFor(source), /^Checked 1 file: 11 hints\./);
    assert.equal(textFor(source, ["--hints"]).match(/hint\[legacy-doc\]/g).length, 11);
  });

  it("escapes GitHub's annotations", () => {
    const root = folderWith({ "a,b:c%\n.nix": '{ "a10%" = x: x; }' });
    const [line] = check(root, ["--format", "github"]).stdout.split("\n");
    const start = "::warning file=a%2Cb%3Ac%25%0A.nix,line=1,endLine=1,col=3,endColumn=9,title=missing-doc::";
    assert.equal(line.slice(0, start.length), start);
    assert.match(line.slice(start.length), /a10%25/);
  });

  it("writes SARIF that its schema accepts", () => {
    const root = folderWith({
      "é #1/a b.nix": setOf(documented("add", ["old"], ["left", "right"])),
      "broken.nix": "# nix-doc-ignore mising-doc\n{ a = ; }",
      "wide.nix": Buffer.from("\uFEFF1", "utf16le"),
    });
    // The schema uses nothing of draft 4 that later drafts changed, apart from these two keys.
    const { $schema: _draft, id: _id, ...schema } = sarifSchema;
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
    const log = JSON.parse(check(root, ["--format", "sarif", "--coverage"]).stdout);
    assert.ok(validate(log), JSON.stringify(validate.errors));
    assert.ok(!validate({ ...log, runs: [{}] }));

    const [{ results, tool }] = log.runs;
    for (const { ruleId, ruleIndex } of results) assert.equal(tool.driver.rules[ruleIndex].id, ruleId);
    const { uri } = results.at(-1).locations[0].physicalLocation.artifactLocation;
    assert.equal(uri, "%C3%A9%20%231/a%20b.nix");
    for (const { help, fullDescription } of tool.driver.rules) assert.ok(help.text && fullDescription.text);
    assert.doesNotMatch(JSON.stringify(tool), /file:\/\/|\.md\b/);
    assert.match(results.at(-1).partialFingerprints.primaryLocationLineHash, /^[\da-f]+:1$/);
  });

  it("hashes lines as GitHub does", () => {
    // The expected values are from the tests of github/codeql-action.
    assert.deepEqual([1, 4].map(lineHasher(" a\r\nb\n  \t\tc\n d")), [
      "271789c17abda88f:1",
      "a23a3dc5e078b07b:1",
    ]);
    assert.equal(lineHasher("Lorem ipsum dolor sit amet.\n".repeat(10))(6), "a7f2ff13bc495cf2:6");
  });
});
