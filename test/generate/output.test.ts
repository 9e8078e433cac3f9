import assert from "node:assert/strict";
import { copyFileSync, existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT } from "../support/environment";
import { faultsOfSite, generate, sampleLibrary, textAt, TWICE } from "./support";

const SITE = ["--format", "html", "-o", "site"];
const beside = (files) => folderWith({ "default.nix": TWICE, ...files });

describe("writing a reference", () => {
  for (const args of [[], ["-p", ""], ["--format", "json"], ["--format", "json", "-d", 'A "title"']]) {
    it(`replaces its earlier output for [${args.join(" ")}]`, () => {
      const root = beside({ out: "" });
      generate(root, "-o", "out", ...args);
      writeFileSync(join(root, "default.nix"), TWICE.replace("Doubles", "Repeats"));
      assert.equal(generate(root, "-o", "out", ...args).stderr, "");
      assert.match(textAt(root, "out"), /Repeats/);
    });
  }

  it("replaces another file only with --force, and a Nix file never", () => {
    const root = beside({ "README.md": "# Mine\n" });
    assert.match(generate(root, "-o", "README.md").stderr, /README\.md exists.*--force/);
    assert.equal(generate(root, "-o", "default.nix", "--force").status, 2);
    assert.deepEqual([textAt(root, "README.md"), textAt(root, "default.nix")], ["# Mine\n", TWICE]);
    generate(root, "-o", "README.md", "--force");
    assert.match(textAt(root, "README.md"), /Doubles/);
  });

  it("removes its old pages and nothing else", () => {
    const root = folderWith({
      "default.nix": `{ old = ${TWICE}; }`,
      "site/own.html": "Mine",
      "site/CNAME": "x",
    });
    generate(root, ...SITE);
    copyFileSync(join(root, "site/old.html"), join(root, "site/kept.html"));
    writeFileSync(join(root, "default.nix"), `{ new = ${TWICE}; }`);
    assert.match(generate(root, ...SITE).stderr, /Removing the old page site.old\.html/);
    const names = readdirSync(join(root, "site")).filter((name) => !name.startsWith("reference"));
    assert.deepEqual(names.sort(), ["CNAME", "index.html", "kept.html", "new.html", "own.html"]);
  });

  it("writes no part of a site where a file is in the way, and never through a link", () => {
    const root = beside({ "mine.html": "Mine", "site/CNAME": "x" });
    symlinkSync("../mine.html", join(root, "site/index.html"));
    assert.match(generate(root, ...SITE).stderr, /would replace site.index\.html.*--force/);
    assert.ok(!existsSync(join(root, "site/reference.css")));
    generate(root, ...SITE, "--force");
    assert.match(textAt(root, "site/index.html"), /Doubles/);
    assert.equal(textAt(root, "mine.html"), "Mine");
  });

  it("gives each namespace a page inside the folder, whatever its name", () => {
    const names = ["index", "a", "A", '"../up"', '""', "con", '"é"', `"${"x".repeat(300)}"`];
    const root = folderWith({ "default.nix": `{ ${names.map((name) => `${name} = ${TWICE};`).join("")} }` });
    assert.equal(generate(root, ...SITE).status, 0);
    const pages = readdirSync(join(root, "site")).filter((name) => name.endsWith(".html"));
    assert.equal(new Set(pages.map((name) => name.toLowerCase())).size, names.length + 1);
    assert.deepEqual(readdirSync(root).sort(), ["default.nix", "site"]);
    assert.deepEqual(faultsOfSite(join(root, "site")), []);
  });

  it("makes a site whose links all lead somewhere", () => {
    const root = sampleLibrary();
    assert.equal(generate(root, ...SITE, "--anchors", "anchors.json").status, 0);
    assert.deepEqual(faultsOfSite(join(root, "site")), []);
  });

  for (const [args, message] of [
    [["--format", "html"], /needs --output/],
    [["--format", "html", "-o", "default.nix"], /is not a folder/],
    [["-o", "."], /is not a file/],
    [["-o", "default.nix/a.md"], /cannot be written/],
    [["-o", "a.json", "--anchors", "./a.json"], /same path/],
  ]) {
    it(`refuses ${args.join(" ")}`, () => {
      const { status, stderr } = generate(beside({}), ...args);
      assert.match(stderr, message);
      assert.equal(status, 2);
    });
  }

  it("adds nothing to the server, and the site's libraries to no other command", () => {
    const bundlesWith = (text) =>
      ["server", "cli", "site"].filter((name) => textAt(ROOT, `dist/${name}.js`).includes(text));
    assert.deepEqual([bundlesWith("omittedValues"), bundlesWith("hljs")], [["cli", "site"], ["site"]]);
  });
});
