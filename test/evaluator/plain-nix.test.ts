import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { stringOf } from "../../server/src/evaluator/values";
import { requireProgram } from "../support/environment";
import { evaluate, UNKNOWN } from "./support";

const CASES = [
  ["let a = b + 1; b = 2; in a * 2", 6],
  ["rec { a = 1; b.c = a; b.d = b.c; }", { a: 1, b: { c: 1, d: 1 } }],
  ['let n = "k"; in { ${n} = 1; ${null} = 2; } // { j = 3; }', { j: 3, k: 1 }],
  ["let a = 1; in with { a = 2; b = 3; }; [ a b ]", [1, 3]],
  ["({ a, b ? a + 1, ... }@all: [ b all.c ]) { a = 1; c = 5; }", [2, 5]],
  ["let fix = f: let x = f x; in x; in (fix (self: { a = 1; b = self.a; })).b", 1],
  ["{ n = 2; __functor = self: x: self.n * x; } 4", 8],
  ['[ ({ a = 1; }.b or "none") ({ a.b = 1; } ? a.b) ]', ["none", true]],
  ['let unused = throw "no"; in if 1 < 2 then "a${"b"}" else unused', "ab"],
  ["builtins.mapAttrs (name: value: [ name value ]) { a = 1; }", { a: ["a", 1] }],
  ["builtins.foldl' (sum: n: sum + n) 0 (map (n: n * n) [ 1 2 3 ])", 14],
  ['builtins.match "([[:alpha:]]+)-([0-9.]*)(x)?" "ab-1.2"', ["ab", "1.2", null]],
  ['[ (builtins.match "a" "ab") (builtins.match "[]\\\\]+.\\\\." "]\\\\\\n.") ]', [null, []]],
  ['builtins.split "(-)|,|x*" "a-b,"', ["", [null], "a", ["-"], "", [null], "b", [null], "", [null], ""]],
  ['builtins.splitVersion "1.2b-rc.3"', ["1", "2", "b", "rc", "3"]],
  [
    'map (builtins.compareVersions "2.3") [ "2.3pre1" "2.03" "2.3a" "2.3.1" "2.10" "2.a" ]',
    [1, 0, -1, -1, -1, 1],
  ],
  ['builtins.parseDrvName "a-b-1.0-c"', { name: "a-b", version: "1.0-c" }],
  [`builtins.fromJSON ''{ "a": [1, null], "toString": "b" }''`, { a: [1, null], toString: "b" }],
  ['fromTOML "[a]\\nb = true"', { a: { b: true } }],
  ["builtins.sort (a: b: a / 10 < b / 10) [ 31 12 30 11 ]", [12, 11, 31, 30]],
  ["builtins.partition (n: n > 1) [ 1 2 ]", { right: [2], wrong: [1] }],
  ["builtins.groupBy toString [ 1 2 1 ]", { 1: [1, 1], 2: [2] }],
  ["map (x: x == { a = [ 1 ]; }) [ { a = [ 1 ]; } { a = [ 2 ]; } { b = [ 1 ]; } ]", [true, false, false]],
];

describe("the evaluator with no conventions", () => {
  for (const [code, expected] of CASES)
    it(`reads ${code}`, async () => assert.deepEqual(await evaluate(code), expected));

  it("lets an unknown set on the right of // replace any attribute, and one on the left none", async () => {
    const code =
      "[ ({ a = 1; } // other).a (other // { a = 1; }).a ({ a = 1; } // (other // { b = 2; })).a ]";
    assert.deepEqual(await evaluate(`map (a: a == 1) ${code}`), [UNKNOWN, true, UNKNOWN]);
  });

  it("is tested on what Nix gives", function () {
    requireProgram(this, "nix-instantiate");
    const input = `[ ${CASES.map(([code]) => `(${code})`).join(" ")} ]`;
    const output = execFileSync("nix-instantiate", ["--eval", "--strict", "--json", "-"], {
      input,
      stdio: "pipe",
    });
    assert.deepEqual(
      JSON.parse(output.toString()),
      CASES.map(([, expected]) => expected),
    );
  });

  it("reads data files", async () => {
    const files = { "main.nix": "(builtins.fromJSON (builtins.readFile ./a.json)).b", "a.json": '{"b":2}' };
    assert.equal(await evaluate(files), 2);
    assert.equal(await evaluate({ ...files, "a.json": '{"b":' }), UNKNOWN);
  });

  it("gives up on a comparison or a pattern that could take long", async () => {
    assert.equal(await evaluate("let a = { x = a; y = a; }; b = { x = b; y = b; }; in a == b"), UNKNOWN);
    for (const pattern of ["(a*)*b", "a*a*a*a*a*a*a*a*a*b"])
      assert.equal(await evaluate(`builtins.match "${pattern}" "${"a".repeat(60)}"`), UNKNOWN);
  });

  it("lets one known side settle a condition", async () =>
    assert.deepEqual(await evaluate("[ (x && false) (x || true) (x -> true) (x && true) ]"), [
      false,
      true,
      true,
      UNKNOWN,
    ]));

  it("imports files and folders", async () => {
    const files = {
      "main.nix": "import ./sub { n = 2; }",
      "sub/default.nix": "{ n }: n + import ../one.nix",
      "one.nix": "1",
    };
    assert.equal(await evaluate(files), 3);
  });

  it("learns an argument from the file that passes it", async () => {
    const files = { "main.nix": "{ lib }: ‸lib", "user.nix": "import ./main.nix { lib.a = 1; }" };
    assert.deepEqual(await evaluate(files), { a: 1 });
  });

  it("keeps both branches of an open condition, and a default beside the unknown", async () => {
    assert.deepEqual(await evaluate("x: ‸(if x then 1 else 2)"), { oneOf: [1, 2] });
    assert.deepEqual(await evaluate("{ a ? 1 }: ‸a"), { oneOf: [1, UNKNOWN] });
  });

  for (const code of [
    "let a = a; in a",
    "let f = n: f (n + 1); in f 0",
    "{ lib, pkgs, config, ... }: ‸lib",
    "pkgs",
    "import <nixpkgs> { }",
    'stdenv.mkDerivation { pname = "a"; version = "1"; }',
    'mkEnableOption "a"',
  ])
    it(`knows nothing of ${code}`, async () => assert.equal(await evaluate(code), UNKNOWN));

  it("asks a convention only where Nix has no answer", async () => {
    const conventions = { unboundName: (name) => stringOf(`free ${name}`) };
    assert.deepEqual(await evaluate("let a = 1; in [ a b ]", conventions), [1, "free b"]);
  });
});
