import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../../server/src/text/limits";
import { ROOT } from "../support/environment";

describe("the page on limits", () => {
  it("has each limit with its value, and no other", () => {
    const source = readFileSync(join(ROOT, "server/src/text/limits.ts"), "utf8");
    const inCode = Object.entries(LIMITS).map(([key, value]) => [
      new RegExp(String.raw`/\*\* (.*?)\.(?: .*)? \*/\n  ${key}:`).exec(source)?.[1],
      value.toLocaleString("en"),
    ]);
    const page = readFileSync(join(ROOT, "docs/limits.md"), "utf8");
    const onPage = [...page.matchAll(/^\| (.*?) +\| ([\d,]+) +\|/gm)].map((row) => row.slice(1));
    assert.deepEqual(onPage, inCode);
  });
});
