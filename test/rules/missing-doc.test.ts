import assert from "node:assert/strict";
import { stubActionAt } from "../../server/src/features/inspection/stub-action";
import { applyEdits } from "../../server/src/text/edits";
import { project } from "../support/project";
import { assertFinds, fixed } from "./support";

// prettier-ignore
const LIBRARIES = {
  "a plain set": ["{ f = x: x; n = 1; }", "f"],
  "a file with arguments": ["{ lib }: with lib; rec { f = x: x; }", "f"],
  "a file that takes any arguments": ["{ lib, ... }: { f = x: x; }", "f"],
  "curried file arguments": ["inputs: { pkgs, ... }: { f = x: x; }", "f"],
  "an inherit, at the definition": ["let f = x: x; hidden = y: y; in { inherit f; }", "f"],
  "an inherit from a local set": ["let all = { f = x: x; g = x: x; }; in { inherit (all) f; }", "f"],
  "a set under a name": ["let f = x: x; lib = { inherit f; }; in lib", "f"],
  "a namespace": ["{ text.f = x: x; net = { g = x: x; }; }", "f", "g"],
  "a merge": ["{ lib }: lib // { f = x: x; } // (lib.optionalAttrs true { g = x: x; })", "f", "g"],
  "a fixed point": ["{ lib }: lib.makeExtensible (self: { f = x: x; })", "f"],
  "an extension of lib": ["{ lib }: lib.extend (final: prev: { my = { f = x: x; }; })", "f"],
  "what an overlay adds to lib": ["final: prev: { f = x: x; lib = prev.lib // { g = x: x; }; }", "g"],
  "an overlay that extends lib": ["final: prev: { lib = prev.lib.extend (self: super: { my.g = x: x; }); }", "g"],
  "an overlay of lib": ["finalLib: prevLib: { g = x: x; }", "g"],
  "a flake's overlay of lib": [{ "flake.nix": "{ outputs = _: { overlays.default = final: prev: { f = x: x; lib = prev.lib // { g = x: x; }; }; }; }" }, "g"],
  "a file that takes itself": ["{ lib }: self: { g = x: x; }", "g"],
  "a scope with splicing": ["{ makeScopeWithSplicing' }: let f = self: { g = x: x; }; in makeScopeWithSplicing' { inherit f; keep = _: { }; }", "g"],
  "a function from callPackage": [{ "default.nix": "{ lib, newScope }: lib.makeScope newScope (self: { pack = self.callPackage ./pack.nix { }; })", "pack.nix": "{ stdenv }: { src }: stdenv.mkDerivation { }" }, "pack"],
  "helpers that make overrides": ["{ needs = dep: old: { buildInputs = [ dep ]; }; }", "needs"],
  "a library for tests": [{ "testing/default.nix": "{ same = a: b: a == b; }" }, "same"],
  "a partial application": ["{ lib }: { total = lib.foldr (a: b: a + b) 0; }", "total"],
  "a partial application in a file without lambdas": ['{ lib }: { words = builtins.concatStringsSep " "; }', "words"],
  "a function with a # comment": ["{\n  # Keeps it.\n  f = x: x;\n}", "f"],
  "a function that makes a module": ["{ lib, ... }: { mkUser = name: { pkgs, ... }: { users.users.${name} = { }; }; }", "mkUser"],
  "a function that makes a system": ["{ inputs, ... }: { mkHost = { name, system ? null }: inputs.nixpkgs.lib.nixosSystem { }; }", "mkHost"],
  "a function that makes a package": ["{ pkgs }: { mkScript = name: text: pkgs.writeShellScriptBin name text; }", "mkScript"],
  "functions beside data": ['{ systems = [ "a" ]; name = "b"; forAll = f: f 1; }', "forAll"],
  "a function of a set called attrs": ["{ names = attrs: builtins.attrNames attrs; wrap = attrs: { inherit attrs; }; }", "names", "wrap"],
  "functions named like hooks, in a library": ["{ merge = a: b: a // b; apply = f: x: f x; }", "merge", "apply"],
  "a function that warns of its input": [`{ f = x: builtins.warn "x is large" x; }`, "f"],
  "a namesake of a documented function": ["let a = { /** Keeps `x`. */ f = x: x; }; b = { f = x: x; }; in { inherit a b; }", "f"],
  "a file that only mentions internals": ["# See the internal docs.\n# Internal helpers are elsewhere.\n{ f = x: x; }", "f"],
  "a function beside a list of modules": ["{ modules = [ ./a.nix ]; mkHost = name: { inherit name; }; }", "mkHost"],
  "a file whose name only starts like internal": [{ "privateer.nix": "{ f = x: x; }" }, "f"],
  "a namespace about options": ["{ options = { type = x: x; }; f = x: x; }", "type", "f"],
  "a library that is given config": ["{ config, lib }: { f = x: config.${x}; }", "f"],
};

