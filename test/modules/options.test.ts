import assert from "node:assert/strict";
import { completionsAt, definitionAt, hoverAt, hoverCases, labelsAt } from "../support/features";

const PROXY = `{ lib, pkgs, ... }: with lib;
let opt = type: default: description: mkOption { inherit type default description; }; in
{
  imports = [ (mkRenamedOptionModule [ "proxy" "listen" ] [ "proxy" "port" ]) ];
  options.proxy = {
    enable = mkEnableOption "the proxy";
    cache = mkEnableOption "the cache" // { default = true; };
    package = mkPackageOption pkgs "squid" { };
    port = mkOption { type = types.nullOr types.int; default = 8080; example = 80; description = "Where it listens."; };
    user = opt types.str "nobody" "Who runs it.";
    peers = opt (types.listOf types.str) [ "a" ] "Whom it asks.";
    folder = mkOption { default = "/x"; defaultText = literalExpression "config.home"; description = "See {option}\`proxy.port\`. <b>x</b>"; };
    settings = mkOption { type = types.attrsOf types.str; description = "Free-form."; };
    sites = mkOption { type = types.attrsOf (types.submodule ({ name, ... }: { options.root = mkOption { description = "Folder to serve."; }; })); };
    rules = mkOption { type = types.listOf (types.submodule ./rule.nix); };
  };
}`;
const RULE = '{ lib, ... }: { options.deny = lib.mkOption { description = "What to refuse."; }; }';
const host = (body) => ({
  "host.nix": `{ config, lib, ... }: let cfg = config.proxy; in { imports = [ ./proxy.nix ]; ${body} }`,
  "proxy.nix": PROXY,
  "rule.nix": RULE,
});

describe("an option's hover", () => {
  hoverCases({
    "has the description, default and example, and the type as written where it has no words": [
      host("proxy.po‸rt = 1;"),
      "```nix\nproxy.port\n```\n\nWhere it listens.",
      "**Type:** `types.nullOr types.int`",
      "**Default:** `8080`",
      "**Example:** `80`",
      "(proxy.nix)",
    ],
    "reads mkEnableOption": [host("proxy.ena‸ble = true;"), "Whether to enable the proxy.", "`false`"],
    "reads a changed default": [
      host("proxy.cac‸he = true;"),
      "Whether to enable the cache.",
      "**Default:** `true`",
    ],
    "reads mkPackageOption": [host("proxy.pack‸age = 1;"), "The squid package to use.", "`pkgs.squid`"],
    "lets a package be null where it is nullable": [
      '{ lib, pkgs, ... }: { options.p = lib.mkPackageOption pkgs "a" { nullable = true; }; config.‸p = 1; }',
      "`null or package`",
    ],
    "does not where nullable is false": [
      '{ lib, pkgs, ... }: { options.p = lib.mkPackageOption pkgs "a" { nullable = false; }; config.‸p = 1; }',
      "`package`",
      "!null",
    ],
    "looks through a helper": [
      host("proxy.us‸er = 1;"),
      "Who runs it.",
      "**Type:** `str`",
      '**Default:** `"nobody"`',
    ],
    "shows a type that a helper was given": [
      host("proxy.pee‸rs = 1;"),
      "`types.listOf types.str`",
      '`[ "a" ]`',
    ],
    "prefers defaultText, and keeps HTML as text": [
      host("proxy.fol‸der = 1;"),
      "`config.home`",
      "!/x",
      "!{option}",
      "!<b>",
    ],
    "shows the code of a helper that is out of reach": [
      "{ config, my, ... }: { options.a.on = my.mkBoolOpt false; config.b = config.a.o‸n; }",
      "on = my.mkBoolOpt false;",
    ],
    "says that an option is renamed": [host("proxy.lis‸ten = 1;"), "renamed to `proxy.port`"],
    "lists what a group holds": [host("pro‸xy.port = 1;"), "`enable`", "`port`", "!`listen`"],
    "names the option that a free-form key lies in": [
      host("proxy.settings.a‸ny = 1;"),
      "Inside this option",
      "Free-form.",
    ],
  });
});

describe("an option is found", () => {
  const port = (body) => [host(body), "Where it listens."];
  hoverCases({
    nested: port("proxy = { po‸rt = 1; };"),
    "under config": port("config.proxy.po‸rt = 1;"),
    "under mkIf and mkMerge": port(
      "config = lib.mkMerge [ (lib.mkIf true { proxy = lib.mkIf true { po‸rt = 1; }; }) ];",
    ),
    "in an inherit": port("proxy = let port = 1; in { inherit po‸rt; };"),
    "in a set that a let names": port("proxy = let mine = { po‸rt = 1; }; in mine;"),
    "while its binding is half typed": port("proxy.po‸rt"),
    "read from config": port("a = config.proxy.po‸rt;"),
    "read from cfg": port("a = cfg.po‸rt;"),
    "read under with": port("a = with cfg; po‸rt;"),
    "read by inherit": port("a = let inherit (cfg) port; in po‸rt;"),
    "in a submodule under a name": [
      host('proxy.sites."a.org".ro‸ot = 1;'),
      "proxy.sites.<name>.root",
      "Folder to serve.",
    ],
    "in a submodule under a computed name": [
      host("proxy.sites = lib.genAttrs cfg.peers (name: { ro‸ot = name; });"),
      "Folder to serve.",
    ],
    "read in a submodule": [host("a = cfg.sites.${cfg.user}.ro‸ot;"), "Folder to serve."],
    "in a list of submodules from a file": [host("proxy.rules = [ { de‸ny = 1; } ];"), "What to refuse."],
    "in a module that the file does not import": [
      { "a.nix": "{ config, ... }: { proxy.po‸rt = 1; }", "m/proxy.nix": PROXY },
      "Where it listens.",
    ],
    "in a module written inside a flake": [
      {
        "flake.nix":
          "{ outputs = { nixpkgs }: { nixosConfigurations.a = nixpkgs.lib.nixosSystem { modules = [ ./proxy.nix { proxy.po‸rt = 1; } ]; }; }; }",
        "proxy.nix": PROXY,
      },
      "Where it listens.",
    ],
  });

  it("with no nixpkgs at all", async () => {
    assert.match(await hoverAt(host("proxy.po‸rt = 1;"), { nixpkgs: "" }), /Where it listens/);
  });

  it("by go to definition", async () => {
    assert.equal(await definitionAt(host("proxy.po‸rt = 1;")), "proxy.nix: port");
    assert.equal(await definitionAt(host("a = cfg.po‸rt;")), "proxy.nix: port");
    assert.equal(await definitionAt(host("a = cf‸g.port;")), "host.nix: cfg");
  });

  it("not in the argument of another function, nor under a wrong name", async () => {
    assert.equal(await hoverAt(host("proxy = convert { po‸rt = 1; };")), undefined);
    assert.equal(await hoverAt(host("other.po‸rt = 1;")), undefined);
  });
});

