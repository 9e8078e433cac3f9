import assert from "node:assert/strict";
import { strictly } from "../../server/src/features/examples/summary";
import { requireProgram } from "../support/environment";
import { checked, docWith, libraryWith, verdicts } from "./support";

/** Runs lines of examples together, and compares each verdict with the one beside its line. */
async function assertVerdicts(table) {
  const lines = Object.keys(table);
  const found = await verdicts(libraryWith(...lines));
  assert.deepEqual(Object.fromEntries(found.map((verdict, index) => [lines[index], verdict])), table);
}

describe("verdicts on examples", () => {
  before(function () {
    requireProgram(this, "nix-instantiate");
  });

  it("compares values, not text", () =>
    assertVerdicts({
      "{ b = 2; a.c = add 0 1; } => { a = { c = 1; }; b = 1 + 1; }": "passed",
      "add \"é\" \"\\n\" => ''é''\\n''": "passed",
      "add 0.1 0.2 => 0.3": "passed",
      "add 1 2 => 4": "failed: 3",
      'add 1 2 => "3"': "failed: 3",
      "[ 1 2 ] => [ 2 1 ]": "failed: [ 1 2 ]",
      '{ a = 1; "b c" = "\\${\\n"; } => { a = 1; }': 'failed: { a = 1; "b c" = "\\${\\n"; }',
      "[ add 1 ] => [ add 2 ]": "failed: [ «lambda» 1 ]",
      "add 1 => b: 1 + b": "skipped: functions cannot be compared",
    }));

  it("expects errors where the doc does, and only there", () =>
    assertVerdicts({
      'throw "no" => error: no': "passed",
      'add 1 "a" => error': "passed",
      '{ a = abort "deep"; } => error': "passed",
      "add 1 1 => error": "failed: 2",
      'throw "no" => 1': "failed: error: no",
      "ad 1 1 => error": "skipped: ad is not bound",
    }));

  it("expects the message that the doc quotes, but not Nix's own wording", () =>
    assertVerdicts({
      'add 1 (throw "add: 1 must be positive!") => error: must be positive': "passed",
      'throw "at /a/b: no <x>" => error: at /my/file: no ...': "passed",
      'throw "too big" => error: must be positive': "failed: error: too big",
      'throw "too big" => throws "must be positive"': "failed: error: too big",
      'throw "too big" => throws an error, as it is negative': "passed",
      "{ }.a => error: must be positive": "failed: error: attribute 'a' missing",
      "{ }.a => error: division by zero": "failed: error: attribute 'a' missing",
      "builtins.head 1 => error: expected a list but found an integer: 1": "passed",
      "builtins.head 1 => error: value is an integer while a list was expected": "passed",
    }));

  it("compares the written part of a shortened result", () =>
    assertVerdicts({
      "{ a = add 1 1; b = 2; } => { a = 2; ... }": "passed",
      "{ a = 1; b = 2; } => { a = 5; ... }": "failed: { a = 1; b = 2; }",
      "{ a = 1; } => { … c = 1; }": "failed: { a = 1; }",
      "{ f = add; a = [ 1 2 3 ]; } => { f = «lambda»; a = [ 1 ... 3 ]; }": "passed",
      "{ a = 1; b = 2; } => { a = ...; }": "failed: { a = 1; b = 2; }",
      "[ 1 2 3 ] => [ 2 ... ]": "failed: [ 1 2 3 ]",
      "[ 1 ] => [ 1 ... 1 ]": "failed: [ 1 ]",
      '"abcdef" => "xyz..."': 'failed: "abcdef"',
    }));

  it("gives a result beside a binding the names around it", async () => {
    const asserted = ["let", "  a = add 1 1; # => 2", "in", "assert a == 2;", "true"];
    assert.deepEqual(await verdicts(libraryWith(...asserted)), ["passed", "passed"]);
    const lines = ["let x = 1; in rec {", "  a = add x b; # => 3", "  b = add 1 1; # => 5", "}"];
    assert.deepEqual(await verdicts(libraryWith(...lines)), ["passed", "failed: 2"]);
  });

  it("takes no doc for proven whose examples never use its function", async () => {
    const bindings = [
      [docWith("builtins.length [ 1 ] => 1"), "length = xs: 0;"],
      [docWith("twice 1 => 2"), "plus = a: b: a + b;"],
      [docWith('"${toString (twice 2)}" => "4"', "1 + 1 => 2"), "twice = x: plus x x;"],
    ];
    const found = await checked(`rec {\n${bindings.flat().join("\n")}\n}`);
    assert.deepEqual(
      found.map(({ status }) => status),
      ["skipped", "passed", "passed", "passed"],
    );
    assert.match(found[0].reason, /proves nothing/);
    assert.ok(found[0].isOwnFault);
  });

  it("fails under --strict for a file that is gone or a nixpkgs that is lacking, but not for a made-up path", async () => {
    const doc = docWith(
      "gone 1 => 1",
      "import ./also-gone.nix => 1",
      "lib.id 1 => 1",
      "builtins.readFile ./made-up => 1",
    );
    const found = await checked(`{ lib }: {\n${doc}\ngone = import ./gone.nix; }`, { nixpkgs: "" });
    assert.deepEqual(
      found.map((each) => strictly(each).status),
      ["failed", "failed", "failed", "skipped"],
    );
  });

  it("runs assertions", async () => {
    const lines = [
      "let x = 1; in",
      "assert add x 1 == 2;",
      "assert add x 1 > 5;",
      "assert [ x ] == [ 2 ];",
      "true",
    ];
    assert.deepEqual(await verdicts(libraryWith(...lines)), ["passed", "failed: false", "failed: [ 1 ]"]);
  });

  it("never passes what it could not check", () =>
    assertVerdicts({
      "pkgs.hello.name => pkgs.hello.name": "skipped: the result is prose, or uses pkgs, which is not bound",
      "(builtins.tryEval pkgs.hello).success => false": "skipped: pkgs is not bound",
      "add 1 2 => three": "skipped: the result is prose, or uses three, which is not bound",
      'add "abc" "def" => "abc..."': "skipped: part of the result is left out",
    }));

  it("does not blame the doc for the machine", () =>
    assertVerdicts({
      'builtins.getEnv "HOME" => "/home/me"': "skipped: it depends on the machine",
      'builtins.currentSystem => "mips-plan9"': "skipped: it depends on the machine",
      'builtins.currentSystem + "" => "mips-plan9"': "skipped: it depends on the machine",
      'builtins.nixVersion => "0.1"': "skipped: it depends on the machine",
      'builtins.readDir ./. => { "a.nix" = "regular"; }': "skipped: it depends on the folder that it lies in",
      'toString ./a => "/my/project/a"':
        "skipped: the result names a path, which depends on where the project lies",
      "import <home-manager> => 1": "skipped: it needs an entry of the Nix search path",
      'builtins.readFile ./version => "1.0"': "skipped: it needs a file that is not there",
      'builtins.getEnv "NIX_ABORT_ON_WARN" + "a" => "b"': 'failed: "a"',
    }));

  it("explains each example that shares a value of the machine", async () => {
    const doc = docWith('system => "mips-plan9"', 'system + "" => "mips-plan9"');
    assert.deepEqual(
      await verdicts(`{\n${doc}\nsystem = builtins.currentSystem; }`),
      Array(2).fill("skipped: it depends on the machine"),
    );
  });

  it("skips a builtin that this Nix lacks, and fails one that no Nix has", async () => {
    const [has, newer, unknown] = await checked(
      libraryWith(
        "builtins ? readFileType => true",
        'builtins.readFileType ./. => "directory"',
        "builtins.noSuchThing => 1",
      ),
    );
    assert.equal(
      newer.reason?.split(": ")[0],
      has.status === "passed" ? undefined : "this Nix lacks builtins.readFileType",
    );
    assert.equal(unknown.status, "failed");
  });

  it("defines names as the REPL does", async () => {
    const lines = ["x = 1", "x = add x 1", "s.a = x", "s.b = 3", "s => { a = 2; b = 3; }", "bad = [", "=> 1"];
    assert.equal((await verdicts(libraryWith(...lines)))[0], "passed");
  });

  it("fails the examples of a file that no Nix would load", async () => {
    const withBody = (body, others = {}) =>
      checked({ "a.nix": libraryWith("add 1 1 => 2").replace("a + b", body), ...others });
    for (const [body, reason, others] of [
      ["a +", "its file has a syntax error in line 9"],
      ["a + b; unused = factr", "its file has the undefined variable factr in line 9"],
      ["a + b; c = 1; c = 2", "its file cannot be loaded"],
      ["with builtins; a + factr", "it ends in an error"],
      ["import ./b.nix", "b.nix, which it needs, has a syntax error in line 1", { "b.nix": "{ a = ; }" }],
      [
        "import ./b.nix",
        "b.nix, which it needs, has the undefined variable c in line 1",
        { "b.nix": "(with { }; 1) + c" },
      ],
    ]) {
      const [verdict] = await withBody(body, others);
      assert.deepEqual([verdict.status, verdict.reason], ["failed", reason]);
    }
  });
});
