import assert from "node:assert/strict";
import { subjectWithText } from "../../server/src/workspace/findings/findings";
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
  "# Links\n\nSee [`a` and `port`](#opt-port), and [the spec][spec].",
];
/** What old comments are made of. */
const PARAGRAPHS = [
  "Type: old :: a -> b",
  "run :: Int -> Int",
  "Example:\n  old 1\n  => 2",
  "Example:\n  First comes a sentence.\n\n  run {\n    deep = 1;\n  }\n\n  which gives the answer",
  "That call explains itself, says [the spec][spec].\n\n[spec]: https://example.org/spec",
  'The result has this shape:\n\n{\n  host = "near";\n}',
  "> run 3\n4",
  "Args:\n  name: What it is called.\n  port: Where it listens.",
  '- one item\n- another item\n    with = "code";',
  "Turns\n  [ 1 ]\ninto https://example.org/list",
];

describe("any fix", () => {
  it("clears its finding, leaves the code alone and does the doc no harm", async () => {
    const { workspace, path } = await project("");
    const fixedCodes = new Set();
    for (let seed = 1; seed <= FILES; seed++) {
      const subject = subjectWithText(workspace, path, library(seeded(seed * 7919)));
      assert.deepEqual(subject.file.errors, [], subject.file.text);
      const offers = findings(subject, CODES).flatMap((finding) =>
        finding.fixes().map((fix) => [finding, fix]),
      );
      for (const [finding, fix] of offers) {
        const fault = faultOf(workspace, subject, finding, fix);
        assert.ok(!fault, `Seed ${seed}: ${fault}\nfrom\n${subject.file.text}`);
        fixedCodes.add(finding.code);
      }
    }
    assert.equal(fixedCodes.size, 12, [...fixedCodes].join());
  }).timeout(FILES * 1000);

  it("is judged by a check that can fail", async () => {
    const { workspace, subject } = await project("{ f = x: x; }");
    const [finding] = findings(subject);
    const verdict = (text) => faultOf(workspace, subject, finding, { edits: [{ start: 1, end: 1, text }] });
    assert.match(verdict(" a = 1;"), /changes the code/);
    assert.match(verdict(" "), /leaves its finding/);
  });

  it("is judged by a check that sees harm to a doc", async () => {
    const { workspace, subject } = await project(
      "{\n  /* One [two](https://a.example) three. */\n  f = x: x;\n}",
    );
    const [finding] = findings(subject, ["legacy-doc"]);
    const { start, end } = subject.file.comments[0];
    const verdict = (text) =>
      faultOf(workspace, subject, finding, { kind: "conversion", edits: [{ start, end, text }] });
    assert.equal(verdict("/** One [two](https://a.example) three. */"), undefined);
    assert.match(verdict("/** Three. One [two](https://a.example) */"), /loses or moves "three"/);
    assert.match(verdict("/** One two https a example three. */"), /loses the link/);
    assert.match(verdict("/** One [two](https://a.example) <!-- three. --> */"), /hides "three"/);
    assert.match(verdict("/** One [two](https://a.example) three. TODO */"), /writes a placeholder/);
  });
});

/** A function and a doc that were drawn apart, in some indentation and with some line ends. */
function library(random) {
  const { pick } = random;
  // From few names, the doc and the function often have some in common.
  const pool = some(random, NAMES, 4);
  const code = functionOf(random, pool);
  const text = `{ lib }:\n{\n${indented(`${commentOf(random, pool)}${pick(["run", "run", '"a*/`b"', "x.run"])} = ${code};`)}\n}\n`;
  const spaced = pick([true, false, false])
    ? text.replace(/^ {2}( {2})?/gm, (_, more) => (more ? "\t\t" : "\t"))
    : text;
  return spaced.replaceAll("\n", pick(["\n", "\r\n"]));
}

function functionOf(random, pool) {
  const { pick, below } = random;
  const names = some(random, pool, 1 + below(4));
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

function commentOf(random, pool) {
  const { pick, below } = random;
  const entry = pick(ENTRIES);
  const list = (style) =>
    some(random, pool, 1 + below(3))
      .map((name, index) => style(name, pick(NOTES), index))
      .join("\n");
  const inputs = pick([
    list(entry),
    list(entry),
    `\`options\`\n: Settings.\n\n${indented(list(ENTRIES[below(2)]))}`,
  ]);
  const definition = pick(["", "\n\n[spec]: https://example.org/spec"]);
  const parts = [
    "Does it.",
    `# Inputs\n\n${inputs.trimEnd()}${definition}`,
    ...some(random, SECTIONS, below(3)),
  ];
  const whole = `/**\n${indented(parts.join("\n\n"))}\n*/\n`;
  const old = ["Does it.", ...some(random, PARAGRAPHS, below(5))].join("\n\n");
  const legacy = `/*${pick(["", "\n  *"])}\n${indented(old)}\n*/\n`;
  const lines = `${old.replace(/^/gm, pick(["# ", "## "]))}\n`;
  return pick([whole, whole, whole, whole, legacy, legacy, lines, "/** Does it. */ ", "# Does a*/b.\n", ""]);
}

function some({ below }, items, count) {
  const left = [...items];
  return Array.from({ length: count }, () => left.splice(below(left.length), 1)[0]);
}

function indented(text) {
  return text.replace(/^(?=.)/gm, "  ");
}