describe("option completion", () => {
  const ALL = ["enable", "cache", "folder", "package", "peers", "port", "rules", "settings", "sites", "user"];

  it("offers what can follow a dot, without renamed options", async () => {
    assert.deepEqual(await labelsAt(host("proxy.‸")), ALL);
    assert.deepEqual(await labelsAt(host("proxy.‸\n  other.on = true;")), ALL);
    assert.deepEqual(await labelsAt(host("a = cfg.‸")), ALL);
    assert.deepEqual(await labelsAt(host("a = with cfg; [ ‸ ];")), ALL);
    assert.deepEqual(await labelsAt(host("proxy.sites.a.‸")), ["root"]);
    assert.deepEqual(await labelsAt(host("pro‸")), ["proxy"]);
  });

  it("leaves out what the set has already", async () => {
    const labels = await labelsAt(host("proxy = { port = 1; ‸ };"));
    assert.deepEqual(
      labels,
      ALL.filter((name) => name !== "port"),
    );
  });

  it("writes only the name of an option, and has its type and doc", async () => {
    const port = (await completionsAt(host("proxy.po‸"))).find(({ label }) => label === "port");
    assert.deepEqual([port.text, port.snippet], ["port", undefined]);
    assert.equal(port.detail, "types.nullOr types.int");
    assert.match(port.markdown(), /Where it listens/);
    assert.equal((await completionsAt(host("pro‸")))[0].text, "proxy");
  });
});

describe("an option's values", () => {
  const setting = (body) => `{ lib, ... }: with lib; {
    options.on = mkEnableOption "it";
    options.mode = mkOption { type = types.nullOr (types.enum [ "fast" "a\\"b" 3 ]); };
    options.modes = mkOption { type = types.listOf (types.enum [ "x" ]); };
    options.text = mkOption { type = types.nullOr types.str; };
    config = { ${body} }; }`;
  const valuesAt = async (body) =>
    (await completionsAt(setting(body))).filter(({ filter }) => filter).map(({ text }) => text);

  it("are offered where the value goes", async () => {
    for (const body of ["on = ‸;", "on = ‸ ;", "on = t‸;", "on = mkForce ‸;", "on = mkIf x f‸;", "on = ‸"])
      assert.deepEqual(await valuesAt(body), ["true", "false"], body);
    assert.deepEqual(await valuesAt("mode = ‸;"), ['"fast"', '"a\\"b"', "3", "null"]);
    assert.deepEqual(await valuesAt('mode = "f‸";'), ['"fast"', '"a\\"b"']);
    assert.deepEqual(await valuesAt("modes = [ ‸ ];"), ['"x"']);
  });

  it("are not offered elsewhere, nor once one is written", async () => {
    for (const body of [
      "on = true‸;",
      "on = f ‸;",
      "on = mkIf t‸ 1;",
      "modes = ‸;",
      "text = ‸;",
      "on ‸= true;",
    ])
      assert.deepEqual(await valuesAt(body), [], body);
  });
});

describe("an option's card", () => {
  const typed = (fields) =>
    `{ lib, ... }: let port = 22; in { options.a = lib.mkOption { ${fields} }; config.‸a = 1; }`;
  hoverCases({
    "has the type's own words": [
      typed('type = { description = "port number"; };'),
      "**Type:** `port number`",
    ],
    "names another option as Nix does": [
      '{ lib, options, ... }: { options.a = lib.mkOption { description = "See ${options.b.c}."; }; config.‸a = 1; }',
      "See b.c.",
    ],
    "has what it borrows from another option": [
      `{ lib, options, ... }: { config.‸a = 1; options.b = lib.mkOption { description = "Borrowed."; };
        options.a = lib.mkOption { inherit (options.b) description; inherit (options.a) default; }; }`,
      "Borrowed.",
    ],
    "quotes values as JSON": [
      typed(`description = "Is \${builtins.toJSON "a"} or \${builtins.toJSON 0.5}.";`),
      'Is "a" or 0.5.',
    ],
    "has the manual's word for a submodule's name": [
      `{ lib, ... }: with lib; { config.a.x.o‸n = 1;
        options.a = mkOption { type = types.attrsOf (types.submodule ({ name, ... }: { options.on = mkEnableOption name; })); }; }`,
      "Whether to enable ‹name›.",
    ],
    "has the value of a default": [typed("default = port;"), "**Default:** `22`"],
    "has its fields before the rest of a long description": [
      typed(`default = 1; description = "Lead.${"\\n\\nMore.".repeat(5)}";`),
      "Lead.\n\n**Default:** `1`\n\nMore.",
    ],
  });
});
