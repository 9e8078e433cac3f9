import assert from "node:assert/strict";
import { version } from "../../package.json";
import { folderWith } from "../support/environment";
import { runProgram } from "../support/program";
import { NIXPKGS } from "../support/project";

const withLib = (args, options = {}) => runProgram([...args, "--nixpkgs", NIXPKGS], options);

describe("the program", () => {
  it("prints its version and its commands", () => {
    assert.equal(runProgram(["--version"]).stdout.trim(), version);
    const { status, stdout } = runProgram(["--help"]);
    assert.equal(status, 0);
    for (const word of [
      "check",
      "migrate",
      "test",
      "doc",
      "search",
      "generate",
      "doctor",
      "fetch-lib",
      "--stdio",
    ])
      assert.ok(stdout.includes(word), word);
  });

  it("exits with 2 for a wrong call, and names the cause", () => {
    for (const [args, cause] of [
      [["chek"], /Did you mean check/],
      [["doc"], /attrpath/],
      [["doc", "a b"], /not an attribute path/],
      [["doc", "lib.foldr", "--nixpkgs", "none"], /no lib\/default\.nix/],
      [["doc", "f", "--file", "none.nix"], /none\.nix/],
    ]) {
      const { status, stderr } = runProgram(args);
      assert.equal(status, 2, args.join(" "));
      assert.match(stderr, cause);
    }
  });
});

describe("doc", () => {
  it("prints a hover as plain text, with or without `lib.`", () => {
    for (const name of ["lib.foldr", "foldr", "lists.foldr"]) {
      const { status, stdout } = withLib(["doc", name]);
      assert.equal(status, 0);
      assert.match(stdout, /foldr op nul list[^]*Combines the items[^]*lists\.nix:\d+/);
      assert.doesNotMatch(stdout, /```|:::/);
    }
  });

  it("looks into a file", () => {
    const cwd = folderWith({ "a.nix": "{ lib }: { /** Mine. */ f = lib.foldr; }" });
    assert.match(withLib(["doc", "f", "--file", "a.nix"], { cwd }).stdout, /Mine\./);
  });

  it("exits with 1 and a hint where there is no such name, or no nixpkgs", () => {
    const [misspelt, absent] = [withLib(["doc", "lib.foldrr"]), runProgram(["doc", "lib.foldr"])];
    assert.deepEqual([misspelt.status, absent.status], [1, 1]);
    assert.match(misspelt.stderr, /Did you mean.*foldr/);
    assert.match(absent.stderr, /fetch-lib/);
  });
});

describe("search", () => {
  const first = (words, options = {}) => withLib(["search", ...words], options).stdout.split("\n")[0];

  it("ranks by name, description and type, and forgives a typo", () => {
    assert.match(first(["foldr"]), /foldr/);
    assert.match(first(["baner"]), /banner/);
    assert.match(first(["puts", "separator"]), /join/);
    assert.match(first(["String -> [String] -> String"]), /join/);
  });

  it("finds the workspace's own functions", () => {
    const cwd = folderWith({ "lib.nix": "{ /** Brews a teapot. */ brew = x: x; }" });
    assert.match(first(["teapot"], { cwd }), /brew/);
  });

  it("shows a type with no name whole, and the place of a function in the project's own lib", () => {
    const doc = "/** Brews a teapot.\n\n# Type\n\n```\n{ cups :: Int } -> Tea\n```\n*/";
    const cwd = folderWith({ "lib.nix": `{ lib = { ${doc} brew = x: x; }; }` });
    assert.equal(first(["teapot"], { cwd }), "lib.brew :: { cups :: Int } -> Tea  (lib.nix:8)");
  });

  it("exits with 1 where nothing matches", () => {
    assert.equal(withLib(["search", "qqqqzzzz"]).status, 1);
  });
});

describe("doctor", () => {
  it("says what was tried and what is in use", () => {
    const { status, stdout } = runProgram(["doctor"], { env: { NIX_PATH: `nixpkgs=${NIXPKGS}` } });
    assert.equal(status, 0);
    assert.ok(stdout.includes(NIXPKGS));
    assert.match(stdout, /NIX_PATH/);
  });

  it("says how to get a nixpkgs, and reports a broken lock file once", () => {
    const { status, stdout, stderr } = runProgram(["doctor"], {
      cwd: folderWith({ "flake.nix": "{ }", "flake.lock": "{" }),
    });
    assert.equal(status, 0);
    assert.match(stdout, /fetch-lib/);
    assert.equal(stderr.match(/flake\.lock/g).length, 1);
  });
});
