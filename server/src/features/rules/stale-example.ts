import { spanOf } from "../../text/span";
import { inFile } from "../inspection/docs/documented";
import { oldNamesInExamples, renameFix } from "../inspection/names/old";
import type { Rule } from "../inspection/rule";
import { documentedExample } from "./page-example";

const example = (name: string): string =>
  documentedExample(
    `Doubles \`n\`.\n\n# Examples\n\n\`\`\`nix\n${name} 21\n=> 42\n\`\`\``,
    "double = n: n * 2;",
  );

export const staleExample: Rule = {
  code: "stale-example",
  severity: "warning",
  fix: "safe",
  summary: "An example, or its title, has another name in place of this function's.",
  explanation: `A name that neither the example, the project, the builtins nor \`lib\` has is reported as the subject of a
title such as "\`f\` usage example", or as a slip for the function's name. In examples that never use the function, it is
the name that the type has, or else the one unknown function, or else the one function of \`lib\` or the builtins whose
results they state.

The fix renames it throughout. It is applied in bulk only on evidence of a rename: the type or a title has the same old
name, or it is a slip.`,
  example: { before: example("doubel"), after: example("double") },

  needs: (file) => file.hasBlockComment,
  *check({ docs, subject }) {
    for (const item of docs) {
      const { name, binding } = item;
      const old = oldNamesInExamples(subject, item);
      for (const word of old) {
        if (!name || old.find(({ text }) => text === word.text) !== word) continue;
        yield {
          span: inFile(item, word),
          binding,
          message: `The example uses \`${word.text}\`, but this is the doc of \`${name.text}\`.`,
          related: [{ ...spanOf(name), message: "The code gives the name here." }],
          fixes: () => [renameFix(subject, item, word.text)],
        };
      }
    }
  },
};
