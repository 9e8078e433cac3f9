import assert from "node:assert/strict";
import { subjectWithText } from "../../server/src/workspace/findings";
import { seeded } from "../support/environment";
import { project } from "../support/project";
import { CODES, faultOf, findings } from "./support";

const FILES = Number(process.env.FUZZ_RUNS ?? 150);
const NAMES = ["a", "b", "name", "list'", "my-set", "args", "_x", "port", "Big"];
const DEFAULTS = [
  "1",
  "true",
  "null",
  "[ ]",
  '"*/"',
  '"`"',
  '"${a}$&"',
  "{\n  c = 1;\n}",
  "a /* b */ + 1",
  "pkgs.vim",
];
const ENTRIES = [
  (name, note) => `\`${name}\`${note}\n\n: About \`${name}\`.\n`,
  (name, note) => `*\`${name}\`*${note}\n: About it,\n  at length.\n`,
  (name, note) => `${name}${note}\n: 1\\. Function argument\n`,
  (name, note) => `- \`${name}\`${note}: About it.`,
  (name, note) => `- [${name}]${note} About it.`,
  (name, note, index) => `${index + 1}. \`${name}\`${note} - About it.`,
];
const NOTES = ["", "", " (String)", " (optional)", " (Int; required)", " (optional, default: `2`)"];
const SECTIONS = [
  "# Type\n\n```\nold :: Int -> Int\n```",
  "# Examples\n:::{.example}\n## `lib.my.old` usage example\n\n```nix\nold 1\n=> 2\n```\n:::",
  "# Exmaples\n\n```nix\n1\n```",
  "# Notes\n\nSee `lib.lists.fodlr`.",
];

describe("any fix", () => {
  it("clears its finding and leaves the code's syntax tree alone", async () => {
    const { workspace, path } = await project("");
    const mended = new Set();
    for (let seed = 1; seed <= FILES; seed++) {
      const subject = subjectWithText(workspace, path, library(seeded(seed * 7919)));
      assert.deepEqual(subject.file.errors, [], subject.file.text);
      const offers = findings(subject, CODES).flatMap((finding) =>
        finding.fixes().map((fix) => [finding, fix]),
      );
      for (const [finding, fix] of offers) {
        const fault = faultOf(workspace, subject, finding, fix);
        assert.ok(!fault, `Seed ${seed}: ${fault}\nfrom\n${subject.file.text}`);
        mended.add(finding.code);
      }
    }
    assert.equal(mended.size, 12, [...mended].join());
  }).timeout(FILES * 1000);

  it("is judged by a check that can fail", async () => {
    const { workspace, subject } = await project("{ f = x: x; }");
    const [finding] = findings(subject);
    const verdict = (text) => faultOf(workspace, subject, finding, { edits: [{ start: 1, end: 1, text }] });
    assert.match(verdict(" a = 1;"), /changes the code/);
    assert.match(verdict(" "), /leaves its finding/);
  });
});

/** A function and a doc that were drawn apart, in some indentation and with some line ends. */
function library(random) {
  const { pick } = random;
  const code = functionOf(random);
  const text = `{ lib }:\n{\n${indented(`${commentOf(random)}${pick(["run", "run", '"a*/`b"', "x.run"])} = ${code};`)}\n}\n`;
  const spaced = pick([true, false, false])
    ? text.replace(/^ {2}( {2})?/gm, (_, more) => (more ? "\t\t" : "\t"))
    : text;
  return spaced.replaceAll("\n", pick(["\n", "\r\n"]));
}

function functionOf(random) {
  const { pick, below } = random;
  const names = some(random, NAMES, 1 + below(4));
  const remark = () => pick(["", "", "", "\n  # Its `*/` use\n  "]);
  const heads = [];
  while (names.length > 0) {
    const formal = (name) => remark() + name + pick(["", ` ? ${pick(DEFAULTS)}`]);
    if (below(3) > 0) heads.push(remark() + names.shift());
    else
      heads.push(
        `{ ${names
          .splice(0, 1 + below(3))
          .map(formal)
          .join(", ")}${pick(["", ", ..."])} }`,
      );
  }
  return `${heads.join(": ")}: ${pick(["[ ]", "g 1", "builtins.map g"])}`;
}

function commentOf(random) {
  const { pick, below } = random;
  const entry = pick(ENTRIES);
  const list = (style) =>
    some(random, NAMES, 1 + below(3))
      .map((name, index) => style(name, pick(NOTES), index))
      .join("\n");
  const inputs = pick([
    list(entry),
    list(entry),
    `\`options\`\n: Settings.\n\n${indented(list(ENTRIES[below(2)]))}`,
  ]);
  const parts = ["Does it.", `# Inputs\n\n${inputs.trimEnd()}`, ...some(random, SECTIONS, below(3))];
  const whole = `/**\n${indented(parts.join("\n\n"))}\n*/\n`;
  const legacy = "/* Does it.\n\n   Type: old :: a -> b\n\n   Example:\n     old 1\n     => 2\n*/\n";
  return pick([whole, whole, whole, whole, legacy, "/** Does it. */ ", "# Does a*/b.\n", ""]);
}

function some({ below }, items, count) {
  const left = [...items];
  return Array.from({ length: count }, () => left.splice(below(left.length), 1)[0]);
}

function indented(text) {
  return text.replace(/^(?=.)/gm, "  ");
}
