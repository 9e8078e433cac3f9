import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { describe as describeValue, mainDoc } from "../../server/src/describe/describe";
import { stepsOf } from "../../server/src/evaluator/values";
import { valueAt } from "../../server/src/evaluator/in-place";
import { nixFilesIn, requireCorpus, requireProgram } from "../support/environment";
import { positionsOf } from "../support/oracle";
import { workspaceOn } from "../support/project";
import { libUsesIn } from "./lib-uses";

describe("uses of lib in home-manager's modules", () => {
  it("get a description, and never the wrong definition", async function () {
    this.timeout(300_000);
    const [root, nixpkgs] = [requireCorpus(this, "home-manager"), requireCorpus(this, "nixpkgs.lib")];
    requireProgram(this, "nix-instantiate");
    const { workspace } = await workspaceOn(root, { nixpkgs });
    const uses = nixFilesIn(join(root, "modules")).flatMap((path) => {
      const { evaluator, file } = workspace.subject(path);
      return libUsesIn(file).map(({ node, paths }) => {
        const description = evaluator.ask(() =>
          describeValue(evaluator, valueAt(evaluator, node), dirname(path)),
        );
        const places = stepsOf(description.value).flatMap(({ name }) =>
          name
            ? [
                `${name.file.path}:${name.file.lines.positionAt(name.start).line + 1}`,
                `${name.file.path}:${name.file.lines.positionAt(name.parent.start).line + 1} ${name.text}`,
              ]
            : [],
        );
        const doc = mainDoc(description);
        return { paths, places, isDescribed: doc?.dialect !== "plain" && !!doc?.description };
      });
    });

    const keys = [...new Set(uses.flatMap(({ paths }) => paths.map((path) => JSON.stringify(path))))];
    const truth = new Map(
      positionsOf(
        nixpkgs,
        keys.map((key) => JSON.parse(key)),
      ).map((found, index) => [keys[index], found]),
    );
    const misses = new Map();
    const wrong = new Set();
    let count = 0;
    for (const { paths, places, isDescribed } of uses) {
      const path = paths.find((each) => truth.get(JSON.stringify(each)) !== false);
      if (!path) continue;
      count++;
      const position = truth.get(JSON.stringify(path));
      // Nix 2.8 places an inherited name at its `inherit`.
      const place = position && `${position.file}:${position.line}`;
      if (
        place &&
        places.length > 0 &&
        !places.includes(place) &&
        !places.includes(`${place} ${path.at(-1)}`)
      )
        wrong.add(path.join("."));
      if (!isDescribed) misses.set(path.join("."), (misses.get(path.join(".")) ?? 0) + 1);
    }
    const missed = [...misses.values()].reduce((sum, each) => sum + each, 0);
    const commonest = [...misses].sort((a, b) => b[1] - a[1]).slice(0, 10);
    console.log(
      `\n  ${count - missed} of ${count} uses described; missed: ${commonest.map((miss) => miss.join(" ×")).join(", ")}`,
    );
    assert.deepEqual([...wrong], []);
    assert.ok(count > 10_000 && missed / count <= 0.001);
  });
});
