import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import Ajv from "ajv";
import { parse } from "jsonc-parser";
import { format, resolveConfig } from "prettier";
import { readProject } from "../../server/src/workspace/project-file/reader";
import { PROJECT } from "../../server/src/workspace/project-file/schema";
import { folderWith, ROOT } from "../support/environment";
import { check, diagnosticsOf, found, textAt, UNDOCUMENTED } from "./support";

const SCHEMA = "schemas/nix-doc.schema.json";
const OFF = '{ "rules": { "missing-doc": "off" } }';

function read(text) {
  const messages = [];
  return { ...readProject(text, (message) => messages.push(message)), messages };
}

describe("the project file", () => {
  it("is the nearest one, with its overrides in order", () => {
    const root = folderWith({
      ".nix-doc.json": JSON.stringify({
        rules: { "missing-doc": "error" },
        overrides: [
          { files: ["b/**", "c/*.nix"], rules: { "missing-doc": "info" } },
          { files: ["c"], rules: { "missing-doc": "hint" } },
        ],
      }),
      "d/.nix-doc.json": "{}",
      ...Object.fromEntries(["a", "b", "c", "d"].map((folder) => [`${folder}/lib.nix`, UNDOCUMENTED])),
    });
    const severities = diagnosticsOf(root).map(({ severity }) => severity);
    assert.deepEqual(severities, ["error", "info", "hint", "warning"]);
  });

  it("ignores a file even where it is named", () => {
    const root = folderWith({ ".nix-doc.json": '{ "ignore": ["vendor/"] }', "vendor/lib.nix": "{ a = ; }" });
    assert.deepEqual(found(root, ["vendor/lib.nix"]), []);
  });

  for (const [globs, matching, others] of [
    [["vendor"], ["vendor/a.nix", "x/vendor/.y/a.nix"], ["vendored/a.nix"]],
    [
      ["/gen", "./out/"],
      ["gen/a.nix", "out/a.nix"],
      ["x/gen/a.nix", "x/out/a.nix"],
    ],
    [["*.gen.nix"], ["a.gen.nix", "x/a.gen.nix"], ["a.nix"]],
    [["lib/*.nix"], ["lib/a.nix"], ["x/lib/a.nix", "lib/x/a.nix"]],
    [["{a,b}/**", "!a/own.nix"], ["a/x.nix", "b/own.nix"], ["a/own.nix"]],
    [["é (old)/a b.nix"], ["é (old)/a b.nix"], ["a b.nix"]],
    [["cafe\u0301"], ["caf\u00e9/a.nix", "cafe\u0301/a.nix"], ["cafe/a.nix"]],
    [["."], ["a.nix", "x/a.nix"], []],
  ]) {
    it(`matches ${globs.join(" ")}`, () => {
      const { ignores } = read(JSON.stringify({ ignore: globs }));
      assert.deepEqual([...matching, ...others].filter(ignores), matching);
    });
  }

  it("may have comments, trailing commas, a byte-order mark and CRLF", () => {
    const text = '\uFEFF{\r\n// Why.\r\n"$schema": "x", /* So. */ "rules": { "missing-doc": "off", },\r\n}';
    const { stdout, stderr } = check(folderWith({ ".nix-doc.json": text, "lib.nix": UNDOCUMENTED }));
    assert.deepEqual([stdout, stderr], ["Checked 1 file: no findings.\n", ""]);
  });

  it("ends check with 2 and the cause where it is UTF-16", () => {
    const root = folderWith({ ".nix-doc.json": Buffer.from(OFF, "utf16le"), "a.nix": "1", "x/b.nix": "1" });
    const { status, stdout, stderr } = check(root);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(
      stderr,
      /^nix-doc-lsp: \.nix-doc\.json: .*UTF-16.*\n.*Nothing of \.nix-doc\.json can be read.*\n$/,
    );
  });

  it("is unreadable only where it is damaged and nothing of it applies", () => {
    const lost = [
      "{ rules: { missing-doc: error } }",
      "{ \"rules\": { 'missing-doc': 1 } }",
      "[]",
      "<<<<<<< HEAD",
    ];
    const usable = ["", "// Nothing yet.", "{}", '{ "rule": {} }', OFF.slice(0, -3), '{ "ignore": ["a"'];
    assert.deepEqual(
      [...lost, ...usable].filter((text) => read(text).isUnreadable),
      lost,
    );
  });

  it("has its levels read in any letter case", () => {
    const { rules, messages } = read('{ "rules": { "missing-doc": "Error", "legacy-doc": "OFF" } }');
    assert.deepEqual([rules, messages], [{ "missing-doc": "error", "legacy-doc": "off" }, []]);
  });

  for (const [mistake, message] of [
    ['"ignores": []', /^Line 2: There is no key "ignores"\. Did you mean "ignore"\?$/],
    ['"overrides": [{ "files": [], "rules": { "stale-argumnet": "off" } }]', /mean "stale-argument"/],
    ['"overrides": [{ "files": [], "rules": { "stale-type": "warn" } }]', /mean "warning"/],
    ['"overrides": [{ "rules": {} }]', /no "files"/],
    ['"ignore": [1]', /glob/],
    ['"__proto__": {}', /These are: \$schema, rules/],
    ['"ignore": ["a" "b"]', /^Line 2: This is not valid JSON \(comma expected\)/],
  ]) {
    it(`still applies beside ${mistake}`, () => {
      const { rules, messages } = read(`{\n${mistake},\n"rules": { "missing-doc": "off" } }`);
      assert.deepEqual(rules, { "missing-doc": "off" });
      assert.equal(messages.length, 1);
      assert.match(messages[0], message);
    });
  }

  it("takes any content without throwing", () => {
    const globs = JSON.stringify({ ignore: ["!", "/", "[", "(", "{", "\\", "a".repeat(70_000)] });
    for (const text of ["", "[]", "null", '{"rules":[]}', '{"rules"', "[".repeat(200_000), globs])
      read(text).ignores("a.nix");
  });

  it("has a current schema (UPDATE=1 writes it), which takes the stored sample", async () => {
    const path = join(ROOT, SCHEMA);
    const schema = {
      title: ".nix-doc.json",
      allowComments: true,
      allowTrailingCommas: true,
      ...toJsonSchema(PROJECT),
    };
    const style = { ...(await resolveConfig(path)), filepath: path };
    if (process.env.UPDATE) writeFileSync(path, await format(JSON.stringify(schema), style));
    assert.deepEqual(JSON.parse(textAt(ROOT, SCHEMA)), schema);

    const validate = new Ajv({ strict: false }).compile(schema);
    assert.ok(validate(parse(textAt(__dirname, "fixtures/v1/.nix-doc.json"))));
    assert.ok(!validate({ rules: { "missing-docs": "off" } }));
  });
});
