import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { definition } from "../../server/src/features/definition";
import { nixString } from "../../server/src/text/nix-names";
import { folderWith, nixFilesIn, requireCorpus, requireProgram } from "../support/environment";
import { askNix } from "../support/oracle";
import { workspaceOn } from "../support/project";
import { usesIn } from "./option-support";

function isAt({ file, start, parent }, { places, files }, nixpkgs) {
  // Nix 2.8 places an inherited name at its `inherit`.
  const lines = [start, parent?.kind === "inherit" ? parent.start : start].map(
    (each) => file.lines.positionAt(each).line + 1,
  );
  // For a name that a function of lib has made, Nix knows only the module.
  return places.some((place) =>
    place.file.startsWith(nixpkgs) || !place.line
      ? files.includes(file.path)
      : place.file === file.path && lines.includes(place.line),
  );
}

describe("options set in home-manager's tests", () => {
  it("lead to the declaration that Nix finds", async function () {
    this.timeout(900_000);
    const [root, nixpkgs] = [requireCorpus(this, "home-manager"), requireCorpus(this, "nixpkgs.lib")];
    requireProgram(this, "nix-instantiate");
    const { workspace } = await workspaceOn(root, { nixpkgs });
    // The options of modular services need NixOS's own modules.
    const files = nixFilesIn(join(root, "tests/modules")).filter(
      (file) => !file.includes("services-modular"),
    );
    const uses = usesIn(workspace, files);
    // home-manager borrows these from NixOS.
    const borrowed = folderWith({
      "nixos/modules/misc/assertions.nix": "{ }",
      "nixos/modules/misc/meta.nix": "{ }",
    });
    const truths = askNix(
      nixpkgs,
      `import ${nixString(join(__dirname, "option-truth.nix"))} {
        inherit lib;
        root = /. + ${nixString(root)};
        borrowed = /. + ${nixString(borrowed)};
        paths = builtins.fromJSON ${nixString(JSON.stringify(uses.map(({ path }) => path)))};
      }`,
    );

    const options = uses
      .map((use, index) => ({ ...use, ...truths[index] }))
      .filter(({ isOption }) => isOption);
    const [missed, wrong] = [[], []];
    for (const option of options) {
      const found = definition(workspace.subject(option.file), option.offset);
      const remark = `${option.path.join(".")} in ${relative(root, option.file)}`;
      if (!found || found.file.path === option.file) missed.push(remark);
      else if (!isAt(found, option, nixpkgs)) wrong.push(`${remark}: ${found.file.path}`);
    }
    const right = options.length - missed.length - wrong.length;
    console.log(`\n  ${right} of ${options.length} options right, ${wrong.length} wrong`);
    assert.ok(options.length > 5000 && right / options.length >= 0.985, missed.slice(0, 20).join("\n"));
    assert.ok(wrong.length / options.length < 0.002, wrong.slice(0, 20).join("\n"));
  });
});
