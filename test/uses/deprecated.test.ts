import assert from "node:assert/strict";
import { nixpkgsWith as nixosWith } from "../modules/support";
import { nixpkgsWith } from "../packages/nixpkgs";
import { markCases, marked } from "./support";

const ALIASES = `lib: self: super: with self; let mapAliases = set: set; in mapAliases {
  boiler = kettle;
  pot = warnAlias "'pot' has been renamed to 'kettle'" kettle;
  pan = warnAlias "'pan' is on its way out" kettle;
  urn = throw "'urn' has been renamed to/replaced by 'kettle'";
  jug = throw "'jug' has been renamed to/replaced by 'urn'";
  stove = throw "'stove' has been removed. Consider 'toaster' instead.";
}`;

describe("deprecated-use", () => {
  let nixpkgs;
  before(() => (nixpkgs = nixpkgsWith({ "pkgs/top-level/aliases.nix": ALIASES })));
  const markOf = async (code) => (await marked(code, { nixpkgs }))[0];

  markCases(
    "deprecated-use",
    {
      "marks a member of lib": ["{ lib }: lib.lists.fold", "fold"],
      "marks it under with": ["{ lib }: with lib.lists; [ fold foldr ]", "fold"],
      "marks it where it is inherited and used": [
        "{ lib }: let inherit (lib.lists) fold; in fold",
        "fold",
        "fold",
      ],
      "marks the old name, and not one's own name for it": [
        "{ pkgs }: let mine = pkgs.pot; in [ mine ]",
        "pot",
      ],
      "marks a function that warns when called": [
        'let old = x: builtins.warn "old is deprecated" x; in old 1',
        "old",
      ],
      "marks a function with a Deprecated section": [
        "let /** Adds.\n\n# Deprecated\n\nUse `+`. */ add = a: b: a + b; in add 1 2",
        "add",
      ],
      "marks a package's input": [
        { "p.nix": "{ stdenv, stove }: stove", "default.nix": "{ pkgs }: pkgs.callPackage ./p.nix { }" },
        "stove",
        "stove",
      ],
      "leaves an input whose caller is not known": [
        "{ stdenv, stove }: stdenv.mkDerivation { src = stove; }",
      ],
      "leaves an alias that does not warn": ["{ pkgs }: pkgs.boiler"],
      "leaves a file's own warning on its result": ['let all = builtins.warn "deprecated" { }; in all'],
      "leaves a function that may not warn": ['{ lib, x }: let f = lib.warnIf x "deprecated" (a: a); in f 1'],
      "leaves the fallback of or": ["{ pkgs }: pkgs.kettle or pkgs.pot"],
      "leaves a branch of ?": ["{ pkgs }: if pkgs ? kettle then pkgs.kettle else pkgs.pot"],
      "leaves a named version check": [
        '{ lib, pkgs }: let isOld = lib.versionOlder lib.version "2"; in lib.optional isOld pkgs.pot',
      ],
      "leaves a package that an overlay brings back": [
        { "a.nix": "{ pkgs }: pkgs.stove", "b.nix": "{ overlays.default = final: prev: { stove = 1; }; }" },
      ],
      "leaves a suppressed use": ["{ pkgs }: {\n  # nix-doc-ignore deprecated-use\n  a = pkgs.pot;\n}"],
      "leaves a rule that the project turns off": [
        { "a.nix": "{ pkgs }: pkgs.pot", ".nix-doc.json": '{ "rules": { "deprecated-use": "off" } }' },
      ],
    },
    () => ({ nixpkgs }),
  );

  it("is a hint with the source's message, and a warning where the name is removed", async () => {
    const [warns, removed] = await marked("{ pkgs }: with pkgs; [ pot stove ]", { nixpkgs });
    assert.deepEqual([warns.severity, warns.message], ["hint", "'pot' has been renamed to 'kettle'"]);
    assert.deepEqual([removed.severity, removed.isDeprecation], ["warning", true]);
  });

  it("gives the new name only where the source does for certain", async () => {
    for (const [code, fixed] of [
      ["lib.lists.fold", "lib.lists.foldr"],
      ["pkgs.pot", "pkgs.kettle"],
      ["with pkgs; urn", "with pkgs; kettle"],
      ["let kettle = 1; in with pkgs; urn", undefined],
      ["{ inherit (pkgs) urn; }", undefined],
      ["pkgs.pan", undefined],
      ["pkgs.jug", undefined],
      ["pkgs.stove", undefined],
    ]) {
      assert.equal((await markOf(`{ lib, pkgs }: ${code}`)).fixed, fixed && `{ lib, pkgs }: ${fixed}`, code);
    }
  });
});

describe("deprecated-use on options", () => {
  const NET = `{ lib, ... }: with lib; {
    imports = [
      (mkRenamedOptionModule [ "net" "old" "on" ] [ "net" "link" "enable" ])
      (mkAliasOptionModule [ "net" "up" ] [ "net" "link" "enable" ])
      (mkRemovedOptionModule [ "net" "ipx" ] "Nobody uses it.")
    ];
    options.net.link.enable = mkOption { };
  }`;
  let nixpkgs;
  before(() => (nixpkgs = nixosWith({ "net.nix": NET })));
  const host = (body) => `{ config, ... }: { boot.quiet = true; ${body} }`;

  it("changes the names that differ, where they stand together", async () => {
    for (const [code, text, fixed] of [
      ["net.old.on = true;", "net.old.on", "net.link.enable = true;"],
      ["net = { old.on = true; };", "old.on", "net = { link.enable = true; };"],
      ["a.b = config.net.old.on;", "net.old.on", "a.b = config.net.link.enable;"],
      ["net.old = { on = true; };", "on", undefined],
      ["net.old.on = true; net.link.enable = true;", "net.old.on", undefined],
    ]) {
      const marks = await marked(host(code), { nixpkgs });
      assert.deepEqual(
        marks.map((mark) => [mark.text, mark.fixed]),
        [[text, fixed && host(fixed)]],
      );
      assert.equal(marks[0].message, "The option `net.old.on` has been renamed to `net.link.enable`.");
    }
  });

  it("leaves an option that the project declares itself", async () => {
    const own =
      "{ lib, ... }: { options.net.ipx.enable = lib.mkOption { }; options.net.old.on = lib.mkOption { }; }";
    const files = { "host.nix": host("net.ipx.enable = config.net.old.on;"), "own.nix": own };
    assert.deepEqual(await marked(files, { nixpkgs }), []);
  });

  it("warns of a removed option, and leaves an alias", async () => {
    const marks = await marked(host("net.ipx = 1; net.up = true;"), { nixpkgs });
    assert.deepEqual(
      marks.map(({ severity, message }) => [severity, message]),
      [["warning", "The option `net.ipx` has been removed. Nobody uses it."]],
    );
  });
});
