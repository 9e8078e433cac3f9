import assert from "node:assert/strict";
import { nixpkgsWith } from "../modules/support";
import { markCases, marked } from "./support";

/** Types that have what lib's have: a name, words, a check and the types inside. */
const OPTIONS = `{ lib, ... }: let
  type = name: description: check: nestedTypes: { inherit name description check nestedTypes; };
  bool = type "bool" "boolean" builtins.isBool { };
  str = type "str" "string" builtins.isString { };
  port = type "int" "port" (x: builtins.isInt x && x >= 0 && x <= 65535) { };
  attrs = type "attrs" "attribute set" builtins.isAttrs { };
  enum = values: type "enum" "one of some" (x: builtins.elem x values) { };
  listOf = elemType: type "listOf" "list of \${elemType.description}" builtins.isList { inherit elemType; };
  attrsOf = elemType: type "attrsOf" "set of \${elemType.description}" builtins.isAttrs { inherit elemType; };
  nullOr = elemType: type "nullOr" "null or …" (x: x == null || elemType.check x) { inherit elemType; };
  either = left: right: type "either" "either" (x: left.check x || right.check x) { inherit left right; };
  submodule = module: type "submodule" "submodule" builtins.isAttrs { };
  of = type: lib.mkOption { inherit type; };
in {
  imports = [
    (lib.mkAliasOptionModule [ "net" "up" ] [ "net" "enable" ])
    { options.net.backend = of (enum [ "third" ]); }
  ];
  options.net = {
    enable = of bool;
    name = of (nullOr str);
    port = of port;
    ports = of (listOf port);
    words = of (either str (listOf str));
    mode = of (enum [ "dnsmasq" "none" ]);
    backend = of (enum [ "first" ]);
    limits = of (attrsOf port);
    loose = of (either attrs (attrsOf port));
    peers = of (listOf (submodule { options.port = of port; }));
    coerced = of (nullOr (type "coercedTo" "coerced" builtins.isList { }));
    unread = of (type "own" "own" (x: lib.unknown x) { });
    untyped = lib.mkOption { };
  };
}`;

describe("wrong-value", () => {
  let nixpkgs;
  before(() => (nixpkgs = nixpkgsWith({ "net.nix": OPTIONS })));
  const host = (body, before = "") => `{ config, lib, ... }: ${before}{ boot.quiet = true; ${body} }`;

  markCases(
    "wrong-value",
    {
      "marks a value of another kind": [
        host('net.enable = "true"; net.name = ./a; net.port = { };'),
        '"true"',
        "./a",
        "{ }",
      ],
      "marks a string outside an enum": [host('net.mode = "pigeon";'), '"pigeon"'],
      "marks a number out of range": [host("net.port = 70000; net.limits.a = -1;"), "70000", "-1"],
      "marks each item of a list": [
        host('net.ports = [ "80" 22 config.a ] ++ [ null ]; net.words = [ 1 ];'),
        '"80"',
        "null",
        "1",
      ],
      "marks a setting in a list of submodules": [host('net.peers = [ { port = "1"; } ];'), '"1"'],
      "marks a value given to a set of options": [host("net = true;"), "true"],
      "marks through an alias": [host("net.up = 1;"), "1"],
      "marks through properties": [
        host("net.enable = lib.mkMerge [ (lib.mkDefault 1) (lib.mkIf config.a (lib.mkOverride 5 2)) true ];"),
        "1",
        "2",
      ],
      "marks a variable that is a literal": [host("net.port = port;", 'let port = "80"; in '), "port"],
      "marks only a plain slip in a branch, since the other may be for another system": [
        host('net.name = if config.a then "a" else 6; net.enable = if config.a then "true" else false;'),
        '"true"',
      ],
      "leaves values that fit": [
        host('net = { enable = true; name = null; port = 0; ports = [ ]; words = "a"; };'),
      ],
      "leaves a value that another module adds to an enum": [host('net.backend = "third";')],
      "leaves a computed value": [
        host('net.enable = config.a; net.port = "${config.a}"; net.ports = lib.mkIf true;'),
      ],
      "leaves a type that coerces, is unread or is absent": [
        host("net = { coerced = 1; unread = 1; untyped = 1; };"),
      ],
      "leaves a set that another choice takes": [host('net.loose.a = "x";')],
      "leaves a value under a false condition": [
        host(
          "net.enable = lib.mkIf off 1; net.port = if !off then 1 else null; net.ports = lib.optionals off [ null ];",
          "let off = 1 > 2; in ",
        ),
      ],
      "leaves settings under a false condition": [
        host("net = lib.mkIf false unused;", "let unused = { enable = 1; }; in "),
      ],
      "leaves a value that is replaced": [host("net = { port = null; } // { port = 1; };")],
      "leaves a set that is no module": ['{ net.enable = "true"; }'],
    },
    () => ({ nixpkgs }),
  );

  it("is a warning that gives the type in words", async () => {
    const [{ severity, message }] = await marked(host('net.ports = [ "80" ];'), { nixpkgs });
    assert.deepEqual(
      [severity, message],
      ["warning", "`net.ports` does not take this string. Its type is list of port."],
    );
  });

  it("offers a way to write the value that the type takes", async () => {
    for (const [name, written, fixed] of [
      ["enable", 'lib.mkForce "true"', "lib.mkForce true"],
      ["ports", '[ "8443" ]', "[ 8443 ]"],
      ["ports", "80", "[ 80 ]"],
      ["ports", '"80"', "[ 80 ]"],
      ["name", "80", '"80"'],
      ["mode", '"dnsmask"', '"dnsmasq"'],
      ["mode", '"nothing"', '"none"'],
      ["port", '"70000"', undefined],
      ["ports", '"web"', undefined],
    ]) {
      const [mark] = await marked(host(`net.${name} = ${written};`), { nixpkgs });
      assert.equal(mark.fixed, fixed && host(`net.${name} = ${fixed};`), written);
    }
  });

  it("marks only plain slips where the project's own nixpkgs is not read", async () => {
    const files = {
      "host.nix": host('net = { enable = "true"; mode = "dnsmask"; backend = "fourth"; ports = 80; };'),
      "flake.nix": '{ inputs.nixpkgs.url = "github:NixOS/nixpkgs"; outputs = _: { }; }',
    };
    const marks = await marked(files, { nixpkgs: "", env: { NIX_PATH: `nixpkgs=${nixpkgs}` } });
    assert.deepEqual(
      marks.map(({ text }) => text),
      ['"true"', '"dnsmask"'],
    );
  });
});
