import { nodeAt } from "../../syntax/navigate";
import type { Name, SyntaxFile } from "../../syntax/tree";
import { apply } from "../evaluation/apply";
import type { Evaluator } from "../evaluation/evaluator";
import { likeliest, UNKNOWN } from "../evaluation/values";
import { valueOfName } from "../in-place";
import { SUPPLIES_ARGUMENTS } from "./facts";
import type { ProjectModules } from "./model";
import { type Supply, supplyIn } from "./supplies";

const MOST_FILES = 40;
const STEPS_PER_SET = 5000;

/**
 * For a module that is imported in a way that cannot be read, as by listing a folder: every
 * `specialArgs` and the like in the workspace that has the name.
 */
export function likelySupplies(evaluator: Evaluator, project: ProjectModules, name: string): Supply[] {
  const files = [...project.facts]
    .filter(([, { suppliesArguments }]) => suppliesArguments)
    .slice(0, MOST_FILES);
  return files
    .flatMap(([path]) => namesOfSets(evaluator.host.syntaxOf(path)))
    .flatMap((set) =>
      evaluator.ask(() => {
        const value = valueOfName(evaluator, set);
        // Such as `makeSpecialArgs = system: { … }`.
        const source =
          likeliest(value).kind === "closure" ? apply(evaluator, value, evaluator.ready(UNKNOWN)) : value;
        const through = set.text === "args" ? "_module.args" : (set.text ?? "");
        const supply = supplyIn(evaluator, { through, source }, name);
        return supply ? [{ ...supply, isGuess: true }] : [];
      }, STEPS_PER_SET),
    );
}

function namesOfSets(file: SyntaxFile | undefined): Name[] {
  if (!file) return [];
  return [...file.text.matchAll(new RegExp(SUPPLIES_ARGUMENTS, "gi"))].flatMap(({ index, 0: word }) => {
    const node = nodeAt(file, index + word.length - 1);
    return node.kind === "name" && node.parent?.kind === "binding" ? [node] : [];
  });
}
