import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { runRules } from "../../server/src/features/findings/run-rules";
import { attributeName, isIdentifier, nixString } from "../../server/src/text/nix-names";
import { finish } from "../../server/src/workspace/schedule";
import { folderWith, nixFilesIn, requireCorpus, requireProgram, seeded } from "../support/environment";
import { askNix } from "../support/oracle";
import { workspaceOn } from "../support/project";
import { isChosenName, manualOf, slip } from "./option-support";

/** Folders, and which share of their files is read. `EVERY_FILE=1` reads all, which takes a long time. */
const FOLDERS = [
  ["nixpkgs", "nixos", 12],
  ["nixpkgs", "pkgs/by-name", 20],
  ["home-manager", ".", 6],
  ["dotfiles", ".", 1],
  ["srvos", ".", 1],
];
/** Faults that Nix confirms. The tests import `nixos` where they mean nixpkgs. */
const CONFIRMED = new Set([
  "tests/modules/programs/fabric-ai/example-config.nix enablePattersAliases",
  "pkgs/by-name/ap/apm-cli/package.nix pytest-split",
  "pkgs/by-name/sh/shaq/package.nix shaq",
  "pkgs/by-name/sk/skypilot/package.nix kubernates",
  "nixos/tests/initrd-network-openvpn/default.nix config",
  "nixos/tests/kernel-generic/default.nix config",
  "nixos/tests/networking/networkd-and-scripted.nix config",
  "nixos/tests/networking/networkmanager.nix config",
]);
const PLANTED = 200;

function unknownsIn(workspace, path, also = undefined) {
  const isUnknown = (code) => code.startsWith("unknown-") || code === also;
  return finish(runRules(workspace.subject(path), isUnknown, (error) => assert.fail(error)));
}

describe("marks on real code", function () {
  this.timeout(3_600_000);

  for (const [name, folder, step] of FOLDERS) {
    it(`find no name or value in ${join(name, folder)} that Nix would accept`, async function () {
      const root = requireCorpus(this, name);
      const { workspace } = await workspaceOn(root, { nixpkgs: requireCorpus(this, "nixpkgs") });
      const files = nixFilesIn(join(root, folder)).filter(
        (_, index) => process.env.EVERY_FILE || index % step === 0,
      );
      const marked = files.flatMap((path) =>
        unknownsIn(workspace, path, "wrong-value").map(
          ({ start, end }) =>
            `${relative(root, path)} ${workspace.subject(path).file.text.slice(start, end)}`,
        ),
      );
      console.log(`\n  ${join(name, folder)}: ${marked.length} marks in ${files.length} files`);
      assert.deepEqual(
        marked.filter((mark) => !CONFIRMED.has(mark)),
        [],
      );
    });
  }

  /** `paths` are all that exist. Each line of the file gets one of them with a slip in one name. */
  async function assertMarksSlips(nixpkgs, title, paths, candidates, write) {
    const random = seeded(1);
    const existing = new Set(
      paths.flatMap((path) => path.map((_, index) => path.slice(0, index + 1).join(" "))),
    );
    const lines = new Set();
    while (lines.size < PLANTED) {
      const path = random.pick(candidates);
      const index = random.below(path.length);
      const typo = path.with(index, slip(path[index], random));
      if (
        isChosenName(path[index]) ||
        !isIdentifier(typo[index]) ||
        existing.has(typo.slice(0, index + 1).join(" "))
      )
        continue;
      lines.add(typo.map((name) => (isChosenName(name) ? "mine" : attributeName(name))).join("."));
    }
    const text = `{ lib, pkgs, config, ... }: { boot.isContainer = true; ${write([...lines])} }`;
    const root = folderWith({ "configuration.nix": text });
    const { workspace } = await workspaceOn(root, { nixpkgs });
    const marks = unknownsIn(workspace, join(root, "configuration.nix"));
    const markedLines = new Set(marks.map(({ start }) => text.slice(0, start).split("\n").length - 2));
    const missed = [...lines].filter((_, index) => !markedLines.has(index));
    console.log(
      `\n  ${PLANTED - missed.length} of ${PLANTED} slips in ${title} are marked; missed: ${missed.join(" ")}`,
    );
    assert.ok(missed.length <= PLANTED * 0.02);
  }
  const asList = (set) => (lines) => `assertions = [${lines.map((line) => `\n${set}.${line}`).join("")} ];`;
  function prepare(test) {
    requireProgram(test, "nix-instantiate");
    return requireCorpus(test, "nixpkgs");
  }

  it("find slips in members of lib", async function () {
    const nixpkgs = prepare(this);
    const paths = askNix(
      nixpkgs,
      `map (name: [ name ]) (builtins.attrNames lib)
        ++ builtins.concatMap (set: map (name: [ set name ]) (builtins.attrNames lib.\${set})) [ "types" "strings" "licenses" ]`,
    );
    await assertMarksSlips(nixpkgs, "lib", paths, paths, asList("lib"));
  });

  it("find slips in packages", async function () {
    const nixpkgs = prepare(this);
    const namesWith = (allowAliases) =>
      askNix(
        nixpkgs,
        `map (name: [ name ]) (builtins.attrNames (import ${nixString(nixpkgs)} { config.allowAliases = ${allowAliases}; overlays = [ ]; }))`,
      );
    await assertMarksSlips(nixpkgs, "packages", namesWith(true), namesWith(false), asList("pkgs"));
  });

  it("find slips in options", async function () {
    const nixpkgs = prepare(this);
    const manual = manualOf(nixpkgs);
    const types = new Map(manual.map(({ loc, type }) => [loc.join(" "), type]));
    // Below a free-form option any name is right, and the items of a list have no path to write.
    const isClosed = (loc) =>
      loc
        .slice(1)
        .every((_, index) =>
          /^(?:submodule|attribute set of \(submodule\))?$/.test(
            types.get(loc.slice(0, index + 1).join(" ")) ?? "",
          ),
        );
    const paths = manual.map(({ loc }) => loc);
    const asSettings = (lines) => lines.map((line) => `\n${line} = { };`).join("");
    await assertMarksSlips(nixpkgs, "options", paths, paths.filter(isClosed), asSettings);
  });
});
