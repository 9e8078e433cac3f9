import assert from "node:assert/strict";
import { hashOf } from "../nixpkgs/machine";
import { folderWith } from "../support/environment";
import { assertShows } from "../support/features";
import { hoverText, runProgram, useServers } from "../support/program";
import { NIXPKGS } from "../support/project";

const moduleWith = (line) => `{ config, lib, pkgs, ... }: {\n  # A reminder\n  ${line}\n}`;
const locked = { type: "github", owner: "NixOS", repo: "nixpkgs", narHash: hashOf(1) };
const nodes = { root: { inputs: { nixpkgs: "nixpkgs" } }, nixpkgs: { locked } };
const PINNED = { "flake.lock": JSON.stringify({ version: 7, root: "root", nodes }) };

describe("without the nixpkgs that a project means", () => {
  const start = useServers();
  const hoverOn = async (client, line) => hoverText(client, await client.open("a.nix", moduleWith(line)));

  it("a hover says what is lacking, and what would help", async () => {
    const client = await start({}, { settings: {} });
    assertShows(
      await hoverOn(client, "a = lib.fol‸dr;"),
      "lib has no docs",
      "fetch-lib",
      "no options or packages",
    );
    assertShows(
      await hoverOn(client, "networking.host‸Name = 1;"),
      "options have no docs",
      "!reminder",
      "!fetch-lib",
    );
    assertShows(await hoverOn(client, "a = pkgs.g‸it;"), "packages have no docs", "nixDoc.nixpkgs");
    assertShows(await hoverOn(client, "a = with pkgs; [ g‸it ];"), "packages have no docs");
    assert.equal(await hoverOn(client, "a = let ser‸vices = 1; in 2;"), undefined);
  });

  it("a hover says so where the nixpkgs holds only lib", async () => {
    assertShows(await hoverOn(await start(), "services.a.en‸able = true;"), "holds only lib");
  });

  it("a hover names no command line to a client that makes its own offer", async () => {
    const client = await start(
      {},
      { settings: {}, initialize: { initializationOptions: { offersNixpkgs: true } } },
    );
    const { contents, lacks } = await client.request(
      "textDocument/hover",
      await client.open("a.nix", "lib.fol‸dr"),
    );
    assert.deepEqual([contents.value, lacks], ["No nixpkgs found, so lib has no docs.", "lib"]);
  });

  it("hover, status and doctor say how to fetch a pin, even where another nixpkgs answers", async () => {
    const cwd = folderWith(PINNED);
    assertShows(await hoverOn(await start(cwd, { settings: {} }), "a = lib.fol‸dr;"), "nix flake archive");
    for (const env of [{}, { NIX_PATH: `nixpkgs=${NIXPKGS}` }]) {
      const client = await start(cwd, { settings: {}, env });
      assertShows((await client.request("nixDoc/status", {})).unfetchedPin.advice, "nix flake archive");
      assertShows(runProgram(["doctor"], { cwd, env }).stdout, "nix flake archive");
    }
    assert.equal((await (await start(cwd)).request("nixDoc/status", {})).unfetchedPin, undefined);
  });
});

describe("the link in a hover", () => {
  const start = useServers();

  it("gives the path from the top of nixpkgs or of the project", async () => {
    const client = await start({ "lib/text/default.nix": "{ /** Shouts. */ shout = s: s; }" });
    const linkOf = async (code) =>
      /\[(.*):\d+\]\(file:/.exec(await hoverText(client, await client.open("a.nix", code)))[1];
    assert.equal(await linkOf("lib.fol‸dr"), "lib/lists.nix");
    assert.equal(await linkOf("(import ./lib/text).sh‸out"), "lib/text/default.nix");
  });
});
