import { dirname } from "node:path";
import { LayeredAttrs, openSet } from "../evaluator/attrs";
import type { Passed } from "../evaluator/conventions";
import { selectName } from "../evaluator/select";
import { likeliest, setOf, UNKNOWN, type Value } from "../evaluator/values";
import { isFileArgument, lambdasOf, outermostLambda } from "../syntax/lambdas";
import type { Formal, Lambda, SyntaxFile } from "../syntax/tree";
import { valueByName } from "./by-name";
import { isOverlayOfPackages } from "./file-kinds";
import { flakeArguments, isFlakeOutputs } from "./flakes/inputs";
import type { EcosystemEvaluator } from "./host";
import { moduleArgument } from "./modules/arguments";
import { isArgumentSet, isLibOrPkgs, meaningOf } from "./names";
import { liesInNixpkgs, nixpkgsLib } from "./nixpkgs/root";
import { overlayArgument, packageInput } from "./packages/inputs";

/**
 * A function's argument: by where the function stands, as in a module; else from a caller; else by its name, as
 * `lib`.
 */
export function argumentOf(
  evaluator: EcosystemEvaluator,
  lambda: Lambda,
  formal: string | undefined,
  passed: Passed,
): Value | undefined {
  const { file } = lambda;
  const name = formal ?? lambda.name?.text ?? "";
  const known =
    argumentByPlace(evaluator, lambda, formal) ?? completed(evaluator, name, file, passed(formal));
  if (known || formal !== undefined) return known;

  const named = valueByName(evaluator, name, file);
  if (named || (!lambda.formals && !isArgumentSet(name))) return named;
  // `args.lib` is what a formal `lib` would be.
  return openSet((member) =>
    evaluator.later(
      () => argumentOf(evaluator, lambda, member, passed) ?? valueByName(evaluator, member, file) ?? UNKNOWN,
    ),
  );
}

/** A formal that no known caller supplies. In `{ lib ? import ./my-lib.nix }` the default knows better than the name. */
export function formalByName(
  evaluator: EcosystemEvaluator,
  formal: Formal,
  fallback: Value | undefined,
): Value | undefined {
  const name = formal.name.text ?? "";
  const named = valueByName(evaluator, name, formal.file);
  if (named) {
    const own = fallback && likeliest(fallback);
    return own?.kind === "set" && own.attrs.complete && own.attrs.names().length > 0 ? own : named;
  }
  const lambda = formal.parent?.parent;
  return !fallback && lambda?.kind === "lambda" ? packageInput(evaluator, lambda, name) : undefined;
}

/** The arguments of a flake's `outputs`, of a file in nixpkgs, of a module and of an overlay. */
function argumentByPlace(
  evaluator: EcosystemEvaluator,
  lambda: Lambda,
  formal: string | undefined,
): Value | undefined {
  const folder = dirname(lambda.file.path);
  if (isFlakeOutputs(lambda)) {
    const inputs = flakeArguments(evaluator, folder);
    return formal === undefined ? inputs : selectName(inputs, formal);
  }
  if (formal !== undefined) {
    const isOwnLib =
      meaningOf(formal) === "lib" && isFileArgument(lambda) && liesInNixpkgs(evaluator, folder);
    return isOwnLib ? nixpkgsLib(evaluator, folder) : moduleArgument(evaluator, lambda, formal);
  }
  const overlay = outermostLambda(lambda);
  const place = lambdasOf(overlay).indexOf(lambda);
  if (place < 0 || place > 1 || !isOverlayOfPackages(overlay)) return undefined;
  return overlayArgument(evaluator, overlay, place === 0);
}

/** A `lib` or `pkgs` that is passed but only partly known still has what nixpkgs has. */
function completed(
  evaluator: EcosystemEvaluator,
  name: string,
  file: SyntaxFile,
  passed: Value | undefined,
): Value | undefined {
  if (!passed || !isLibOrPkgs(name)) return passed;
  const own = likeliest(passed);
  if (own.kind !== "set") return undefined;
  const named = own.attrs.complete ? undefined : valueByName(evaluator, name, file);
  if (named?.kind !== "set" || named.attrs === own.attrs) return own;
  return { ...setOf(new LayeredAttrs(evaluator, [named.attrs, own.attrs])), trail: own.trail };
}
