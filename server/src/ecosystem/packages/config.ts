import { join } from "node:path";
import { apply } from "../../evaluator/apply";
import { attrsOf, lazyAttrs } from "../../evaluator/attrs";
import { record } from "../../evaluator/primitives/control";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { setOf, UNKNOWN, type Value } from "../../evaluator/values";
import type { PackageTree } from "./scopes";

/** The `config` of a nixpkgs that was given none: the default of each option that it declares. */
export function defaultConfigOf({ evaluator, paths, pkgs }: PackageTree): Value {
  const config: Thunk = evaluator.later(() => {
    const module = evaluator.importPath(join(paths.stages, "config.nix"));
    const given = record(evaluator, { config, lib: pkgs.get("lib") ?? UNKNOWN }, false);
    const options = attrsOf(
      evaluator,
      selectName(apply(evaluator, module, evaluator.ready(given)), "options"),
    );
    const defaultOf = (name: string): Thunk | undefined => {
      const option = options.get(name);
      return option && evaluator.later(() => selectName(option.force(), "default"));
    };
    return setOf(lazyAttrs(defaultOf, () => options.names(), options.complete));
  });
  return config.force();
}
