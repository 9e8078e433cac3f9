import type { EcosystemEvaluator } from "../../host";
import { isModuleKey } from "../../names";
import { optionAt, type OptionMatch, withinInnermostSystem } from "./look-up";
import type { OptionPath } from "./paths";

/** The first name of a path that is no option. */
export interface UnknownOption {
  readonly name: string;
  /** How many names of the path follow it. */
  readonly namesAfter: number;
  /** The names that can stand in its place, less those that are hidden, renamed or removed. */
  readonly known: readonly string[];
  /** Whether Nix is sure to refuse it: all that could declare it was read, with no gap. */
  readonly isCertain: boolean;
}

/** Undefined where the path resolves, or where it fails at a name that is not meant as an option's. */
export function unknownOptionAt(
  evaluator: EcosystemEvaluator,
  written: OptionPath,
): UnknownOption | undefined {
  const first = findUnknown(evaluator, written);
  // Asking whether all is known may have built the index, which knows more than the search before it.
  return first?.isCertain ? findUnknown(evaluator, written) : first;
}

function findUnknown(evaluator: EcosystemEvaluator, written: OptionPath): UnknownOption | undefined {
  if (written.names[0] === "options" || optionAt(evaluator, written)) return undefined;
  const path = withinInnermostSystem(written);
  const matchOf = (length: number): OptionMatch | undefined =>
    optionAt(evaluator, { ...path, names: ["config", ...path.names.slice(0, length)] });
  let length = path.names.length - 1;
  let parent = matchOf(length);
  while (!parent && length > 0) parent = matchOf(--length);
  const name = path.names[length];
  if (!parent || name === undefined || isModuleKey(name) || /^(?:_|(?:key|meta|require)$)/.test(name))
    return undefined;
  const children = parent.children();
  // `apply` may give a value of another shape, which is what `config` then holds.
  const isReshaped = parent.declarations.some(({ fields }) => fields.get("apply"));
  return {
    name,
    namesAfter: path.names.length - length - 1,
    known: children.filter(({ isHidden }) => !isHidden).map((child) => child.name),
    isCertain:
      !path.isDoubtful && !isReshaped && !children.some((child) => child.name === name) && parent.isWhole(),
  };
}
