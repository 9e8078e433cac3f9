import { join } from "node:path";
import { apply } from "../../evaluator/apply";
import { selectName } from "../../evaluator/select";
import { configurationMaker } from "./makers";
import { attrsOf, layered } from "../../evaluator/attrs";
import { record } from "../../evaluator/primitives/control";
import { pathOf, UNKNOWN, type Value, withStep } from "../../evaluator/values";
import type { EcosystemEvaluator } from "../host";
import { hasPackages, nixpkgsLib, nixpkgsRoot } from "../nixpkgs/root";
import { packagesAt } from "../packages/package-set";
import { forEverySystem } from "./per-system";

/** nixpkgs as a flake input. Its real outputs are built in ways that cannot be read. */
export function nixpkgsFlake(evaluator: EcosystemEvaluator, folder: string, ownPath?: string): Value {
  const root =
    ownPath !== undefined && hasPackages(evaluator, ownPath) ? ownPath : nixpkgsRoot(evaluator, folder);
  const packages = evaluator.later(() => packagesAt(evaluator, root, folder));
  const lib = evaluator.later(() => flakeLib(evaluator, nixpkgsLib(evaluator, folder), root));
  return record(evaluator, { lib, legacyPackages: forEverySystem(packages), outPath: pathOf(root) }, false);
}

/** lib with what nixpkgs' `flake.nix` adds. Our `nixosSystem` has the real one's doc, and runs no module system. */
function flakeLib(evaluator: EcosystemEvaluator, lib: Value, root: string): Value {
  if (lib.kind !== "set" || !hasPackages(evaluator, root)) return lib;
  const real = evaluator.later(() => {
    const outputs = selectName(evaluator.importPath(join(root, "flake.nix")), "outputs");
    return selectName(apply(evaluator, outputs, evaluator.ready(UNKNOWN)), "lib");
  });
  const nixosSystem = evaluator.later(() => {
    const ours = configurationMaker("nixosSystem") ?? UNKNOWN;
    const name = attrsOf(evaluator, real.force()).get("nixosSystem")?.name;
    return name ? withStep(ours, { kind: "name", name }) : ours;
  });
  const nixos = evaluator.later(() => selectName(real.force(), "nixos"));
  return { ...layered(evaluator, [lib, record(evaluator, { nixosSystem, nixos })]), trail: lib.trail };
}
