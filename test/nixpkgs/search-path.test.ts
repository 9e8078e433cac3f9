import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { resolveSearchPath, splitSearchPath } from "../../server/src/workspace/nixpkgs/search-path";
import { requireProgram } from "../support/environment";
import { machine, registry } from "./machine";

describe("the search path", () => {
  it("is split at colons, but not those of URLs and flake references", () => {
    const entries = [
      "nixpkgs=flake:nixpkgs",
      "a=https://example.org/a.tar.gz",
      "channel:nixos-25.05",
      "/b",
      "c=/git",
    ];
    assert.deepEqual(splitSearchPath(`:${entries.join(":")}::`), entries);
  });

  it("gives what real Nix gives", function () {
    requireProgram(this, "nix-instantiate");
    const paths = [
      "one/nixos/a.nix",
      "two/hm/nixos/a.nix",
      "two/hm/darwin/a.nix",
      "two/hm-extra/a.nix",
      "three/a.nix",
    ];
    const m = machine(
      Object.fromEntries([...paths, "home/.nix-defexpr/channels/mine/a.nix"].map((path) => [path, ""])),
    );
    m.env.NIX_PATH = `hm=${m.at("gone")}:hm=${m.at("one")}:${m.at("two")}:x/y=${m.at("three")}:file=${m.at("three/a.nix")}`;
    const assertAgrees = (name) => {
      const env = { ...m.env, PATH: process.env.PATH, HOME: m.at("home") };
      const { stdout } = spawnSync("nix-instantiate", ["--find-file", name], { env, encoding: "utf8" });
      assert.equal(resolveSearchPath(name, m.surroundings), stdout.trim() || undefined, name);
    };
    ["hm", "hm/nixos", "hm/darwin/a.nix", "hm-extra", "x/y/a.nix", "x", "file", "no"].forEach(assertAgrees);
    // Current Nix always searches channels, as we do. Older versions do so only without the variable.
    delete m.env.NIX_PATH;
    assertAgrees("mine/a.nix");
  });

  it("resolves flake: through the registries, and skips URLs and relative entries", () => {
    const m = machine(
      {},
      { NIX_PATH: "nixpkgs=https://example.org/a.tar.gz:nixpkgs=.:nixpkgs=flake:nixpkgs" },
    );
    const path = m.nixpkgsAt("registered");
    m.write("etc/nix/registry.json", registry({ nixpkgs: { type: "path", path } }));
    assert.equal(resolveSearchPath("nixpkgs/lib", m.surroundings), `${path}/lib`);
    assert.equal(m.locate().found.why, "nixpkgs=flake:nixpkgs in NIX_PATH");
  });

  it("comes from nix.conf unless NIX_PATH is set", () => {
    const m = machine({ "a/x": "", "b/x": "", "b/y": "" });
    const resolve = (name) => resolveSearchPath(name, m.surroundings);
    m.write("etc/nix/nix.conf", `# nix-path = ${m.at("b")}\r\nnix-path = ${m.at("a")} # ${m.at("b")}\r\n`);
    assert.deepEqual([resolve("x"), resolve("y")], [m.at("a/x"), undefined]);
    m.write("home/.config/nix/nix.conf", `extra-nix-path = ${m.at("b")}`);
    assert.deepEqual([resolve("x"), resolve("y")], [m.at("a/x"), m.at("b/y")]);
    m.write("home/.config/nix/nix.conf", `nix-path = ${m.at("b")}`);
    assert.equal(resolve("x"), m.at("b/x"));
    m.env.NIX_PATH = "";
    assert.equal(resolve("x"), undefined);
  });
});
