import assert from "node:assert/strict";
import { readFlakeInputs } from "../../server/src/workspace/nixpkgs/flake-lock";
import { isNixpkgsUrl } from "../../server/src/workspace/nixpkgs/recognise";
import { requireCorpus } from "../support/environment";
import { disk, github, hashOf, lock, machine } from "./machine";

function flake(content) {
  const m = machine({ "project/flake.lock": content });
  return { ...m, inputs: () => readFlakeInputs(m.at("project"), m.surroundings) };
}

const local = (path, extra = {}) => ({ locked: { type: "path", path }, ...extra });

describe("flake inputs", () => {
  it("are undefined without a lock file, and empty without inputs", () => {
    const m = machine();
    assert.equal(readFlakeInputs(m.at("project"), m.surroundings), undefined);
    assert.deepEqual(m.reports, []);
    assert.equal(flake({ version: 7, root: "root", nodes: { root: {} } }).inputs().size, 0);
  });

  it("have a path once they are in the store, with dir", () => {
    const tools = github("alice/tools", 1, { flake: false });
    tools.locked.dir = tools.original.dir = "nix";
    const m = flake(lock({ tools: "tools" }, { tools }));
    const { path, url, revision, isFlake, isNixpkgs } = m.inputs().get("tools");
    assert.equal(url, "github:alice/tools?dir=nix");
    assert.deepEqual([path, revision, isFlake, isNixpkgs], [undefined, "rev-1", false, false]);
    m.write(`${m.storePath(hashOf(1))}/nix/default.nix`, "");
    assert.equal(m.inputs().get("tools").path, m.at(`${m.storePath(hashOf(1))}/nix`));
  });

  it("take the hash from info in version 5", () => {
    const nodes = { a: { locked: { type: "github" }, info: { narHash: hashOf(1) } } };
    const m = flake({ ...lock({ a: "a" }, nodes), version: 5 });
    const path = m.nixpkgsAt(m.storePath(hashOf(1)));
    assert.equal(m.inputs().get("a").path, path);
  });

  it("follow other inputs, and the root", () => {
    const nodes = {
      a: github("alice/a", 1, { inputs: { pkgs: ["b", "deep"], top: [] } }),
      b: github("alice/b", 2, { inputs: { deep: "c" } }),
      c: github("NixOS/nixpkgs", 3),
    };
    const m = flake(lock({ a: "a", b: "b", nixpkgs: ["a", "pkgs"] }, nodes));
    assert.equal(m.inputs().get("nixpkgs").revision, "rev-3");
    assert.equal(m.inputs().get("a").inputs().get("top").path, m.at("project"));
  });

  it("leave out cycles and dangling links", () => {
    const links = { a: ["b"], b: ["a"], c: ["c", "c"], d: "gone", e: ["toString"], f: "toString" };
    assert.deepEqual([...flake(lock(links, {})).inputs().keys()], []);
  });

  it("resolve relative paths from the flake that declares them", () => {
    const nodes = {
      sub: local("./sub", { parent: [], inputs: { inner: "inner", old: "old" } }),
      inner: local("inner", { parent: ["sub"] }),
      old: local("../old"),
      loop: local("./x", { parent: ["loop"] }),
    };
    const m = flake(lock({ sub: "sub", loop: "loop" }, nodes));
    for (const folder of ["sub/inner", "old"]) m.write(`project/${folder}/flake.nix`, "");
    const sub = m.inputs().get("sub");
    assert.equal(sub.path, m.at("project/sub"));
    assert.equal(sub.inputs().get("inner").path, m.at("project/sub/inner"));
    assert.equal(sub.inputs().get("old").path, m.at("project/old"));
    assert.equal(m.inputs().get("loop").path, undefined);
  });

  it("fall back to a local original", () => {
    const m = flake("");
    const path = m.nixpkgsAt("my fork");
    const git = { locked: { type: "git", url: `file://${encodeURI(path)}`, narHash: hashOf(1) } };
    m.write("project/flake.lock", lock({ a: "a", git: "git" }, { a: local(path), git }));
    for (const input of m.inputs().values()) assert.deepEqual([input.path, input.isNixpkgs], [path, true]);
  });

  it("know nixpkgs by its URL", () => {
    const yes = `github:NixOS/nixpkgs github:alice/nixpkgs/fix/it github:nix-community/nixpkgs.lib flake:nixpkgs
      github:NixOS/nixpkgs/nixos-25.05?dir=lib git+https://example.org/nixpkgs.git flake:nixpkgs/nixos-25.05
      https://example.org/nixos-25.05/nixexprs.tar.xz https://example.org/alice/nixpkgs/archive/abc.tar.gz`;
    const no = `github:numtide/nixpkgs-unfree github:nix-community/nixpkgs-fmt github:alice/my-nixpkgs
      path:./nixpkgs/overlays github:nixpkgs/tools https://example.org/a.tar.gz?from=/nixpkgs`;
    for (const url of yes.split(/\s+/)) assert.ok(isNixpkgsUrl(url), url);
    for (const url of no.split(/\s+/)) assert.ok(!isNixpkgsUrl(url), url);
  });

  it("are read from a real lock file", function () {
    const surroundings = { files: disk(() => true), env: {}, home: "/", report: assert.fail };
    const inputs = readFlakeInputs(requireCorpus(this, "styx"), surroundings);
    const nixlib = inputs.get("std").inputs().get("dmerge").inputs().get("nixlib");
    assert.deepEqual([nixlib.isNixpkgs, nixlib.revision], [true, inputs.get("nixpkgs").revision]);
    assert.equal(inputs.get("std").isNixpkgs, false);
  });

  const good = JSON.stringify(lock({ nixpkgs: "nixpkgs" }, { nixpkgs: github("NixOS/nixpkgs", 1) }), null, 2);

  it("are read despite a byte-order mark and CRLF", () => {
    assert.equal(flake(`\uFEFF${good.replaceAll("\n", "\r\n")}`).inputs().size, 1);
  });

  for (const [name, text, message] of [
    ["an empty file", "", /not valid JSON/],
    ["half a file", good.slice(0, 80), /not valid JSON/],
    ["a merge conflict", `{\n<<<<<<< HEAD\n`, /merge conflict/],
    ["UTF-16", Buffer.from(good, "utf16le").toString("latin1"), /UTF-16/],
    ["a later version", good.replace('"version": 7', '"version": 8'), /version/],
    ["no root", good.replace('"root": "root"', '"root": "top"'), /root node/],
    ["null", "null", /not as expected/],
    ["deep nesting", "[".repeat(200_000) + "]".repeat(200_000), /ignored/],
  ]) {
    it(`report ${name} on each read`, () => {
      const m = flake(text);
      assert.deepEqual([m.inputs(), m.inputs()], [undefined, undefined]);
      assert.deepEqual(m.reports[0], m.reports[1]);
      assert.equal(m.reports[0][0], m.at("project/flake.lock"));
      assert.match(m.reports[0][1], message);
    });
  }
});
