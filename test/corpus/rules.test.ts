import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Triage } from "../../server/src/features/findings/triage";
import { subjectWithText } from "../../server/src/workspace/findings/findings";
import { CODES, faultOf, findings } from "../rules/support";
import { commentAt } from "../../server/src/syntax/navigate";
import { nixFilesIn, requireCorpus, requireProgram } from "../support/environment";
import { workspaceOn } from "../support/project";

const STALE = "concatLines escapeShellArg toCamelCase hasAttrByPath getAttrs takeEnd".split(" ");
const CORRECT = "toLower trim remove setPrio foldl' filterAttrs compareLists".split(" ");
const REPOSITORIES =
  "nixpkgs.lib nixpkgs.lib-2023 home-manager corepkgs styx nix-std snowfall-lib crane nixpkgs".split(" ");
const TABLES = [
  "development/compilers/chicken/5/overrides.nix",
  "tools/package-management/akku/overrides.nix",
  "top-level/nim-overrides.nix",
];

describe("the rules on real code", function () {
  this.timeout(1_800_000);

  it("tell lib's stale docs from its correct ones", async function () {
    const root = requireCorpus(this, "nixpkgs.lib");
    const { workspace } = await workspaceOn(root, { nixpkgs: root });
    const found = ["strings", "attrsets", "lists", "meta"].flatMap((name) =>
      findings(workspace.subject(join(root, "lib", `${name}.nix`))),
    );
    const codesOf = (name) => [
      ...new Set(found.filter(({ owner }) => owner?.path === name).map(({ code }) => code)),
    ];
    for (const name of STALE) assert.deepEqual(codesOf(name), ["stale-argument"], name);
    for (const name of CORRECT) assert.deepEqual(codesOf(name), [], name);
  });

  it("find the order that e20d83b9 mended in cmakeOptionType", async function () {
    const root = requireCorpus(this, "nixpkgs.lib");
    requireProgram(this, "git");
    const { workspace } = await workspaceOn(root, { nixpkgs: root });
    const ownersAt = (revision) => {
      const text = execFileSync("git", ["show", `${revision}:lib/strings.nix`], {
        cwd: root,
        encoding: "utf8",
      });
      const subject = subjectWithText(workspace, join(root, "lib", "strings.nix"), text);
      return findings(subject, ["argument-order"]).map(({ owner }) => owner.path);
    };
    assert.deepEqual([ownersAt("e20d83b9^"), ownersAt("e20d83b9")], [["cmakeOptionType"], []]);
  });

  it("give no warning on home-manager's test configurations", async function () {
    const root = requireCorpus(this, "home-manager");
    const { workspace } = await workspaceOn(root, { nixpkgs: requireCorpus(this, "nixpkgs.lib") });
    const paths = nixFilesIn(join(root, "tests"));
    assert.ok(paths.length > 1000);
    assert.deepEqual(
      paths.filter((path) => findings(workspace.subject(path)).length > 0),
      [],
    );
  });

  it("count the members of crane's scope, and none of its hooks", async function () {
    const root = requireCorpus(this, "crane");
    const { workspace } = await workspaceOn(root, { nixpkgs: requireCorpus(this, "nixpkgs.lib") });
    const names = findings(workspace.subject(join(root, "lib", "default.nix"))).map(
      ({ owner }) => owner.path,
    );
    assert.equal(names.length, 44);
    assert.deepEqual(
      names.filter((name) => name.endsWith("Hook")),
      [],
    );
  });

  it("take no table or test of nixpkgs for a library", async function () {
    const root = requireCorpus(this, "nixpkgs");
    const { workspace } = await workspaceOn(root, { nixpkgs: root });
    const paths = [
      ...TABLES.map((name) => join(root, "pkgs", name)),
      ...nixFilesIn(join(root, "lib", "tests")),
    ];
    assert.deepEqual(
      paths.filter((path) => findings(workspace.subject(path), ["missing-doc"]).length > 0),
      [],
    );
  });

  for (const name of REPOSITORIES) {
    it(`have only fixes that clear their finding and harm neither code nor doc, on ${name}`, async function () {
      const root = requireCorpus(this, name);
      const nixpkgs = name.startsWith("nixpkgs") ? root : requireCorpus(this, "nixpkgs.lib");
      const { workspace } = await workspaceOn(root, { nixpkgs });
      const triage = new Triage(workspace.parser);
      // Two fixes for each doc of nixpkgs would take long, and show nothing new.
      const codes =
        name === "nixpkgs" ? CODES.filter((code) => !/^missing-(?:type|example)$/.test(code)) : CODES;
      const faults = nixFilesIn(root).flatMap((path) => {
        if (triage.isSurelyClean(workspace.parser.parse(path, readFileSync(path, "utf8")), new Set(codes)))
          return [];
        const subject = workspace.subject(path);
        const offers = (subject ? findings(subject, codes) : []).flatMap((finding) =>
          // An option's example is code, so its fix changes code, and is only offered.
          finding
            .fixes()
            .flatMap((fix) =>
              fix.kind === "manual" && !commentAt(subject.file, finding.start) ? [] : [[finding, fix]],
            ),
        );
        const verdicts = offers.map(([finding, fix]) => faultOf(workspace, subject, finding, fix));
        workspace.setBuffer(path, undefined);
        return verdicts;
      });
      console.log(`\n  ${name}: ${faults.length} fixes`);
      assert.ok(faults.length > 10);
      assert.deepEqual(faults.filter(Boolean), []);
    });
  }
});
