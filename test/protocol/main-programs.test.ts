import assert from "node:assert/strict";
import { eventually } from "../editors/support/eventually";
import { nixpkgsWith, packageFile } from "../packages/nixpkgs";
import { useServers } from "../support/program";

describe("completion of packages", () => {
  const start = useServers();

  it("offers a package by its main program, once the packages have been read", async () => {
    const meta = 'meta = { description = "Spins salad"; mainProgram = "whirl"; };';
    const nixpkgs = nixpkgsWith({
      "pkgs/by-name/sa/salad-spinner/package.nix": packageFile("salad-spinner", "1", meta),
    });
    const client = await start({}, { settings: { nixpkgs } });
    const place = await client.open("shell.nix", "{ pkgs }: [ pkgs.whirl‸ ]");
    await eventually(async () => {
      const { items } = await client.request("textDocument/completion", place);
      assert.deepEqual(
        items.map(({ label }) => label),
        ["salad-spinner"],
      );
    });
  });
});
