import { dirname } from "node:path";
import type { Lambda } from "../../syntax/tree";
import { attrsOf, LayeredAttrs } from "../evaluation/attrs";
import type { Evaluator } from "../evaluation/evaluator";
import { selectName } from "../evaluation/select";
import type { Value } from "../evaluation/values";
import { formalNames, lambdasOf } from "../lambdas";
import { roleOf } from "./file-roles";
import { isTellingName } from "./package-names";
import { packageSet } from "./packages";

/** Members of `pkgs` whose names are far more often those of an ordinary argument. */
const PLAIN_WORD = /^(?:src|system|path|config|overlays|tests|platforms|name|pname|version|hash|meta|self)$/;
const PYTHON_BUILDER = /^(?:buildPython(?:Package|Application)|toPythonModule)$/;
/** Where `pkgs` lacks such a builder, the file belongs to the set of a language or a desktop. */
const SCOPED_BUILDER =
  /^(?:mk\w*Derivation|build[A-Z]\w*(?:Package|Module|Application|Library|Component|Plugin)|build(?:Pecl|Mix|Rebar3)|(?:melpa|elpa|trivial)Build)$/;

/**
 * The member of `pkgs` that `callPackage` would pass for a formal. Many packages are named by common
 * words, such as `file` and `time`, so the function must look like one that `callPackage` calls.
 */
export function packageInput(evaluator: Evaluator, lambda: Lambda, name: string): Value | undefined {
  const { file } = lambda;
  if (lambdasOf(file.root)[0] !== lambda || PLAIN_WORD.test(name)) return undefined;
  const role = roleOf(file);
  if (role === "module" || role === "flake") return undefined;
  const names = formalNames(lambda);
  const pkgs = packageSet(evaluator, dirname(file.path));
  const isPython = names.some((formal) => PYTHON_BUILDER.test(formal));
  const sets = isPython ? [pkgs, selectName(pkgs, "python3Packages")] : [pkgs];
  const scope = new LayeredAttrs(
    evaluator,
    sets.map((set) => attrsOf(evaluator, set)),
  );

  const isCalledAsPackage =
    (role === "package" && !names.includes("pkgs")) ||
    names.some((formal) => isTellingName(formal) && scope.get(formal));
  // Haskell's `zlib` is not the C library, but its `fetchurl` is everyone's.
  const mayBeShadowed = (): boolean =>
    !isTellingName(name) && names.some((formal) => SCOPED_BUILDER.test(formal) && !scope.get(formal));
  return isCalledAsPackage && !mayBeShadowed() ? scope.get(name)?.force() : undefined;
}
