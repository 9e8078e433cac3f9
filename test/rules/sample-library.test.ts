import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { nixFilesIn, ROOT } from "../support/environment";
import { workspaceOn } from "../support/project";
import { CODES, findings } from "./support";

describe("the library in examples/", () => {
  it("shows its four findings with no nixpkgs", async () => {
    const root = join(ROOT, "examples");
    const { workspace } = await workspaceOn(root, { nixpkgs: "" });
    const codes = CODES.filter((code) => !["missing-type", "missing-example"].includes(code));
    const found = nixFilesIn(root).flatMap((path) =>
      findings(workspace.subject(path), codes).map(({ code }) => `${relative(root, path)} ${code}`),
    );
    const expected = ["stale-default", "undocumented-argument", "stale-argument", "missing-doc"];
    assert.deepEqual(
      found,
      expected.map((code) => `${join("lib", "net.nix")} ${code}`),
    );
  });
});
