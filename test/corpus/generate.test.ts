import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { entriesIn, faultsOfSite, schemaErrorsIn, textAt } from "../generate/support";
import { folderWith, requireCorpus, requireProgram } from "../support/environment";
import { askNix } from "../support/oracle";
import { runProgram } from "../support/program";
import { requireRenderer } from "./nixos-render-docs";

const NAMESPACES = [
  "attrsets",
  "lists",
  "strings",
  "trivial",
  "options",
  "debug",
  "sources",
  "customisation",
];

function run(entry, ...args) {
  const { status, stdout, stderr } = runProgram(["generate", entry, ...args]);
  assert.equal(status, 0, stderr);
  return stdout;
}

function manualOf(entry, ...args) {
  const manual = JSON.parse(run(entry, "--format", "json", ...args));
  assert.deepEqual(schemaErrorsIn(manual), []);
  return manual;
}

function namesIn({ namespaces }) {
  const topics = namespaces.flatMap((namespace) => [namespace, ...namespace.entries]);
  return topics.flatMap((topic) => [topic, ...topic.aliases]);
}

/** The names of some sets, as Nix lists them. */
function attributeNames(nixpkgs, sets) {
  return askNix(nixpkgs, `builtins.mapAttrs (_: builtins.attrNames) (${sets})`);
}

function assertSameNames(manual, expected) {
  const listed = namesIn(manual).map(({ path }) => path);
  for (const [set, names] of Object.entries(expected)) {
    // A function whose result has documented attributes is both an entry and a namespace.
    const ours = [
      ...new Set(listed.filter((path) => path.length === 2 && path[0] === set).map((path) => path[1])),
    ];
    const isPublic = (name) => !name.startsWith("_");
    assert.deepEqual(ours.filter(isPublic).sort(), names.filter(isPublic).sort(), set);
  }
}

describe("generate on the corpus", function () {
  this.timeout(300_000);

  for (const repository of ["nixpkgs.lib", "nixpkgs.lib-2023"]) {
    it(`lists the names of ${repository} that Nix does`, function () {
      const nixpkgs = requireCorpus(this, repository);
      requireProgram(this, "nix-instantiate");
      const manual = manualOf(join(nixpkgs, "lib"));
      assertSameNames(manual, attributeNames(nixpkgs, `{ inherit (lib) ${NAMESPACES.join(" ")}; }`));
      const { aliases, description } = entriesIn(manual)["lib.lists.foldr"];
      assert.ok(aliases.some(({ name }) => name === "lib.foldr"));
      assert.match(description, /right fold/);
    });

    it(`gives each commented function of ${repository}'s strings.nix nixdoc's heading`, function () {
      const file = join(requireCorpus(this, repository), "lib/strings.nix");
      const markdown = run(file, "--category", "strings");
      const names = [...textAt(file).matchAll(/\*\/\n {2}([\w']+) =/g)].map(
        ([, name]) => `lib.strings.${name}`,
      );
      const headingOf = (name) => `\n## \`${name}\` {#function-library-${name.replace("'", "-prime")}}\n`;
      assert.ok(names.length > 50);
      assert.deepEqual(
        names.filter((name) => !markdown.includes(headingOf(name))),
        [],
      );
    });

    it(`publishes every anchor that it records for ${repository}`, function () {
      const lib = join(requireCorpus(this, repository), "lib");
      const site = folderWith();
      const record = ["--anchors", join(site, "anchors.json")];
      const markdown = run(lib, ...record);
      run(lib, "--format", "html", "-o", site, ...record);
      const html = readdirSync(site)
        .map((name) => textAt(site, name))
        .join("");
      const inMarkdown = new Set(markdown.match(/(?<=[{ ]#)[^\s{}]+(?=[} ])/g));
      const inHtml = new Set(html.match(/(?<= id=")[^"]+/g));
      const { anchors } = JSON.parse(textAt(site, "anchors.json"));
      assert.ok(anchors.length > 1000);
      assert.deepEqual(
        anchors.filter((each) => !inMarkdown.has(each) || !inHtml.has(each)),
        [],
      );
    });

    it(`makes a site of ${repository} with working links and no stray markup`, function () {
      const site = folderWith();
      run(join(requireCorpus(this, repository), "lib"), "--format", "html", "-o", site);
      assert.deepEqual(faultsOfSite(site), []);
      for (const name of NAMESPACES) {
        const prose = textAt(site, `${name}.html`).replace(/<code>[^]*?<\/code>/g, "");
        assert.doesNotMatch(prose, /:::|\{#|```|^: /m, name);
      }
    });
  }

  for (const entry of [
    "nixpkgs.lib/lib",
    "nixpkgs.lib-2023/lib",
    "home-manager/modules/lib",
    "styx",
    "nix-std",
    "snowfall-lib",
    "crane",
  ]) {
    it(`writes Markdown for ${entry} that nixos-render-docs accepts`, function () {
      const complaintOn = requireRenderer(this);
      const [repository, ...rest] = entry.split("/");
      const nixpkgs = entry.startsWith("nixpkgs") ? [] : ["--nixpkgs", requireCorpus(this, "nixpkgs.lib")];
      const { stdout, stderr } = runProgram([
        "generate",
        join(requireCorpus(this, repository), ...rest),
        ...nixpkgs,
      ]);
      assert.ok(stdout.match(/^##+ `/gm).length > 50);
      assert.equal(complaintOn(stdout, stderr.match(/(?<=has no anchor #).*(?=\.$)/gm) ?? []), undefined);
    });
  }

  it("lists the names of home-manager's library that Nix does", function () {
    const [library, nixpkgs] = [
      join(requireCorpus(this, "home-manager"), "modules/lib"),
      requireCorpus(this, "nixpkgs.lib"),
    ];
    requireProgram(this, "nix-instantiate");
    const sets = `{ inherit (import ${library} { inherit lib; }) dag generators gvariant shell strings types; }`;
    assertSameNames(manualOf(library, "--nixpkgs", nixpkgs), attributeNames(nixpkgs, sets));
  });

  it("reads styx's docs, which are data", function () {
    const entry = join(requireCorpus(this, "styx"), "src/renderers/styxlib.nix");
    const entries = entriesIn(manualOf(entry, "--nixpkgs", requireCorpus(this, "nixpkgs.lib")));
    assert.equal(entries["lib.utils.find"].usage, "find criteria list");
    assert.ok(Object.values(entries).filter(({ dialect }) => dialect === "data").length >= 60);
    assert.ok(!entries["lib.true"] && !entries["lib.foldr"]);
  });
});
