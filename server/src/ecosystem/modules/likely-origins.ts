import { descendantsOf } from "../../syntax/navigate";
import { oncePerFile } from "../../syntax/once-per";
import type { Name, SyntaxFile } from "../../syntax/tree";
import { apply } from "../../evaluator/apply";
import type { EcosystemEvaluator } from "../host";
import { likeliest, UNKNOWN } from "../../evaluator/values";
import { valueOfName } from "../../evaluator/in-place";
import { LIMITS, STEPS_FOR } from "../../text/limits";
import { holdsArguments } from "./sketched";
import type { ProjectModules } from "./model";
import { type ArgumentOrigin, originIn } from "./argument-origins";

interface Search {
  isOpen: boolean;
  origins?: ArgumentOrigin[];
}

/**
 * For a module that is imported in a way that cannot be read, as by listing a folder: every
 * `specialArgs` and the like in the workspace that has the name.
 */
export function likelyOrigins(
  evaluator: EcosystemEvaluator,
  project: ProjectModules,
  name: string,
): ArgumentOrigin[] {
  const search = evaluator.remember(project, name, (): Search => ({ isOpen: false }));
  if (search.origins) return search.origins;
  // The search opens modules, which may take this very argument and start it again.
  if (search.isOpen) return (evaluator.budget.cutShort(), []);
  search.isOpen = true;
  try {
    const { result, isFinal } = evaluator.budget.settle(() => searchFor(evaluator, project, name));
    if (isFinal) search.origins = result;
    return result;
  } finally {
    search.isOpen = false;
  }
}

function searchFor(evaluator: EcosystemEvaluator, project: ProjectModules, name: string): ArgumentOrigin[] {
  const files = [...project.facts]
    .filter(([, { providesArguments }]) => providesArguments)
    .slice(0, LIMITS.argumentFiles);
  return (
    files
      .flatMap(([path]) => evaluator.host.syntaxOf(path) ?? [])
      .flatMap(namesOfSets)
      // `lib` cannot come from `_module.args`, and to read those would take `lib` again.
      .filter((set) => name !== "lib" || set.text !== "args")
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
      )
  );
}

const namesOfSets = oncePerFile((file: SyntaxFile): Name[] =>
  [...descendantsOf(file.root)].flatMap((node) => {
    if (node.kind !== "binding") return [];
    const texts = node.path.map(({ text }) => text);
    return node.path.filter((_, index) => holdsArguments(texts.slice(0, index + 1)));
  }),
);
