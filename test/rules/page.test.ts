import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { RULES_PAGE, rulesPageText } from "../../scripts/write-rules-page";
import { ALL_RULES } from "../../server/src/features/findings/all-rules";
import { applyEdits } from "../../server/src/text/edits";
import { assertFinds, firstFinding, fixed, WARNINGS } from "./support";

describe("the rules' page", () => {
  it("is current", async () => {
    const message = "Run `npx tsx scripts/write-rules-page.ts`.";
    assert.equal(readFileSync(RULES_PAGE, "utf8"), await rulesPageText(), message);
  });

  it("has one heading for each code", () => {
    const prose = readFileSync(RULES_PAGE, "utf8").replace(/^(`{3,})nix\n[^]*?^\1$/gm, "");
    assert.deepEqual(
      prose.match(/^## .*/gm),
      ALL_RULES.map(({ code }) => `## ${code}`),
    );
  });

  for (const { code, example, fix, marksUses } of ALL_RULES.filter((rule) => rule.example)) {
    it(`shows what ${code} finds, and how it is mended`, async () => {
      const finding = await firstFinding(example.before, code);
      assert.equal(finding.fixes()[0]?.kind, fix);
      if (marksUses) assert.equal(applyEdits(example.before, finding.fixes()[0].edits), example.after);
      else if (fix) assert.equal(await fixed(example.before, code), example.after);
      await assertFinds(example.after, [], [code, ...WARNINGS]);
    });
  }
});
