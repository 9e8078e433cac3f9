import { replace } from "../../text/edits";
import { spanOf } from "../../text/span";
import { docFix, inFile } from "../inspection/documented";
import { staleNamesIn } from "../inspection/example-names";
import { documentedExample } from "../inspection/example-text";
import type { Rule } from "../inspection/rule";

const example = (name: string): string =>
  documentedExample(
    `Doubles \`n\`.\n\n# Examples\n\n\`\`\`nix\n${name} 21\n=> 42\n\`\`\``,
    "double = n: n * 2;",
  );

export const staleExample: Rule = {
  code: "stale-example",
  severity: "warning",
  fix: "safe",
  summary: "An example, or its title, uses a name that resolves nowhere in place of this function.",
  explanation: `A name resolves nowhere when neither the example, the file, its neighbours, the builtins nor \`lib\` has it. It stands
in the function's place when it is the subject of a title such as "\`f\` usage example", when it is a slip for the
function's name, or when it is the one unknown function in examples that never use the documented one. The fix renames
it throughout the examples.`,
  example: { before: example("twice"), after: example("double") },

  needs: (file) => file.hasBlockComment,
  *check({ docs, subject }) {
    for (const item of docs) {
      const { name, binding } = item;
      const stale = staleNamesIn(subject, item);
      for (const word of stale) {
        const uses = stale.filter(({ text }) => text === word.text);
        if (uses[0] !== word || !name?.text) continue;
        const own = name.text;
        const edits = uses.map((use) => replace(use, own));
        yield {
          span: inFile(item, word),
          binding,
          message: `The example uses \`${word.text}\`, which is defined nowhere. This function is \`${own}\`.`,
          related: [{ ...spanOf(name), message: "The code gives the name here." }],
          fixes: () => [docFix(item, `Rename \`${word.text}\` to \`${own}\` in the examples`, "safe", edits)],
        };
      }
    }
  },
};
