import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { casesOf } from "../../server/src/doc/examples/cases";
import { casesInDoc } from "../../server/src/doc/examples/find";
import { comparableOf } from "../../server/src/doc/examples/whole";
import { parseDoc } from "../../server/src/doc/parse";
import { folderWith, requireProgram, seeded } from "../support/environment";

/** FUZZ_ROUNDS and FUZZ_SEED make a longer run, or another one. */
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 3000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const CALLS = [
  "f 1",
  'f "=> # \\" ${g "}"}"',
  "f [\n  1 # one\n  2\n]",
  "f\n  { a = 1; }\n  (x: x -> true)",
  "let a = 1; in f a",
  "with lib; f (a == b)",
  "f ''\n  it's => ''' ''${\n\n''",
  "f' a'' ./a/b /* => */ 1",
];
const RESULTS = [
  "1",
  "-1.5",
  '"a -> b"',
  "[ ]",
  "{\n  a = [ 1 ];\n\n  b = null;\n}",
  "''\n  a\n  => b\n''",
  "./a",
];
const MARKERS = [" => ", "\n=> ", "\n  => ", "\n=>\n", " // => ", "\n-> "];
const NOISE = [
  ..."( ) [ ] { } ${ \" '' ' \\ # /* */ // => -> == = ; : , . ... « ` ``` ::: é 😀 \r \t \u2028 \0".split(
    " ",
  ),
  ..."let in with assert inherit if then or rec x 1 a/b a:b error: trace: stderr> nix-repl> :p".split(" "),
  ..."\n|\n|\n\n| | |\n  |x = |\n# |\nevaluates to\n".split("|"),
];

function wellFormed({ below, pick }) {
  const pairs = Array.from({ length: 1 + below(4) }, () => [pick(CALLS), pick(RESULTS)]);
  const code = pairs.map((pair) => pair.join(pick(MARKERS))).join(pick(["\n", "\n\n", "\n# Next\n"]));
  return { pairs, code };
}

function damaged(random) {
  let code = random.below(4) === 0 ? "" : wellFormed(random).code;
  for (let edits = 1 + random.below(code === "" ? 30 : 4); edits > 0; edits--) {
    const at = random.below(code.length + 1);
    code = code.slice(0, at) + random.pick(NOISE) + code.slice(at + random.pick([0, 0, 1, 5]));
  }
  return code;
}

const split = (code) => casesOf([{ code, info: [] }]).flat();

describe("fuzzing the splitting of examples", function () {
  this.timeout(Math.max(60_000, ROUNDS * 20));

  it("gives back the calls and results that a block was made of", () => {
    const random = seeded(SEED);
    for (let round = 0; round < ROUNDS; round++) {
      const { pairs, code } = wellFormed(random);
      const found = split(code).map((each) => [each.code, each.expected, each.obstacle]);
      assert.deepEqual(
        found,
        pairs.map((pair) => [...pair, undefined]),
        JSON.stringify(code),
      );
    }
  });

  it("keeps cases in order and inside the doc, whatever the text", () => {
    const random = seeded(SEED);
    for (let round = 0; round < ROUNDS; round++) {
      const code = damaged(random);
      const source = random.pick([
        `/** # Example\n\`\`\`\n${code}\n\`\`\`*/`,
        `/* Example: ${code} */`,
        `/** ${code} */`,
      ]);
      let previous = 0;
      for (const { start, end, expected, obstacle } of casesInDoc(parseDoc(source, 0), 0)) {
        assert.ok(previous <= start && start < end && end <= source.length, JSON.stringify(source));
        assert.ok(expected !== undefined || obstacle !== undefined, JSON.stringify(source));
        // The steps of one example share its start.
        previous = start;
      }
    }
  });

  it("lets through only what Nix itself reads as whole", function () {
    requireProgram(this, "nix-instantiate");
    const random = seeded(SEED);
    const texts = new Set();
    for (let round = 0; round < ROUNDS; round++) {
      for (const { code, expected, expectsError, definitions, obstacle } of split(damaged(random))) {
        if (obstacle !== undefined) continue;
        // Text that closed the parenthesis around it would not fit here.
        texts
          .add(`with { };\n${code}\n`)
          .add(`with { };\n${expectsError ? "null" : comparableOf(expected)}\n`);
        for (const { bindings = "" } of definitions) texts.add(`with { }; let\n${bindings}\nin null`);
      }
    }
    assert.ok(texts.size > ROUNDS / 10);
    // Our parser allows a doubled slash in a path, where Nix ends the example with an error.
    assert.deepEqual(rejectedByNix([...texts].filter((text) => !/\/[\w.+-]+\/\//.test(text))), []);
  });
});

/** The texts with a token that Nix does not expect. Other errors, such as `or` for a name, reach nowhere. */
function rejectedByNix(texts) {
  const cwd = folderWith(Object.fromEntries(texts.map((text, index) => [`${index}.nix`, text])));
  const rejected = [];
  for (const names = readdirSync(cwd); names.length > 0;) {
    const batch = names.splice(0, 500);
    const { status, stderr } = spawnSync("nix-instantiate", ["--parse", ...batch], { cwd, encoding: "utf8" });
    if (status === 0) continue;
    const index = /\/(\d+)\.nix:/.exec(stderr)?.[1];
    assert.ok(index, stderr);
    if (/syntax error, unexpected (?!OR_KW|'or')/.test(stderr)) rejected.push(texts[Number(index)]);
    names.push(...batch.slice(batch.indexOf(`${index}.nix`) + 1));
  }
  return rejected;
}
