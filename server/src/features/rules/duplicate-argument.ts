import type { Input } from "../../doc/model";
import type { PairedParameter } from "../inspection/arguments/own-parameters";
import { inFile } from "../inspection/docs/documented";
import { documentedExample } from "./page-example";
import type { Rule } from "../inspection/rule";

const example = (second: string): string =>
  documentedExample(
    `Adds two numbers.\n\n# Inputs\n\n\`a\`\n: One.\n\n\`${second}\`\n: The other.`,
    "add = a: b: a + b;",
  );

export const duplicateArgument: Rule = {
  code: "duplicate-argument",
  severity: "warning",
  summary: "The doc describes the same argument twice.",
  explanation: `Mostly an entry was copied and its term was left as it was. Two sets may each have an attribute of the
same name.`,
  example: { before: example("a"), after: example("b") },

  needs: (file) => file.hasBlockComment,
  *check({ comparisons }) {
    for (const { item, parameters } of comparisons) {
      const { inputs } = item.doc;
      for (const list of [inputs, ...inputs.map(({ attributes }) => attributes)]) {
        for (const input of list) {
          const first = list.find(
            ({ term, owner }) => term.text === input.term.text && owner === input.owner,
          );
          if (!first || first === input || !input.isName || input.term.text === "_") continue;
          if (list === inputs && timesTaken(parameters, input) > 1) continue;
          yield {
            span: inFile(item, input.term),
            binding: item.binding,
            message: `The doc describes \`${input.term.text}\` twice.`,
            related: [{ ...inFile(item, first.term), message: "It is first described here." }],
          };
        }
      }
    }
  },
};

function timesTaken(parameters: readonly PairedParameter[], { term }: Input): number {
  return parameters
    .flatMap(({ name, formals }) => [name, ...formals.map((formal) => formal.name.text)])
    .filter((name) => name === term.text).length;
}
