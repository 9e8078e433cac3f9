import assert from "node:assert/strict";
import { whyMarksAreOff } from "../../server/src/workspace/findings/marks";
import { nixpkgsWith } from "../packages/nixpkgs";
import { project } from "../support/project";

describe("why marks are off", () => {
  let nixpkgs;
  before(() => (nixpkgs = nixpkgsWith({})));
  const noticeOf = async (files, options = { nixpkgs }) => {
    const { workspace, path } = await project(files, options);
    const notice = whyMarksAreOff(workspace, path);
    return notice && `${notice.text}; ${notice.detail}`;
  };
  const flake = (more = "") => ({
    "flake.nix": `{ inputs.nixpkgs.url = "github:NixOS/nixpkgs"; ${more} outputs = _: { }; }`,
  });
  const HOST = { "host.nix": "{ config, ... }: { boot.quiet = true; }" };

  it("is not said where they are on, though an input is missing", async () =>
    assert.equal(await noticeOf({ ...HOST, ...flake('inputs.a.url = "github:a/a";') }), undefined));

  it("is a missing nixpkgs, or one with only lib", async () => {
    assert.match(await noticeOf(HOST, { nixpkgs: "" }), /no nixpkgs is found: name a checkout/);
    assert.match(
      await noticeOf({ ...HOST, ...flake() }, {}),
      /^Options and packages .* only lib: run nix flake archive/,
    );
  });

  it("is a module system that is not fetched", async () => {
    const home = { "home.nix": '{ config, ... }: { home.stateVersion = "25.05"; }' };
    assert.match(
      await noticeOf({ ...home, ...flake() }),
      /^Options .* home-manager is not on this machine: run nix flake/,
    );
  });

  it("is another nixpkgs than the project's", async () => {
    const installed = { nixpkgs: "", env: { NIX_PATH: `nixpkgs=${nixpkgs}` } };
    assert.match(
      await noticeOf({ ...HOST, ...flake() }, installed),
      /^Deprecations .* own nixpkgs is not read: run nix flake/,
    );
    const second = flake('inputs.nixpkgs-old.url = "github:NixOS/nixpkgs/old";');
    assert.match(await noticeOf({ ...HOST, ...second }), /the input nixpkgs-old is not fetched/);
  });

  it("is the length of the file", async () =>
    assert.match(await noticeOf(`"${"a".repeat(200_000)}"`), /more than 200000 characters/));

  it("is not said where the project has turned them off", async () => {
    const rules = {
      "deprecated-use": "off",
      "unknown-attribute": "off",
      "unknown-name": "off",
      "wrong-value": "off",
    };
    assert.equal(
      await noticeOf({ ...HOST, ".nix-doc.json": JSON.stringify({ rules }) }, { nixpkgs: "" }),
      undefined,
    );
  });
});
