import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { folderWith } from "../support/environment";

/** The value of an expression by real Nix's account. */
export function evaluate(expression) {
  const file = join(folderWith({ "case.nix": expression }), "case.nix");
  const options = ["--eval", "--strict", "--json", "--show-trace", "--store", "dummy://"];
  const { status, stdout, stderr } = spawnSync("nix-instantiate", [...options, file], { encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

/** Evaluates expressions by name in one run of Nix. A failure's trace names the one at fault. */
export function evaluateEach(prelude, expressions) {
  const bindings = expressions.map(([name, code]) => `"${name}" = whole "${name}" (${code}\n);`);
  return evaluate(`
    let
      whole = name: value: builtins.addErrorContext "in the case \${name}" (builtins.deepSeq value value);
      ${prelude}
    in { ${bindings.join("\n")} }`);
}
