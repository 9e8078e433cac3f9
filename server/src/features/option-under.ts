import { optionReadOf } from "../ecosystem/modules/config-reads";
import { fileKindOf } from "../ecosystem/file-kinds";
import { likeliest, type Value } from "../evaluator/values";
import { lambdasOf } from "../syntax/lambdas";
import { type OptionPath, pathOfName } from "../ecosystem/modules/options/paths";
import { optionAt, type OptionMatch, pathOfRead } from "../ecosystem/modules/options/look-up";
import { type Reference, valueOfReference } from "./reference";
import type { Subject } from "./subject";

/** The option that a name sets, declares or reads. */
export function optionUnder(subject: Subject, reference: Reference): OptionMatch | undefined {
  const path = optionPathOf(subject, reference);
  const match = path && optionAt(subject.evaluator, path);
  return match?.relation === "group" && match.names.length === 0 ? undefined : match;
}

/** Where in the options a value was read from. */
export function pathRead({ evaluator }: Subject, value: Value): OptionPath | undefined {
  const read = likeliest(value);
  const option = optionReadOf(read);
  return option && pathOfRead(evaluator, option);
}

export function optionPathOf(subject: Subject, reference: Pick<Reference, "node">): OptionPath | undefined {
  const { node } = reference;
  const owner = node.parent;
  if (
    node.kind !== "name" ||
    owner?.parent?.kind !== "set" ||
    (owner.kind !== "binding" && owner.kind !== "inherit")
  )
    return pathRead(subject, valueOfReference(subject, reference));
  // A library's function is no option, and asking would set off the reading of all modules.
  if (owner.kind === "binding" && fileKindOf(subject.file) === "plain" && lambdasOf(owner.value).length > 0)
    return undefined;
  return pathOfName(subject.evaluator, node);
}
