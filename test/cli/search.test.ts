import assert from "node:assert/strict";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rankByType } from "../../server/src/features/search/by-type";
import { Evidence } from "../../server/src/features/search/evidence";
import { fullNameOf } from "../../server/src/features/search/model";
import { glimpseOptions } from "../../server/src/features/search/options";
import { Ranking } from "../../server/src/features/search/rank";
import { packageOriginsIn } from "../../server/src/syntax/scans/packages";
import { storePathOf } from "../../server/src/workspace/nixpkgs/store-path";
import { finish } from "../../server/src/workspace/schedule";

import { search } from "../../server/src/workspace/search/search";
import { reportingTo } from "../../server/src/workspace/search/steps";
import { declaring } from "../modules/support";
import { nixpkgsWith } from "../packages/nixpkgs";
import { folderWith } from "../support/environment";
import { runProgram, startServer } from "../support/program";
import { NIXPKGS, workspaceOn } from "../support/project";

const OWN = {
  "lid.nix": declaring("my.lid.shut", "Keeps the steam in."),
  "lib/default.nix": "{ /** Brews a pot. */ brewPot = cups: cups; /** Our own. */ kettle = x: x; }",
};
const smallNixpkgs = () =>
  nixpkgsWith({
    "pkgs/by-name/sa/samovar/package.nix": `{ stdenv }: stdenv.mkDerivation {
      pname = "samovar"; meta = { description = "Keeps a brew hot"; mainProgram = "smv"; };
    }`,
    "nixos/modules/module-list.nix": "[ ./tea.nix ./urn.nix ]",
    "nixos/modules/tea.nix": declaring("services.tea.steepMinutes", "How long the leaves soak."),
    "nixos/modules/urn.nix": `{ lib, pkgs, ... }: { options.services.samovard = {
      enable = lib.mkOption { description = "Whether to pour for guests."; };
      package = lib.mkOption { default = pkgs.samovar; };
    }; }`,
  });

describe("ranking", () => {
  const candidate = (name, summary = "", more = {}) => ({
    kind: "function",
    container: "lib",
    name,
    summary,
    ...more,
  });
  const ALL = [
    candidate("toUpper", "Converts a string to upper-case."),
    candidate("unique", "Removes duplicate elements.", { topic: "lists" }),
    candidate("removePrefix", "Gives a string without its prefix.", {
      type: "f :: String -> String -> String",
    }),
    candidate("hasPrefix", "Whether a string has a prefix.", { type: "f :: string -> string -> bool" }),
    candidate("elem", "", { type: "elem :: x -> [x] -> Boolean" }),
    candidate("has", "", { type: "has :: [a] -> a -> Bool" }),
    candidate("other", "", { type: "other :: a -> [b] -> Bool" }),
    candidate("port", "", { kind: "option", container: "services.rare" }),
    candidate("port", "", { kind: "option", container: "services.usual" }),
    candidate("enable", "Whether to enable the tea server.", {
      kind: "option",
      container: "services.odd-tea-server",
    }),
    candidate("enable", "Whether to run a server for tea.", { kind: "option", container: "services.usual" }),
    candidate("unique", "", { kind: "package", container: "pkgs" }),
  ];
  const usage = { count: (path) => (path.join(".").startsWith("services.usual") ? 50 : 0) };
  const found = (query) =>
    new Ranking(ALL, query, new Evidence(ALL, usage, () => false)).best(9).map(fullNameOf);

  for (const [query, first] of Object.entries({
    uppercase: "lib.toUpper",
    "remove duplicates": "lib.unique",
    "check if text starts with": "lib.hasPrefix",
    "tea server": "services.usual.enable",
    "pkgs.unique": "pkgs.unique",
    port: "services.usual.port",
    toUpprr: "lib.toUpper",
  }))
    it(`puts ${first} first for "${query}"`, () => assert.equal(found(query)[0], first));

  it("compares types whatever their variables are called, and then in any order", () => {
    assert.deepEqual(rankByType(ALL, "a -> [a] -> Bool").map(fullNameOf), ["lib.elem", "lib.has"]);
  });

  it("takes any text as a question", () => {
    for (const query of ["", "(", "\\", "[*", "日本", "->"]) assert.ok(Array.isArray(found(query)));
  });
});

describe("glimpses", () => {
  it("place a submodule's options below the option whose type names them", () => {
    const module = `{ lib, pkgs, ... }: let potOpts = { options.size = lib.mkOption { description = "In \${unit} cups."; }; }; in {
      options.services.tea = {
        enable = lib.mkEnableOption "tea";
        package = lib.mkPackageOption pkgs "teapot" { };
        pots = lib.mkOption { type = with lib.types; attrsOf (submodule potOpts); };
        tray = lib.mkOption { type = lib.types.submodule (import ./tray.nix); };
      };
    }`;
    const texts = new Map([
      ["/tea.nix", module],
      ["/tray.nix", "{ options.width = mkOption { }; }"],
    ]);
    const rows = glimpseOptions("/tea.nix", "nixos", texts).map((each) =>
      [fullNameOf(each), each.summary, each.package].join(" ").trim(),
    );
    assert.deepEqual(rows, [
      "services.tea.pots.<name>.size In cups.",
      "services.tea.enable tea teapot",
      "services.tea.package teapot",
      "services.tea.pots",
      "services.tea.tray",
      "services.tea.tray.width",
    ]);
  });

  it("follow the table of packages to a file or to another name", () => {
    const origins = packageOriginsIn(
      "{ a = wrap a-unwrapped { }; b = a; inherit (callPackage ./c { x = y; }) c; }",
    );
    assert.deepEqual(Object.fromEntries(origins), {
      a: { path: undefined, alias: "a-unwrapped" },
      b: { path: undefined, alias: "a" },
      c: { path: "./c", alias: undefined },
    });
  });
});

