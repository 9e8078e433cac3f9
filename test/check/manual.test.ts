import assert from "node:assert/strict";
import { folderWith, ROOT } from "../support/environment";
import { check, found, textAt, UNDOCUMENTED } from "./support";

const blocksIn = (page, language) =>
  [...textAt(ROOT, page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(
    ([, text]) => text,
  );

describe("the manual of check", () => {
  it("names every option", () => {
    const options = check(folderWith(), ["--help"]).stdout.match(/(?<=^ {2})--[\w-]+/gm);
    const page = textAt(ROOT, "docs/reference.md");
    assert.ok(options.length > 10);
    assert.deepEqual(
      options.filter((option) => !page.includes(`\`${option}`)),
      [],
    );
  });

  it("shows the real text, JSON and baseline", () => {
    const [baseline, report] = blocksIn("docs/checking.md", "json");
    const root = folderWith({ "lib/math.nix": UNDOCUMENTED, "b.json": baseline });
    const [session] = blocksIn("docs/checking.md", "console");
    assert.equal(`$ nix-doc-lsp check lib\n${check(root, ["lib"]).stdout}`, session);
    assert.deepEqual(JSON.parse(check(root, ["--format", "json"]).stdout), JSON.parse(report));
    assert.deepEqual(found(root, ["--baseline", "b.json"]), []);
  });

  it("shows a project file and suppressions that work", () => {
    const root = folderWith({
      ".nix-doc.json": blocksIn("docs/checking.md", "jsonc")[0],
      "lib.nix": blocksIn("docs/checking.md", "nix")[0],
      "tests/lib.nix": UNDOCUMENTED,
      "vendor/lib.nix": UNDOCUMENTED,
    });
    const { stdout, stderr } = check(root);
    assert.deepEqual([stdout, stderr], ["Checked 2 files: no findings.\n", ""]);
  });
});