// prettier-ignore
const QUIET = {
  "a doc comment": "{ /** Keeps `x`. */ f = x: x; }",
  "a doc comment after the =": "{ f = /** Keeps `x`. */ x: x; }",
  "a doc comment on the inherit": "let f = x: x; in { /** Keeps it. */ inherit f; }",
  "a legacy block": "{\n  /* Keeps it. */\n  f = x: x;\n}",
  "a doc written as data": '{ lib }: { f = lib.documentedFunction { description = "Keeps."; function = x: x; }; }',
  "a doc in a sibling": '{ mkDoc }: { docs.f = mkDoc { description = "Keeps."; }; f = x: x; }',
  "aliases": "{ lib }: rec { /** Keeps `x`. */ f = x: x; g = f; inherit (lib) foldr; fold = lib.foldr; size = builtins.length; }",
  "private names": "{ _f = x: x; internal = { g = x: x; }; }",
  "a removed name": 'removeAttrs { f = x: x; } [ "f" ]',
  "a file that is one function": "{ lib }: name: value: { inherit name value; }",
  "callbacks in lists and calls": "{ f }: { a = [ (x: x) ]; b = f (x: x); c = f { g = x: x; }; }",
  "a record": '{ git = { name = "git"; matches = path: path == ".git"; }; }',
  "a table of records": '{ a = { run = p: p; ext = "a"; }; b = { run = p: p; ext = "b"; }; c = { run = p: p; ext = "c"; }; }',
  "a function in one record of a table": '{ a = { lang = "a"; }; b = { lang = "b"; }; c = let n = 1; in { lang = "c"; suffix = s: s; }; }',
  "a changed record of a table": "rec { a = { run = p: p; }; b = { run = p: p; }; c = { run = p: p; }; d = a // { run = p: 1; }; }",
  "a table of operators": '{ "<" = a: b: a < b; "==" = a: b: a == b; }',
  "a submodule of an unknown system": "{ roles.peer.perInstance = { settings, ... }: { port = settings.port; }; }",
  "a module with a class": '{ _class = "service"; perMachine = _: { }; }',
  "a changed type": "{ lib }: { shell = lib.types.package // { check = x: x ? shellPath; }; }",
  "a table of overrides": "{ zlib }: { a = attrs: { buildInputs = [ zlib ]; }; b = old: { postPatch = old.x; }; c = _: { }; }",
  "overrides that read nothing": "{ pkgs }: { zlib-sys = { ... }: { buildInputs = [ pkgs.zlib ]; }; }",
  "a deprecated function": `{ f = x: builtins.warn "f is deprecated" x; }`,
  "a function deprecated through a helper": 'let warnOld = name: builtins.warn "${name} will be removed"; in { f = x: y: warnOld "f" (x y); }',
  "a second definition of a documented function": "{ /** Keeps `x`. */ f = x: throw x; } // { f = x: x; }",
  "a file that says it is internal": "# Helpers for internal use.\n{ f = x: x; }",
  "a module of another system": "{ types, ... }: { options.port = { type = types.int; compute = { inputs }: 1; }; run = { options }: options.port; }",
  "unit tests": "{ lib }: { testA = { expr = x: x; expected = 1; }; }",
  "a generated file": "# This file has been generated by node2nix. Do not edit!\n{ f = x: x; }",
  "a NixOS configuration": "{ config, pkgs, ... }: let f = x: x; in { services.a.render = x: f x; }",
  "a configuration without arguments": "{ nixpkgs.config.allowUnfreePredicate = pkg: true; programs.vim.extraPackages = ps: [ ]; }",
  "a configuration of own options": "{ pkgs, ... }: { my.editor = { enable = true; plugins = ps: [ ps.a ]; }; my.python.packages = ps: [ ]; }",
  "a configuration with dotted own options": "{ lib, ... }: { modules.dev.enable = true; modules.dev.extraPackages = ps: [ ps.a ]; }",
  "a home-manager configuration": '{ pkgs, ... }: { home.username = "a"; programs.emacs.extraPackages = epkgs: [ epkgs.magit ]; }',
  "a module that offers helpers": "{ lib, ... }: { _module.args.mk = x: x; lib.my.f = x: x; }",
  "a sentence on a helper in a configuration": "{ pkgs, ... }: let /** Wraps it. */ f = x: x; in { my.editor = f pkgs.vim; }",
  "a nixvim configuration": "{ plugins.treesitter.enable = true; extraLuaPackages = ps: [ ps.magick ]; extraPython3Packages = p: [ ]; }",
  "a devenv file": '{ pkgs, ... }: { packages = [ pkgs.git ]; languages.python.enable = true; outputs.f = x: x; }',
  "a disko layout": '{ disks ? [ "/dev/a" ], ... }: { disko.devices.disk.main = { device = builtins.head disks; }; }',
  "a flake-parts module": "{ inputs, ... }: { perSystem = { pkgs, ... }: { }; flake.overlays.default = final: prev: { }; }",
  "a flake-parts module of modules": "{ flake.modules.nixos.base = { pkgs, ... }: { fonts = pkgs.a; }; flake.homeModules.b = _: { }; }",
  "a set of overlays": "{ inputs, ... }: { additions = final: _prev: { }; unstable = f: p: { a = p.a; }; old = self: super: { }; }",
  "a set of modules": "{ desktop = { pkgs, ... }: { my.a = pkgs.a; }; server = { lib, ... }: { }; }",
  "an overlay": "final: prev: { f = x: x; tools = prev.tools // { g = x: x; }; }",
  "a table of overrides made with helpers": "{ pkgs }: let needs = dep: old: { buildInputs = [ dep ]; }; in { a = needs pkgs.a; b = needs pkgs.b; c = x: needs x; }",
  "a file of overrides": { "gem-overrides.nix": "{ a = gem: old: { preBuild = gem; }; b = lock: { ... }: { }; }" },
  "helpers in a test folder": { "tests/deep/harness.nix": "{ same = a: b: a == b; /** Fails. */ fail = why: throw why; }" },
  "helpers in a test file": { "eval-test.nix": "{ same = a: b: a == b; }" },
  "a file that gives one record": 'name: { inherit name; type = "data"; actions = target: [ target ]; }',
  "recipes of single packages": { "default.nix": "{ callPackage }: { a = callPackage ./a.nix { }; }", "a.nix": '{ stdenv }: { src, ... }: stdenv.mkDerivation { pname = "a"; }' },
  "one of several files with the same functions": Object.fromEntries(["a", "b", "c"].map((name) => [`records/${name}.nix`, `{ kind = "${name}"; show = data: data; }`])),
  "a plan of modules": "{ pkgs = hackage: { a = hackage.a; }; extras = hackage: { }; modules = [ { } ]; }",
  "a file in an internal folder": { "lib/internal/text.nix": "{ f = x: x; }" },
  "a file named internal": { "internal-v2.nix": "{ f = x: x; }" },
  "helpers in a folder of some tests": { "unit-tests/tools.nix": "{ f = x: x; }" },
  "a mock": { "nameMockedPkgs.nix": "{ f = x: x; }" },
  "the record that a file's function gives": "_: regex: { matches = file: builtins.match regex file; }",
  "what every package set has": "{ lib }: rec { callPackage = lib.callPackageWith { }; }",
  "packages in a scope": { "default.nix": "{ lib, newScope }: lib.makeScope newScope (self: { a = self.callPackage ./a.nix { }; })", "a.nix": "{ stdenv }: stdenv.mkDerivation { }" },
  "a member of a scope with a doc in its file": { "default.nix": "{ callPackage }: { a = callPackage ./a.nix { }; }", "a.nix": "{ stdenv }:\n/** Packs. */\n{ src }: stdenv.mkDerivation { }" },
  "an overlay with short names": "f: p: { mk = x: p.hello.override x; }",
  "a nixpkgs config": "{ allowUnfree = true; packageOverrides = pkgs: { }; permittedInsecurePackages = [ ]; }",
  "a package": "{ stdenv }: stdenv.mkDerivation (finalAttrs: { passthru.with = x: x; })",
  "a package with additions": "{ stdenv }: let p = stdenv.mkDerivation { }; in p // { withPlugins = x: x; }",
  "a NixOS test": '{ name = "a"; nodes.machine = { pkgs, ... }: { }; nodes.b = _: { }; testScript = { nodes, ... }: ""; }',
  "a colmena hive": '{ meta.nixpkgs = 1; defaults = { pkgs, ... }: { }; web = { name, nodes, ... }: { deployment.targetHost = name; }; }',
  "a flake under another name": '{ description = "a"; inputs = { }; outputs = { self }: { }; }',
  "a half-typed call in a configuration of own options": '{ lib, ... }: { motd = lib.join ", " ; }',
  "a half-typed function": "{ f = x: ; }",
};

