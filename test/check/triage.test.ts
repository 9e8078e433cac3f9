import assert from "node:assert/strict";
import { Triage } from "../../server/src/features/findings/triage";
import { ALL_RULES } from "../../server/src/features/findings/all-rules";
import { loadParser } from "../../server/src/workspace/assets";

/** A rule on uses needs every file. */
const RULES = ALL_RULES.filter(({ marksUses }) => !marksUses);
const ALL_ON = new Map(RULES.map(({ code }) => [code, "warning"]));

describe("passing over files without a parse", () => {
  let triage;
  before(async () => (triage = new Triage(await loadParser())));
  const isClean = (text, name = "a.nix") => triage.isSurelyClean(`/${name}`, text, ALL_ON);

  it("never happens to the example of a rule", () => {
    const passed = RULES.filter(({ example }) => example && isClean(example.before));
    assert.deepEqual(passed, []);
  });

  for (const text of [
    "{ config, lib, ... }: let f = x: let y = x; in y; in { config = lib.mkIf true { a = f; }; }",
    '{ programs.git.enable = true; home.file."${name}".source = ./a/${b}/c; text = f "{"; }',
    "{ stdenv, flag ? { } }: stdenv.mkDerivation (self: { name = f x; })",
    "final: prev: { twice = x: x; }",
    '# A list.\n{ a = ./a.nix; b.c = pkgs.hello; d = [ 1 ]; e = { f = "${g}"; }; }',
  ]) {
    it(`happens to ${JSON.stringify(text)}`, () => assert.ok(isClean(text)));
  }

  for (const [text, name] of [
    ["{ twice = { x }: x; }"],
    ["{ deep.er = { all = map f; }; }"],
    ["let twice = x: x; in { inherit twice; }"],
    ["let { body = { twice = x: x; }; }"],
    ["{ options = { a = 1; }; twice = x: x; }"],
    ["{ options = lib.import ./options.nix; all = map f; }"],
    ["{ imports = [ ]; outputs = _: { lib.twice = x: x; }; }", "flake.nix"],
    ["{ config, ... }: { a = ; }"],
    ["{ config, ... }: let /* Doubles. */ twice = x: x; in { }"],
    ["# nix-doc-ignore misspelt\n{ }"],
  ]) {
    it(`does not happen to ${JSON.stringify(text)}`, () => assert.ok(!isClean(text, name)));
  }
});
