import assert from "node:assert/strict";
import { join } from "node:path";
import { entriesIn, schemaErrorsIn, textAt } from "../generate/support";
import { folderWith, requireCorpus, requireProgram } from "../support/environment";
import { runProgram } from "../support/program";
import { requireRenderer } from "./nixos-render-docs";
import { manualOf } from "./option-support";

const lettersOf = (text) => text.replaceAll("&lt;", "").replace(/[^\p{L}\d]+/gu, "");

describe("generate on home-manager's modules", function () {
  this.timeout(600_000);

  function generated(context, ...args) {
    const [cwd, nixpkgs] = ["home-manager", "nixpkgs"].map((name) => requireCorpus(context, name));
    const output = join(folderWith(), "options");
    const { status, stderr } = runProgram(
      ["generate", "modules/modules.nix", "--nixpkgs", nixpkgs, "-o", output, ...args],
      { cwd },
    );
    assert.equal(status, 0, stderr);
    return { text: textAt(output), stderr };
  }

  it("lists the options that Nix does, with its descriptions and types", function () {
    requireProgram(this, "nix-instantiate");
    const manual = JSON.parse(generated(this, "--format", "json").text);
    assert.deepEqual(schemaErrorsIn(manual), []);
    const keyOf = (names) =>
      names
        .filter((name) => name !== "*")
        .join("\0")
        .replace(/<[^<>\0]*>/g, "<name>");
    const ours = new Map(Object.values(entriesIn(manual)).map((entry) => [keyOf(entry.path), entry]));
    const truth = manualOf(requireCorpus(this, "nixpkgs"), requireCorpus(this, "home-manager"));
    const share = (agrees) =>
      truth.filter((option) => ours.has(keyOf(option.loc)) && agrees(ours.get(keyOf(option.loc)), option))
        .length / truth.length;
    const shares = {
      names: share(() => true),
      descriptions: share(
        (entry, { description }) => lettersOf(entry.description) === lettersOf(description),
      ),
      types: share((entry, { type }) => entry.option.type === type),
    };
    console.log(`\n  Of ${truth.length} options:`, shares);
    assert.ok(shares.names === 1 && shares.descriptions >= 0.999 && shares.types >= 0.997);
  });

  it("writes Markdown that nixos-render-docs accepts", function () {
    const complaintOn = requireRenderer(this);
    const { text, stderr } = generated(this);
    assert.equal(complaintOn(text, stderr.match(/(?<=has no anchor #).*(?=\.$)/gm) ?? []), undefined);
  });
});
