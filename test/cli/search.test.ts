import assert from "node:assert/strict";
import { rankCandidates } from "../../server/src/features/search/rank";
import { declaring } from "../modules/support";
import { nixpkgsWith } from "../packages/nixpkgs";
import { folderWith } from "../support/environment";
import { runProgram, startServer } from "../support/program";

const OWN = { "lid.nix": declaring("my.lid.shut", "Keeps the steam in.") };
const smallNixpkgs = () =>
  nixpkgsWith({
    "nixos/modules/module-list.nix": "[ ./tea.nix ]",
    "nixos/modules/tea.nix": declaring("services.tea.steepMinutes", "How long the leaves soak."),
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
    candidate("unique", "", { kind: "package", container: "pkgs" }),
  ];
  const found = (query) =>
    rankCandidates(ALL, query, 9, new Map([["services.usual.port", 50]])).map(
      ({ container, name }) => `${container}.${name}`,
    );

  for (const [query, first] of Object.entries({
    uppercase: "lib.toUpper",
    "remove duplicates": "lib.unique",
    "check if text starts with": "lib.hasPrefix",
    "lib.lists.unique": "lib.unique",
    "pkgs.unique": "pkgs.unique",
    port: "services.usual.port",
    toUpprr: "lib.toUpper",
  }))
    it(`puts ${first} first for "${query}"`, () => assert.equal(found(query)[0], first));

  it("compares types whatever their variables are called, and then in any order", () => {
    assert.deepEqual(found("a -> [a] -> Bool"), ["lib.elem", "lib.has"]);
  });

  it("takes any text as a question", () => {
    for (const query of ["", "(", "\\", "[*", "日本", "->"]) assert.ok(Array.isArray(found(query)));
  });
});

describe("doc and search beyond lib", () => {
  let run;
  before(() => {
    const [nixpkgs, cwd, env] = [smallNixpkgs(), folderWith(OWN), { XDG_CACHE_HOME: folderWith() }];
    run = (...args) => runProgram([...args, "--nixpkgs", nixpkgs], { cwd, env });
  });

  it("prints the doc of an option, a package and a builder", () => {
    assert.match(run("doc", "services.tea.steepMinutes").stdout, /How long the leaves soak/);
    assert.match(run("doc", "my.lid.shut").stdout, /Keeps the steam in/);
    assert.match(run("doc", "kettle").stdout, /Boils water/);
    assert.match(run("doc", "stdenv.mkDerivation").stdout, /mkDerivation \{/);
  });

  it("finds them by their words", () => {
    const [first, second] = [run("search", "soak leaves"), run("search", "boil")];
    assert.match(first.stdout, /^services.tea.steepMinutes {2}\(nixos\)/);
    assert.match(second.stdout, /^pkgs.kettle\n +Boils water 1.0/);
    assert.equal(second.stderr, "");
  });

  it("finds them in the editor, each with its place", async () => {
    const client = await startServer(OWN, { settings: { nixpkgs: smallNixpkgs() } });
    try {
      for (const [query, name, file] of [
        ["soak", "services.tea.steepMinutes", "tea.nix"],
        ["steam", "my.lid.shut", "lid.nix"],
        ["kettle", "pkgs.kettle", "package.nix"],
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