describe("a setting of nixpkgs itself", () => {
  it("is found by search and explained by doc", () => {
    const run = (...args) => runProgram([...args, "--nixpkgs", NIXPKGS]).stdout;
    assert.match(run("search", "allow unfree packages"), /^nixpkgs\.config\.allowUnfree /);
    assert.match(run("doc", "nixpkgs.config.allowUnfree"), /unfree licence/);
  });
});

describe("search in a workspace", () => {
  let workspace, home, nixpkgs;
  const found = (query, listener = () => undefined) =>
    finish(reportingTo(listener, search(workspace, { query, most: 5, home }))).map(fullNameOf);
  before(async () => {
    const narHash = `sha256-${Buffer.alloc(32).toString("base64")}`;
    const env = { NIX_STORE_DIR: folderWith() };
    const input = folderWith({
      "flake.nix": "{ outputs = _: { nixosModules.default = ./cosy.nix; }; }",
      "cosy.nix": declaring("cosy.knit.colour", "The shade of the wool."),
    });
    symlinkSync(input, storePathOf(narHash, "source", env));
    const source = { type: "github", owner: "someone", repo: "cosy" };
    const nodes = {
      root: { inputs: { cosy: "cosy" } },
      cosy: { locked: { ...source, narHash }, original: source },
    };
    home = folderWith({
      ...OWN,
      "flake.nix": '{ inputs.cosy.url = "github:someone/cosy"; outputs = _: { }; }',
      "flake.lock": JSON.stringify({ nodes, root: "root", version: 7 }),
    });
    nixpkgs = smallNixpkgs();
    ({ workspace } = await workspaceOn(home, { nixpkgs, env }));
  });

  it("tells of its progress with a count", () => {
    const told = [];
    found("soak", (text) => told.push(text));
    assert.ok(told.includes("Reading the modules of nixos: 2 of 2"), told.join("\n"));
  });

  for (const [query, first] of Object.entries({
    "builtins.map": "builtins.map",
    nixosSystem: "lib.nixosSystem",
    "stdenv.mkDerivation": "pkgs.stdenv.mkDerivation",
    smv: "pkgs.samovar",
    "shade of wool": "cosy.knit.colour",
  }))
    it(`puts ${first} first for "${query}"`, () => assert.equal(found(query)[0], first));

  it("lets a module and its package speak for each other", () => {
    assert.ok(found("pour for guests").includes("pkgs.samovar"));
    assert.ok(found("hot brew").includes("services.samovard.enable"));
  });

  it("follows a module on disk, and a buffer until it is closed", () => {
    writeFileSync(
      join(nixpkgs, "nixos/modules/tea.nix"),
      declaring("services.tea.strainer", "Catches the dregs."),
    );
    workspace.watch.look(0);
    assert.deepEqual([found("dregs"), found("soak")], [["services.tea.strainer"], []]);
    workspace.setBuffer(join(home, "lid.nix"), declaring("my.lid.knob", "Stays cold."));
    assert.equal(found("knob")[0], "my.lid.knob");
    workspace.setBuffer(join(home, "lid.nix"), undefined);
    assert.ok(!found("knob").includes("my.lid.knob"));
  });
});

describe("doc and search beyond lib", () => {
  let run;
  before(() => {
    const [nixpkgs, cwd, env] = [smallNixpkgs(), folderWith(OWN), { XDG_CACHE_HOME: folderWith() }];
    run = (...args) => runProgram([...args, "--nixpkgs", nixpkgs], { cwd, env });
  });

  it("prints the doc of an option and a builder", () => {
    assert.match(run("doc", "services.tea.steepMinutes").stdout, /How long the leaves soak/);
    assert.match(run("doc", "my.lid.shut").stdout, /Keeps the steam in/);
    assert.match(run("doc", "stdenv.mkDerivation").stdout, /mkDerivation \{/);
  });

  it("prints the project's own function, beside a package of that name", () => {
    assert.match(run("doc", "kettle").stdout, /Our own[^]*Boils water/);
  });

  it("suggests a near name", () => {
    assert.match(run("doc", "brewPto").stderr, /Did you mean brewPot\?/);
    assert.match(run("doc", "services.tae.steepMinutes").stderr, /Did you mean services.tea.steepMinutes\?/);
  });

  it("finds them by their words, in plain text for a pipe", () => {
    const { stdout, stderr } = run("search", "soak leaves");
    assert.match(stdout, /^services.tea.steepMinutes {2}\(nixos\)\n {4}How long/);
    assert.equal(stderr, "");
  });

  it("finds them in the editor, each with its place", async () => {
    const client = await startServer(OWN, { settings: { nixpkgs: smallNixpkgs() } });
    try {
      for (const [query, name, file] of [
        ["soak", "services.tea.steepMinutes", "tea.nix"],
        ["steam", "my.lid.shut", "lid.nix"],
        ["boil", "pkgs.kettle", "package.nix"],
        ["mkDerivation", "pkgs.stdenv.mkDerivation", ".nix"],
      ]) {
        const [best] = await client.request("nixDoc/search", { query });
        assert.equal(best.name, name);
        assert.ok(best.location.uri.endsWith(file), best.location.uri);
      }
    } finally {
      client.stop();
    }
  });
});
