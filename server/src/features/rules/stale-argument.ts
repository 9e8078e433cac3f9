import { removeInput } from "../../doc/edit/remove";
import { renameInput } from "../../doc/edit/rename";
import { spanOf } from "../../text/span";
import type { Comparison, Stale } from "../inspection/arguments/comparison";
import type { PairedParameter } from "../inspection/arguments/own-parameters";
import { listed, parameterLabel } from "../inspection/arguments/wording";
import { docFix, inFile, nameForMessages } from "../inspection/docs/documented";
import { documentedExample } from "./page-example";
import type { Report, Rule } from "../inspection/rule";

const example = (term: string): string =>
  documentedExample(
    `Counts the items of a list.\n\n# Inputs\n\n\`${term}\`\n: What to count.`,
    "count = items: builtins.length items;",
  );

export const staleArgument: Rule = {
  code: "stale-argument",
  severity: "warning",
  fix: "safe",
  summary: "The doc names an argument that the function does not take.",
  explanation: `Where an undescribed argument stands in the entry's place, it was renamed. That is one finding, and
its fix renames the term and its mentions and keeps the text. It is applied in bulk only on evidence of a rename: a single
argument in the same place, a like name, or an attribute with the same default. Otherwise the fix removes the entry.

A function takes more than its lambdas show when it is point-free, as in \`remove = e: filter (x: x != e)\`, or when
its result cannot be worked out. The entries for those arguments may have any name. So may the entry for a set as a
whole, and the attributes of a set that is taken with both \`...\` and \`@\`.`,
  example: { before: example("list"), after: example("items") },

  needs: (file) => file.hasBlockComment,
  *check({ comparisons }) {
    for (const comparison of comparisons)
      for (const stale of comparison.stale)
        yield stale.misplaced
          ? misplacedReportOf(comparison, stale, stale.misplaced)
          : reportOf(comparison, stale);
  },
};

function misplacedReportOf({ item }: Comparison, { input }: Stale, { lambda }: PairedParameter): Report {
  return {
    span: inFile(item, input.term),
    binding: item.binding,
    message: `The doc lists \`${input.term.text}\` as an attribute, but ${nameForMessages(item)} takes it as an argument of its own.`,
    related: [{ ...spanOf(lambda.name ?? lambda), message: "The code takes it here." }],
  };
}

function reportOf({ item, parameters }: Comparison, { input, set, successor, isCertain }: Stale): Report {
  const { doc, binding } = item;
  const term = input.term.text;
  const newName = successor?.name?.text;
  const taken = set ? set.formals.map(({ name }) => name.text) : parameters.map(parameterLabel);
  const instead = taken.length > 0 ? ` It takes ${listed(taken)}.` : "";
  const code = successor?.name ?? set?.lambda.formals ?? item.name ?? parameters[0]?.lambda.name;
  return {
    span: inFile(item, input.term),
    binding,
    message: newName
      ? `The doc describes \`${term}\`, but ${nameForMessages(item)} calls this ${set ? "attribute" : "argument"} \`${newName}\`.`
      : `The doc describes \`${term}\`, which ${nameForMessages(item)} does not take.${instead}`,
    related: code
      ? [{ start: code.start, end: code.end, message: "The code takes its arguments here." }]
      : [],
    fixes: () => [
      newName === undefined
        ? undefined
        : docFix(
            item,
            `Rename \`${term}\` to \`${newName}\` in the doc`,
            isCertain ? "safe" : "manual",
            renameInput(doc, input, newName),
          ),
      docFix(item, `Remove \`${term}\` from the doc`, "manual", removeInput(doc, input)),
    ],
  };
}