describe("missing-doc", () => {
  for (const [name, [source, ...names]] of Object.entries(LIBRARIES)) {
    it(`finds ${name}`, () =>
      assertFinds(
        source,
        names.map((each) => `missing-doc@${each}`),
      ));
  }

  for (const [name, source] of Object.entries(QUIET)) {
    it(`leaves alone ${name}`, () => assertFinds(source, [], ["missing-doc", "undocumented-argument"]));
  }

  it("finds only a flake's lib", async () => {
    const flake = (outputs) => ({ "flake.nix": `{ outputs = { self, utils }: ${outputs}; }` });
    const others = "overlays.a = final: prev: { }; nixosModules.a = { ... }: { }; bundlers.a = drv: drv;";
    await assertFinds(flake(`{ lib.f = x: x; ${others} }`), ["missing-doc@f"]);
    await assertFinds(flake("let f = x: x; g = x: x; in { lib = { inherit f; }; }"), ["missing-doc@f"]);
    await assertFinds(flake("utils.lib.eachDefaultSystem (system: { lib.f = x: x; })"), ["missing-doc@f"]);
    await assertFinds(flake("utils.lib.mkFlake { } { flake.lib.f = x: x; }"), ["missing-doc@f"]);
  });

  it("leaves alone the modules, packages and libraries that a file imports", () =>
    assertFinds(
      {
        "lib/default.nix": `{
          a = import ./module.nix; b = import ./curried.nix "b"; c = import ./hello.nix;
          d = import ./text.nix; e = import ./documented.nix { };
        }`,
        "lib/module.nix": "{ config, ... }: { }",
        "lib/curried.nix": "name: { pkgs, ... }: { test.name = name; }",
        "lib/hello.nix": "{ stdenv }: stdenv.mkDerivation { }",
        "lib/text.nix": "{ lib }: { }",
        "lib/documented.nix": "{ }:\n/** Keeps `x`. */\nx: x",
      },
      [],
    ));

  it("goes on beside a syntax error", () =>
    assertFinds("{\n  f = x: x +;\n  g = x: x;\n}", ["missing-doc@g"], ["missing-doc"]));
});

