import { type Attrs, lazyAttrs } from "../../evaluator/attrs";
import { record } from "../../evaluator/primitives/control";
import { pathOf, setOf, type Value } from "../../evaluator/values";
import type { EcosystemEvaluator } from "../host";
import { hasPackages, nixpkgsLib, nixpkgsRoot } from "../nixpkgs/root";
import { packagesAt } from "../packages/package-set";

/** nixpkgs as a flake input. Its real outputs are built in ways that cannot be read. */
export function nixpkgsFlake(evaluator: EcosystemEvaluator, folder: string, ownPath?: string): Value {
  const root =
    ownPath !== undefined && hasPackages(evaluator, ownPath) ? ownPath : nixpkgsRoot(evaluator, folder);
  const packages = evaluator.later(() => packagesAt(evaluator, root, folder));
  const bySystem: Attrs = {
    ...lazyAttrs(
      () => packages,
      () => [],
      false,
    ),
    anyAttribute: packages,
  };
  const lib = evaluator.later(() => nixpkgsLib(evaluator, folder));
  return record(evaluator, { lib, legacyPackages: setOf(bySystem), outPath: pathOf(root) }, false);
}
