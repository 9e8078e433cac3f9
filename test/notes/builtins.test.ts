import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { BUILTINS, GLOBAL_BUILTINS } from "../../server/src/evaluator/builtins";
import { loadBuiltinDocs } from "../../server/src/workspace/nix/builtin-docs";
import { folderWith, requireProgram } from "../support/environment";
import { evaluate, evaluateEach } from "./nix";

describe("the table of builtins", () => {
  it("refers only to its own entries", () => {
    for (const name of GLOBAL_BUILTINS) assert.ok(BUILTINS.has(name), name);
  });

  describe("against real Nix", () => {
    function installed(test) {
      requireProgram(test, "nix-instantiate");
      return evaluate("builtins.attrNames builtins");
    }

    it("has every name", function () {
      assert.deepEqual(
        installed(this).filter((name) => !BUILTINS.has(name)),
        [],
      );
    });

    it("knows which names are global", function () {
      // Nix resolves variables as it parses, and binds each builtin under exactly one of two names.
      const variables = installed(this).map((name) => (GLOBAL_BUILTINS.has(name) ? name : `__${name}`));
      const { status, stderr } = spawnSync("nix-instantiate", [
        "--parse",
        "-E",
        `[ ${variables.join(" ")} ]`,
      ]);
      assert.equal(status, 0, String(stderr));
    });

    it("gives no function too many parameters, and no constant any", function () {
      const names = installed(this);
      // A builtin looks at its arguments only once it has them all.
      const calls = names.map((name) => {
        const missingOne = BUILTINS.get(name).parameters.slice(1).fill('(throw "called")');
        return [name, `builtins.isFunction (builtins.${name} ${missingOne.join(" ")})`];
      });
      const expected = names.map((name) => [name, BUILTINS.get(name).parameters.length > 0]);
      assert.deepEqual(evaluateEach("", calls), Object.fromEntries(expected));
    });

    it("agrees with Nix's docs on the number of parameters", async function () {
      requireProgram(this, "nix");
      const docs = await loadBuiltinDocs({ env: process.env, cacheFolder: folderWith() });
      assert.ok(docs.size > 70);
      for (const [name, { parameters }] of docs) {
        assert.equal(BUILTINS.get(name)?.parameters.length, parameters.length, name);
      }
    });
  });
});