describe("the stub", () => {
  it("lists arguments, formals and defaults, and no unused name", async () => {
    const text = await fixed("{\n  f = a: _b: { c, d ? 1 }: a;\n}", "missing-doc");
    assert.deepEqual(text.match(/`\w+`/g), ["`a`", "`c`", "`d`", "`1`"]);
    await assertFinds(text, []);
  });

  it("names the arguments of a point-free function", async () => {
    const text = await fixed("let add = a: b: a + b; in {\n  next = add 1;\n}", "missing-doc");
    assert.deepEqual(text.match(/`\w+`/g), ["`b`"]);
  });

  it("keeps tabs and CRLF", async () => {
    const text = await fixed("{\r\n\tf = x: x;\r\n}\r\n", "missing-doc");
    assert.match(text, /^\{\r\n\t\/\*\*\r\n\t\tTODO[^]*\r\n\t\*\/\r\n\tf = x: x;\r\n\}\r\n$/);
    assert.doesNotMatch(text, /^ |[ \t]\r/m);
  });

  it("stays below a suppression's neighbours and off a shared line", async () => {
    assert.match(
      await fixed("{ a = 1; f = x: x; }", "missing-doc"),
      /^\{ a = 1;\n {2}\/\*\*\n[^]*\*\/\n {2}f = /,
    );
  });

  for (const fallback of ['"*/"', '"`a`"', '"${a}$1"', "''\n  a\n  ''", "a /* b */ + 1", '"```"']) {
    it(`holds up with the default ${JSON.stringify(fallback)}`, async () => {
      await assertFinds(await fixed(`{\n  "a*/b" = { a, b ? ${fallback} }: b;\n}`, "missing-doc"), []);
    });
  }

  it("takes its text from a # comment, with or without the arguments", async () => {
    const source = "{\n  # Matches a/*/b.\n  f = x: x;\n}";
    assert.match(await fixed(source, "missing-doc"), /^\{\s+\/\*\*\s+Matches a.+b\.\s+# Inputs\s+`x`/);
    assert.match(await fixed(source, "missing-doc", 1), /^\{\s+\/\*\*\s+Matches a.+b\.\s+\*\/\n {2}f = /);
  });

  it("leaves a reminder where it is", async () => {
    assert.match(
      await fixed("{\n  # FIXME: slow\n  f = x: x;\n}", "missing-doc"),
      /# FIXME: slow\n {2}\/\*\*\s+TODO/,
    );
  });

  it("is offered on a private function, but not on data or a documented one", async () => {
    const stubbed = async (source) => {
      const { subject, offset, text } = await project(source);
      const fix = stubActionAt(subject, offset);
      return fix && applyEdits(text, fix.edits);
    };
    assert.match(await stubbed("let\n  he‸lp = x: x;\nin 1"), /`x`[^]*\*\/\n {2}help = /);
    assert.equal(await stubbed("let n‸ = 1; in n"), undefined);
    assert.equal(await stubbed("let /** Keeps. */ f‸ = x: x; in f"), undefined);
  });
});
