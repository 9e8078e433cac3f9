import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { locateNixpkgs } from "../../server/src/workspace/nixpkgs/locate";
import { requireCorpus } from "../support/environment";
import { disk, github, hashOf, lock, machine, registry } from "./machine";

const pinning = (seed) => lock({ nixpkgs: "nixpkgs" }, { nixpkgs: github("NixOS/nixpkgs", seed) });

function assertFinds(m, source, path, request) {
  const { found, attempts } = m.locate(request);
  assert.deepEqual([found?.source, found?.path], [source, path], JSON.stringify(attempts, null, 1));
}

describe("finding nixpkgs", () => {
  it("prefers each source to those after it, and goes on when one is gone", () => {
    const m = machine({
      "work/project/flake.lock": pinning(1),
      "work/project/npins/sources.json": { pins: { nixpkgs: { hash: hashOf(2) } } },
      "work/project/nix/sources.json": { nixpkgs: { sha256: hashOf(3) } },
      "cache/nix-doc-lsp/nixpkgs-lib/current": "copy-1\n",
    });
    m.env.NIX_PATH = `nixpkgs=${m.at("on-path")}`;
    m.write("etc/nix/registry.json", registry({ nixpkgs: { type: "path", path: m.at("registered") } }));
    const places = Object.entries({
      setting: "chosen",
      checkout: "work",
      flake: m.storePath(hashOf(1)),
      npins: m.storePath(hashOf(2)),
      niv: m.storePath(hashOf(3), "nixpkgs-src"),
      "nix-path": "on-path",
      registry: "registered",
      channel: "home/.nix-defexpr/channels/nixpkgs",
      download: "cache/nix-doc-lsp/nixpkgs-lib/copy-1",
    });
    for (const [, path] of places) m.nixpkgsAt(path);
    const request = { setting: m.at("chosen"), folder: m.at("work/project/hosts") };
    for (const [source, path] of places) {
      assertFinds(m, source, m.at(path), request);
      rmSync(m.at(`${path}/lib`), { recursive: true });
    }
    assertFinds(m, undefined, undefined, request);
  });

  it("says what it tried on a bare machine, and reports nothing", () => {
    const m = machine();
    const { attempts } = m.locate();
    const sources = attempts.map(({ source }) => source).join(" ");
    assert.equal(sources, "setting checkout flake npins niv nix-path registry channel download");
    assert.match(attempts.at(-1).outcome, /fetch-lib/);
    assert.deepEqual(m.reports, []);
  });

  describe("by the setting", () => {
    it("takes a relative path, a tilde or the lib folder", () => {
      const m = machine();
      const path = m.nixpkgsAt("home/nix pkgs#é");
      const request = { folder: m.at("project/deep"), workspaceFolder: m.at("project") };
      for (const setting of ["../home/nix pkgs#é", "~/nix pkgs#é/", `${path}/lib/`]) {
        assertFinds(m, "setting", path, { ...request, setting });
      }
    });

    it("reports a bad one and goes on", () => {
      const m = machine();
      assertFinds(m, "checkout", m.nixpkgsAt("project"), { setting: "nowhere" });
      assert.match(m.reports[0][1], /setting is ignored.*nowhere.*no lib\/default\.nix/);
    });
  });

  describe("as the checkout", () => {
    it("passes over a project's own lib", () => {
      const names = ["default", "attrsets", "lists", "strings", "modules", "options", "types"];
      assertFinds(machine(Object.fromEntries(names.map((name) => [`project/lib/${name}.nix`, ""]))));
    });

    for (const name of ["nixpkgs.lib", "nixpkgs.lib-2023", "home-manager", "styx", "corepkgs"]) {
      it(`judges ${name}`, function () {
        const root = requireCorpus(this, name);
        const surroundings = {
          files: disk((path) => path.startsWith(root)),
          env: {},
          home: "/",
          report: assert.fail,
        };
        for (const folder of ["", "lib/systems", "modules/lib", "src/lib"]) {
          const { found } = locateNixpkgs({ folder: join(root, folder) }, surroundings);
          assert.equal(found?.path, name.startsWith("nixpkgs") ? root : undefined);
        }
      });
    }
  });

  describe("in flake.lock", () => {
    function withLock(inputs, nodes) {
      const m = machine({ "project/flake.lock": lock(inputs, nodes) });
      return { ...m, fetch: (seed) => m.nixpkgsAt(m.storePath(hashOf(seed))) };
    }

    it("goes by the root's input, not the node called nixpkgs", () => {
      const nodes = { nixpkgs: github("NixOS/nixpkgs", 1), nixpkgs_2: github("NixOS/nixpkgs", 2) };
      const m = withLock({ another: "nixpkgs", nixpkgs: "nixpkgs_2" }, nodes);
      assertFinds(m, "flake", m.fetch(1));
      assertFinds(m, "flake", m.fetch(2));
    });

    it("reaches through other inputs, even with a cycle among them", () => {
      const m = withLock(
        { hm: "hm" },
        {
          hm: github("nix-community/home-manager", 1, { inputs: { top: [], again: ["hm"], pkgs: "stable" } }),
          stable: github("NixOS/nixpkgs", 2),
        },
      );
      m.write(`${m.storePath(hashOf(1))}/lib/default.nix`, "");
      assertFinds(m, "flake", m.fetch(2));
      assert.match(m.locate().found.why, /^hm\/pkgs in .*flake\.lock$/);
      m.write("project/flake.lock", lock({ a: "a" }, { a: github("alice/a", 3, { inputs: { top: [] } }) }));
      assert.ok(m.locate().attempts.some(({ outcome }) => outcome.endsWith("does not pin nixpkgs")));
    });

    it("looks behind a wrapper that is only called nixpkgs", () => {
      const nixpkgs = github("numtide/nixpkgs-unfree", 1, { inputs: { nixpkgs: "nixpkgs_2" } });
      const m = withLock({ nixpkgs: "nixpkgs" }, { nixpkgs, nixpkgs_2: github("NixOS/nixpkgs", 2) });
      m.write(`${m.storePath(hashOf(1))}/flake.nix`, "");
      assertFinds(m, "flake", m.fetch(2));
    });

    it("takes dir=lib", () => {
      const base = github("NixOS/nixpkgs", 1);
      base.locked.dir = "lib";
      const m = withLock({ base: "base" }, { base });
      assertFinds(m, "flake", m.fetch(1));
    });

    it("goes on without a hash", () => {
      const m = withLock({ nixpkgs: "nixpkgs" }, { nixpkgs: { locked: { type: "github", rev: "abc" } } });
      assertFinds(m, "channel", m.nixpkgsAt("var/nix/profiles/per-user/root/channels/nixos"));
      assert.deepEqual(m.reports, []);
    });

    it("consults the missing store path and the lock every time, so a change to either is seen", () => {
      const m = machine({ "project/flake.lock": pinning(1) });
      m.locate();
      m.consulted.length = 0;
      assertFinds(m);
      for (const path of ["project/flake.lock", m.storePath(hashOf(1))])
        assert.ok(m.consulted.includes(m.at(path)));
      m.write("project/flake.lock", pinning(2));
      assertFinds(m, "flake", m.nixpkgsAt(m.storePath(hashOf(2))));
    });
  });

  describe("in npins and niv", () => {
    it("prefers the nearest folder's pin, of whichever kind", () => {
      const url = "https://example.org/nixos-25.05/nixexprs.tar.xz";
      const pins = {
        other: { hash: hashOf(3), url: null },
        stable: { type: "Channel", url, hash: hashOf(2) },
      };
      const m = machine({ "flake.lock": pinning(1), "project/npins/sources.json": { pins, version: 5 } });
      assertFinds(m, "flake", m.nixpkgsAt(m.storePath(hashOf(1))));
      m.nixpkgsAt(m.storePath(hashOf(3)));
      assertFinds(m, "npins", m.nixpkgsAt(m.storePath(hashOf(2))));
    });

    it("knows npins's name for a Git clone", () => {
      const repository = { type: "Git", url: "https://example.org/nixpkgs.git" };
      const pins = { pkgs: { repository, revision: "0123456789", url: null, hash: hashOf(1) } };
      const m = machine({ "project/npins/sources.json": { pins } });
      assertFinds(m, "npins", m.nixpkgsAt(m.storePath(hashOf(1), "nixpkgs.git-0123456")));
    });

    it("takes niv's older store name, local sources and overrides", () => {
      const m = machine({ "project/nix/sources.json": { nixpkgs: { sha256: hashOf(1) }, note: 1 } });
      assertFinds(m, "niv", m.nixpkgsAt(m.storePath(hashOf(1))));
      m.write("project/nix/sources.json", { nixpkgs: { type: "local", path: m.at("local") } });
      assertFinds(m, "niv", m.nixpkgsAt("local"));
      m.env.NIV_OVERRIDE_nixpkgs = "../override";
      assertFinds(m, "niv", m.nixpkgsAt("override"));
    });
  });

  describe("on the machine", () => {
    it("tries the user's registry, with pins and aliases, before the system's", () => {
      const m = machine({
        "home/.config/nix/registry.json": registry({ nixpkgs: { type: "indirect", id: "stable" } }),
        "etc/nix/registry.json": registry({
          nixpkgs: github("NixOS/nixpkgs", 1).locked,
          stable: github("NixOS/nixpkgs", 2).locked,
        }),
      });
      assertFinds(m, "registry", m.nixpkgsAt(m.storePath(hashOf(1))));
      assertFinds(m, "registry", m.nixpkgsAt(m.storePath(hashOf(2))));
    });

    it("survives an emptied registry and a cycle of aliases", () => {
      const m = machine({
        "home/.config/nix/registry.json": { version: 2, flakes: null },
        "etc/nix/registry.json": registry({
          nixpkgs: { type: "indirect", id: "a" },
          a: { type: "indirect", id: "nixpkgs" },
        }),
      });
      assertFinds(m);
      assert.deepEqual(m.reports, []);
    });

    it("finds channels in the XDG place", () => {
      const m = machine();
      assertFinds(m, "channel", m.nixpkgsAt("home/.local/state/nix/defexpr/channels/nixpkgs"));
      m.env.XDG_STATE_HOME = m.at("state");
      assertFinds(m, "channel", m.nixpkgsAt("state/nix/defexpr/channels/nixpkgs"));
    });

    it("reports each broken file and goes on", () => {
      const broken = [
        "project/flake.lock",
        "project/npins/sources.json",
        "project/nix/sources.json",
        "etc/nix/registry.json",
      ];
      const m = machine(Object.fromEntries(broken.map((path) => [path, "{"])));
      assertFinds(m, "channel", m.nixpkgsAt("home/.nix-defexpr/channels/nixpkgs"));
      assert.deepEqual(
        m.reports.map(([path]) => path),
        broken.map(m.at),
      );
    });

    it("ignores a damaged pointer to the download", () => {
      const m = machine({ "cache/nix-doc-lsp/nixpkgs-lib/current": "copy-1/../../../../elsewhere" });
      m.nixpkgsAt("elsewhere");
      assertFinds(m);
    });
  });
});
