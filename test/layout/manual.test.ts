import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { REFERENCE_PAGE, referencePageText } from "../../scripts/write-reference-page";
import { ROOT } from "../support/environment";

const pages = [
  ...["README.md", "CONTRIBUTING.md"].map((name) => join(ROOT, name)),
  ...readdirSync(join(ROOT, "docs")).flatMap((name) =>
    name.endsWith(".md") ? join(ROOT, "docs", name) : [],
  ),
];
const proseOf = (path) => readFileSync(path, "utf8").replace(/^(`{3,})[^]*?^\1$/gm, "");
const anchorsOf = (path) =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

describe("the manual", () => {
  it("has a current page of commands and settings", async () => {
    assert.equal(readFileSync(REFERENCE_PAGE, "utf8"), await referencePageText(), "Run `npm run pages`.");
  });

  it("has no link that leads nowhere", () => {
    const links = pages.flatMap((page) =>
      [
        ...proseOf(page)
          .replace(/`[^`\n]*`/g, "")
          .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
      ].map(([, file, anchor]) => ({
        page,
        target: file ? join(dirname(page), file) : page,
        anchor,
      })),
    );
    assert.ok(links.length > 30);
    assert.deepEqual(
      links.filter(
        ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
      ),
      [],
    );
  });
});
