import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inspect } from "../../server/src/cli/check/inspect";
import { Triage } from "../../server/src/features/findings/triage";
import { ALL_RULES } from "../../server/src/features/findings/all-rules";
import { coverageOf } from "../../server/src/features/inspection/exports/coverage";
import { ratedFindings } from "../../server/src/workspace/findings/findings";
import { nixFilesIn, requireCorpus } from "../support/environment";
import { project } from "../support/project";

/** A rule on uses needs every file. */
const ALL_ON = new Map(ALL_RULES.filter(({ marksUses }) => !marksUses).map(({ code }) => [code, "warning"]));

describe("files that check passes over without a parse", function () {
  this.timeout(300_000);

  for (const [corpus, leastShare] of [
    ["home-manager", 0.75],
    ["corepkgs", 0.25],
    ["styx", 0],
    ["nixpkgs.lib", 0],
  ]) {
    it(`have no findings and no functions in ${corpus}`, async function () {
      const files = nixFilesIn(requireCorpus(this, corpus)).map((path) => [path, readFileSync(path, "utf8")]);
      const { workspace } = await project({ "a.nix": "1" });
      const triage = new Triage(workspace.parser);
      const passed = files.filter(([path, text]) =>
        triage.isSurelyClean(workspace.parser.parse(path, text), ALL_ON),
      );
      assert.ok(passed.length > leastShare * files.length, `only ${passed.length} of ${files.length}`);

      const hasSomething = (subject) =>
        ratedFindings(workspace, subject, ALL_ON).length + coverageOf(subject).functions.total > 0;
      const wronged = passed.filter(([path, text]) =>
        inspect(workspace, workspace.parser.parse(path, text), hasSomething),
      );
      assert.deepEqual(
        wronged.map(([path]) => path),
        [],
      );
    });
  }
});
