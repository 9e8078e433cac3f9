import { descendantsOf } from "../../syntax/navigate";
import type { Name, SyntaxFile } from "../../syntax/tree";
import { apply } from "../../evaluator/apply";
import type { EcosystemEvaluator } from "../host";
import { likeliest, UNKNOWN } from "../../evaluator/values";
import { valueOfName } from "../../evaluator/in-place";
import { LIMITS, STEPS_FOR } from "../../text/limits";
import { holdsArguments } from "./sketched";
import type { ProjectModules } from "./model";
import { type ArgumentOrigin, originIn } from "./argument-origins";

/**
 * For a module that is imported in a way that cannot be read, as by listing a folder: every
 * `specialArgs` and the like in the workspace that has the name.
 */
export function likelyOrigins(
  evaluator: EcosystemEvaluator,
  project: ProjectModules,
  name: string,
): ArgumentOrigin[] {
  const files = [...project.facts]
    .filter(([, { providesArguments }]) => providesArguments)
    .slice(0, LIMITS.argumentFiles);
  return files
    .flatMap(([path]) => namesOfSets(evaluator.host.syntaxOf(path)))
    .flatMap((set) =>
      evaluator.ask(() => {
        const value = valueOfName(evaluator, set);
        // Such as `makeSpecialArgs = system: { … }`.
        const source =
          likeliest(value).kind === "closure" ? apply(evaluator, value, evaluator.ready(UNKNOWN)) : value;
        const through = set.text === "args" ? "_module.args" : (set.text ?? "");
        const origin = originIn(evaluator, { through, source }, name);
        return origin ? [{ ...origin, isGuess: true }] : [];
      }, STEPS_FOR.specialArgs),
    );
}

function namesOfSets(file: SyntaxFile | undefined): Name[] {
  return [...(file ? descendantsOf(file.root) : [])].flatMap((node) => {
    if (node.kind !== "binding") return [];
    const texts = node.path.map(({ text }) => text);
    return node.path.filter((_, index) => holdsArguments(texts.slice(0, index + 1)));
  });
}
