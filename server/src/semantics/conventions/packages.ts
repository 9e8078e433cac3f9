import { apply, withoutFunctor } from "../evaluation/apply";
import { type Attrs, attrsOf, filteredAttrs, LayeredAttrs, lazyAttrs } from "../evaluation/attrs";
import type { Evaluator } from "../evaluation/evaluator";
import { importValue } from "../evaluation/primitives/control";
import type { Thunk } from "../evaluation/thunk";
import { mapOptions, nativeOf, pathOf, setOf, type Value } from "../evaluation/values";
import { formalNames } from "../lambdas";
import { nixpkgsLib, nixpkgsRoot } from "./nixpkgs";

/** `pkgs`. nixpkgs builds it in stages that cannot be read, so its members are found by where they lie. */
export function packageSet(evaluator: Evaluator, folder: string): Value {
  const root = nixpkgsRoot(evaluator, folder);
  return evaluator.remember(packageSet, root, () => {
    const fixed = new Map<string, () => Value>([
      ["lib", (): Value => nixpkgsLib(evaluator, folder)],
      ["path", (): Value => pathOf(root)],
      ["callPackage", (): Value => callPackageIn(attrs)],
      ["callPackages", (): Value => callPackageIn(attrs)],
      ["newScope", (): Value => newScope],
      ["extend", (): Value => extend],
      ...["pkgs", "buildPackages"].map((name) => [name, (): Value => setOf(attrs)] as const),
    ]);
    const make = (name: string): Thunk | undefined => {
      const compute = fixed.get(name);
      return compute && evaluator.later(compute);
    };
    const attrs: Attrs = lazyAttrs(make, () => [...fixed.keys()], false);
    const newScope = nativeOf("newScope", ["extra"], (_, extra) =>
      callPackageIn(new LayeredAttrs(evaluator, [attrs, attrsOf(evaluator, extra.force())])),
    );
    const extend = nativeOf("extend", ["overlay"], (_, overlay) => {
      const final: Thunk = evaluator.later(() => {
        const added = apply(
          evaluator,
          apply(evaluator, overlay.force(), final),
          evaluator.ready(setOf(attrs)),
        );
        return setOf(new LayeredAttrs(evaluator, [attrs, attrsOf(evaluator, added)]));
      });
      return final.force();
    });
    return setOf(attrs);
  });
}

/** `callPackage`, taking the arguments that are not given from `scope`. */
export function callPackageIn(scope: Attrs): Value {
  return nativeOf("callPackage", ["fn", "args"], (evaluator, fn, args) => {
    const target = mapOptions(fn.force(), (option) =>
      option.kind === "path" || option.kind === "string" ? importValue(evaluator, option) : option,
    );
    return mapOptions(withoutFunctor(evaluator, target), (callee) => {
      const wanted = callee.kind === "closure" ? formalNames(callee.lambda) : [];
      const automatic = filteredAttrs(scope, (name) => wanted.includes(name));
      const given = new LayeredAttrs(evaluator, [automatic, attrsOf(evaluator, args.force())]);
      return apply(evaluator, callee, evaluator.ready(setOf(given)));
    });
  });
}
