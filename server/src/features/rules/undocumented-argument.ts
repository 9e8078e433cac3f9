import { addInputs, type InsertionPoint } from "../../doc/edit/add";
import type { Doc } from "../../doc/model";
import type { Input } from "../../doc/model";
import { isFileArgument } from "../../syntax/lambdas";
import { spacingAt } from "../stubs";
import type { Comparison } from "../inspection/arguments/comparison";
import { type Argument, argumentsOf, isDescribed, isNamedInProse } from "../inspection/arguments/described";
import { entriesFor, entryFor } from "../inspection/arguments/new-entries";
import { entryOfFormal, type PairedParameter } from "../inspection/arguments/own-parameters";
import { listed } from "../inspection/arguments/wording";
import { docFix, nameForMessages, openerOf } from "../inspection/docs/documented";
import { documentedExample } from "./page-example";
import type { Fix } from "../inspection/finding";
import type { Inspection } from "../inspection/inspection";
import type { Report, Rule } from "../inspection/rule";
import { sameArgumentsAs } from "../../doc/same-arguments";
import { oncePer } from "../../text/once-per";

const example = (more: string): string =>
  documentedExample(
    `Surrounds a text.\n\n# Inputs\n\n\`mark\`\n: Goes on both sides.${more}`,
    "wrap = mark: text: mark + text + mark;",
  );

const refersElsewhere = oncePer((doc: Doc) => sameArgumentsAs(doc) !== undefined);

export const undocumentedArgument: Rule = {
  code: "undocumented-argument",
  severity: "warning",
  fix: "stub",
  summary: "A documented function has an argument that its doc does not describe.",
  explanation: `An entry under Inputs describes an argument or one of its attributes, and so does a comment on the name itself.
The fix adds an entry in the right place, in the style of its neighbours.

On a function that the project offers, a doc comment with no Inputs section gets one finding for all its arguments, and none where its prose names them all in
code spans or a pattern, or says that they are the same as another function's. Where the project's docs
seldom have that section, the editor shows [a hint](checking.md#hints-or-warnings) instead.
A legacy block without one is not checked until it is converted. Names that start with \`_\` need no entry,
and neither do the \`final: prev:\` or the module arguments of an overlay or module that the function returns.`,
  example: { before: example(""), after: example("\n\n`text`\n: TODO: describe this argument.") },

  needs: (file) => file.hasBlockComment,
  *check(inspection) {
    for (const comparison of inspection.comparisons) {
      const { item, parameters, stale } = comparison;
      if (refersElsewhere(item.doc)) continue;
      const hasEntries = item.doc.inputs.length > 0;
      if (!hasEntries && !shouldHaveInputs(inspection, comparison)) continue;
      // A file's own arguments are mostly its dependencies, unless the doc says otherwise.
      const own = parameters.filter(
        (parameter) => !isFileArgument(parameter.lambda) || parameter.attributeEntries.size > 0,
      );
      const missing = argumentsOf(own).filter(
        (argument) =>
          !isDescribed(item.doc, argument) &&
          !stale.some(({ misplaced }) => misplaced === argument.parameter),
      );
      const [first] = missing;
      if (hasEntries) yield* missing.map((each) => reportOf(comparison, each, [each], missing));
      else if (first && !missing.every(({ name }) => isNamedInProse(item.doc, name.text ?? "")))
        yield reportOf(comparison, first, missing, missing);
    }
  },
};

/** A sentence above a private helper is doc enough, and so is "The same as for `f`" under Inputs. */
function shouldHaveInputs(inspection: Inspection, { item }: Comparison): boolean {
  const { doc, lambdas, binding } = item;
  if (doc.dialect !== "rfc145" || lambdas.length === 0 || !binding) return false;
  if (doc.sections.some(({ kind, body }) => kind === "deprecated" || (kind === "inputs" && body !== "")))
    return false;
  if (/^\W*deprecated\b/i.test(doc.description)) return false;
  const exported = inspection.exportOf(item);
  return exported !== undefined && inspection.isOwed(exported);
}

function reportOf(comparison: Comparison, first: Argument, named: Argument[], missing: Argument[]): Report {
  const { item } = comparison;
  const names = listed(named.map(({ name }) => name.text));
  return {
    span: first.name,
    binding: item.binding,
    absent: item.doc.inputs.length === 0 ? "inputs" : undefined,
    message: `The doc of ${nameForMessages(item)} does not describe the argument${named.length > 1 ? "s" : ""} ${names}.`,
    related: [{ ...openerOf(item), message: "The doc comment starts here." }],
    fixes: () => [additionOf(comparison, first, missing)],
  };
}

function additionOf({ item, parameters }: Comparison, argument: Argument, missing: readonly Argument[]): Fix {
  const { doc, placed } = item;
  const spacing = spacingAt(placed.file, placed.start);
  if (doc.inputs.length === 0)
    return docFix(
      item,
      "Add the arguments to the doc",
      "stub",
      addInputs(doc, entriesFor(missing), {}, spacing),
    );
  const { parameter, formal, name } = argument;
  const isInListedSet =
    formal !== undefined && (parameter.entry !== undefined || parameter.attributeEntries.size > 0);
  const edits = isInListedSet
    ? addInputs(doc, [entryFor(argument)], placeInSet(argument), spacing)
    : addInputs(
        doc,
        entriesFor(missing.filter((each) => each.parameter === parameter)),
        placeOf(parameter, parameters, doc.inputs),
        spacing,
      );
  return docFix(item, `Add \`${name.text}\` to the doc`, "stub", edits);
}

function placeInSet({ parameter, name }: Argument): InsertionPoint {
  const listedFormals = parameter.formals.filter((formal) => entryOfFormal(parameter, formal));
  const earlier = listedFormals.findLast(({ start }) => start < name.start);
  const neighbour = earlier ?? listedFormals[0];
  const entry = neighbour && entryOfFormal(parameter, neighbour);
  return entry ? { [earlier ? "after" : "before"]: entry } : { parent: parameter.entry };
}

function placeOf(
  parameter: PairedParameter,
  parameters: readonly PairedParameter[],
  inputs: readonly Input[],
): InsertionPoint {
  const earlier = parameters
    .slice(0, parameters.indexOf(parameter))
    .flatMap(({ entry, attributeEntries, unlisted }) => [entry, ...attributeEntries.values(), ...unlisted]);
  const after = inputs.findLast((input) => earlier.includes(input));
  return { ...(after ? { after } : { before: inputs[0] }), isSibling: false };
}
