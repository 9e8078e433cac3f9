import assert from "node:assert/strict";
import { attrsOf } from "../../server/src/evaluator/attrs";
import { valueAt } from "../../server/src/evaluator/in-place";
import { hover } from "../../server/src/features/hover/hover";
import { nixString } from "../../server/src/text/nix-names";
import { nixFilesIn, requireCorpus, requireProgram } from "../support/environment";
import { project, workspaceOn } from "../support/project";
import { descriptionsByNix, packagesNamedIn, sampleByNix, shows } from "./package-truth";

const SETS =
  `python3Packages perlPackages luaPackages ocamlPackages vimPlugins tmuxPlugins fishPlugins kdePackages qt6
  nerd-fonts vscode-extensions.ms-python llvmPackages phpExtensions postgresqlPackages linuxPackages gst_all_1`.split(
    /\s+/,
  );

function nixpkgsFor(test) {
  const nixpkgs = requireCorpus(test, "nixpkgs");
  requireProgram(test, "nix-instantiate");
  test.timeout(600_000);
  return nixpkgs;
}

/** Of the uses that Nix has a description for, at least `share` must show it. */
function assertShare(nixpkgs, uses, { share, count }, hoverOn) {
  const descriptions = descriptionsByNix(
    nixpkgs,
    uses.map(({ path }) => path),
  );
  const described = uses
    .map((use, index) => ({ ...use, description: descriptions[index] }))
    .filter(({ description }) => description);
  const missed = described
    .filter((use) => !shows(hoverOn(use), use.description))
    .map(({ path }) => path.join("."));
  console.log(
    `\n  ${described.length - missed.length} of ${described.length}; left: ${[...new Set(missed)].join(" ")}`,
  );
  assert.ok(described.length >= count, `only ${described.length} packages`);
  assert.ok(missed.length <= described.length * (1 - share), missed.join(" "));
}

async function assertSample(nixpkgs, paths, goal) {
  const lines = paths.map((path) => `pkgs.${path.map(nixString).join(".")}`);
  const opened = await project(`{ pkgs }: [\n${lines.join("\n")}\n]`, { nixpkgs });
  const uses = paths.map((path, index) => ({
    path,
    offset: opened.subject.file.root.body.items[index].end - 2,
  }));
  assertShare(nixpkgs, uses, goal, ({ offset }) => hover(opened.subject, offset, () => "")?.markdown);
}

describe("packages of a whole nixpkgs", () => {
  it("show Nix's description where configurations name them", async function () {
    const nixpkgs = nixpkgsFor(this);
    const uses = [];
    for (const root of ["dotfiles", "srvos"].map((name) => requireCorpus(this, name))) {
      const { workspace } = await workspaceOn(root, { nixpkgs });
      for (const file of nixFilesIn(root))
        uses.push(
          ...packagesNamedIn(workspace.subject(file).file).map((use) => ({ ...use, workspace, file })),
        );
    }
    assertShare(
      nixpkgs,
      uses,
      { share: 1, count: 700 },
      ({ workspace, file, offset }) => hover(workspace.subject(file), offset, () => "")?.markdown,
    );
  });

  it("show it in an even sample of the top level", async function () {
    const nixpkgs = nixpkgsFor(this);
    await assertSample(nixpkgs, sampleByNix(nixpkgs, [], 1000), { share: 0.998, count: 800 });
  });

  it("show it in an even sample of 16 well-known sets", async function () {
    const nixpkgs = nixpkgsFor(this);
    const paths = SETS.flatMap((set) => sampleByNix(nixpkgs, set.split("."), 20));
    await assertSample(nixpkgs, paths, { share: 0.995, count: 250 });
  });

  for (const set of [[], ["python3Packages"]]) {
    const code = ["pkgs", ...set].join(".");
    it(`are all known by name in ${code}`, async function () {
      const nixpkgs = nixpkgsFor(this);
      const { evaluator, file } = (await project(`{ pkgs }: ${code}`, { nixpkgs })).subject;
      const attrs = evaluator.ask(() => attrsOf(evaluator, valueAt(evaluator, file.root.body)));
      const names = sampleByNix(nixpkgs, set, Infinity).map((path) => path.at(-1));
      assert.ok(evaluator.ask(() => attrs.listsAll()));
      assert.deepEqual(
        names.filter((name) => !name.startsWith("__") && !evaluator.ask(() => attrs.get(name))),
        [],
      );
    });
  }
});
