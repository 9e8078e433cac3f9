import { reorderInputs } from "../../doc/edit/reorder";
import { listed, parameterLabel } from "../inspection/arguments/wording";
import { docFix, inFile, nameForMessages } from "../inspection/docs/documented";
import { documentedExample } from "./page-example";
import type { Rule } from "../inspection/rule";

const ENTRIES = ["`name`\n: The variable.", "`value`\n: What to set it to."];
const example = (entries: readonly string[]): string =>
  documentedExample(
    `Writes an assignment.\n\n# Inputs\n\n${entries.join("\n\n")}`,
    'assign = name: value: "${name}=${value}";',
  );

export const argumentOrder: Rule = {
  code: "argument-order",
  severity: "warning",
  fix: "safe",
  summary: "The doc lists positional arguments in another order than the function takes them.",
  explanation: `A reader takes the order of the entries for the order of the call. The attributes of a set may be listed
in any order.`,
  example: { before: example(ENTRIES.toReversed()), after: example(ENTRIES) },

  needs: (file) => file.hasBlockComment,
  *check({ comparisons }) {
    for (const { item, parameters } of comparisons) {
      const described = parameters.filter(({ entry }) => entry);
      const wanted = described.flatMap(({ entry }) => entry ?? []);
      const written = wanted.toSorted((a, b) => a.term.start - b.term.start);
      const index = written.findIndex((input, at) => input !== wanted[at]);
      const [misplaced, due] = [written[index], described[index]?.lambda];
      if (!misplaced || !due) continue;
      const { start, end } = due.name ?? due.formals ?? due;
      yield {
        span: inFile(item, misplaced.term),
        binding: item.binding,
        message: `The doc lists ${listed(written.map(({ term }) => term.text))}, but ${nameForMessages(item)} takes ${listed(described.map(parameterLabel))}, in that order.`,
        related: [{ start, end, message: "The code takes this argument at that place." }],
        fixes: () => [
          docFix(item, "Put the entries in the code's order", "safe", reorderInputs(item.doc, wanted)),
        ],
      };
    }
  },
};
