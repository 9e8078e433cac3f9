import assert from "node:assert/strict";
import { nixpkgsWith, packageFile } from "./nixpkgs";
import { at } from "./support";

const hoverOn = async (name, nixpkgs) => (await at(`{ pkgs }: pkgs.‸${name}`, nixpkgs)).hover();
const cardWith = (meta) =>
  hoverOn(
    "tea",
    nixpkgsWith({ "pkgs/by-name/te/tea/package.nix": packageFile("tea", "1", `meta = { ${meta} };`) }),
  );

describe("the hover of a package", () => {
  it("shows the version and meta", async () => {
    assert.deepEqual((await hoverOn("kettle")).split("\n\n").slice(1, -1), [
      "Boils water 1.0",
      "Package **kettle** 2.1",
      "Heats until *done*.",
      "**Instructions**",
      "Fill it first.",
      [
        "- Homepage: [https://github.com/kitchen/kettle](https://github.com/kitchen/kettle)",
        "- Documentation: [https://example.org/manual](https://example.org/manual)",
        "- Changelog: [https://example.org/news/v2.1](https://example.org/news/v2.1)",
        "- Licence: [MIT](https://example.org/mit), Secret (unfree)",
        "- Main program: `boil`",
      ].join("\n"),
    ]);
  });

  it("leaves out a link that is only partly known", async () => {
    assert.doesNotMatch(await cardWith('homepage = "https://example.org/${stdenv.mystery}";'), /Homepage/);
  });

  it("shows the code of a licence that is not known", async () => {
    const card = await cardWith("license = [ lib.licenses.mit lib.licenses.new ];");
    assert.match(card, /Licence: `\[ lib.licenses.mit lib.licenses.new \]`/);
  });

  it("warns of a broken or insecure package", async () => {
    const card = await cardWith('broken = true; knownVulnerabilities = [ "Scalds" ];');
    assert.match(card, /Marked broken[^]*Marked insecure[^]*- Scalds/);
  });

  it("says that it is broken only where that holds on this machine", async () => {
    assert.match(await cardWith("broken = stdenv.hostPlatform.isKitchen;"), /Marked broken/);
    for (const condition of ["!stdenv.hostPlatform.isKitchen", "mystery"])
      assert.doesNotMatch(await cardWith(`broken = ${condition};`), /broken/i);
  });

  it("leaves out a maintainer's comment on the binding", async () => {
    assert.doesNotMatch(await hoverOn("python3"), /Update the manual/);
  });

  it("names a package that has no name of its own as it is written", async () => {
    assert.equal((await at("{ pkgs }: pkgs.name‸less")).package(), "nameless 4");
  });

  it("says first that a name was renamed or removed", async () => {
    assert.match(await hoverOn("pot"), /^\*\*Deprecated.\*\* 'pot' is now 'kettle'[^]*Boils water/);
    assert.match(await hoverOn("stove"), /^\*\*Deprecated.\*\* stove caught fire/);
    assert.match(await hoverOn("hearth"), /^\*\*Deprecated.\*\* hearth went cold/);
  });

  it("shows a choice between packages as it is written", async () => {
    assert.match(
      await hoverOn("heater"),
      /heater = if stdenv.hostPlatform.isDarwin then toaster else kettle/,
    );
  });

  it("keeps a description as text", async () => {
    assert.match(await cardWith('description = "# *A*\\n\\n<b>";'), /^\\# \\\*A\\\* &lt;b>$/m);
  });

  for (const field of [
    "description",
    "longDescription",
    "instructions",
    "homepage",
    "license",
    "mainProgram",
  ]) {
    it(`lets no command link, image or HTML through ${field}`, async () => {
      const card = await cardWith(
        `${field} = "[a](command:b) \\n\\n![c](https://example.org/d.png) <img src=e>";`,
      );
      const prose = card.replace(/`[^`\n]*`|\\./g, "");
      assert.match(card, /img src=e/);
      assert.doesNotMatch(prose, /\]\(command:|!\[|<img/);
    });
  }

  it("reads a file that is half typed or no package at all", async () => {
    const nixpkgs = nixpkgsWith({
      "pkgs/by-name/te/tea/package.nix": packageFile("tea", "1", "meta = { description = "),
      "pkgs/by-name/cu/cup/package.nix": "",
    });
    assert.match(await hoverOn("tea", nixpkgs), /Package \*\*tea\*\* 1/);
    assert.equal(await hoverOn("cup", nixpkgs), "");
  });
});
