import { docOfName } from "../../describe/docs/comments";
import {
  docOfExport,
  implementsInterface,
  isOwnFunction,
  libraryIn,
  needsNoDoc,
} from "../inspection/exported-functions";
import type { Rule } from "../inspection/rule";
import { firstDocFixes } from "../inspection/stub-action";

export const missingDoc: Rule = {
  code: "missing-doc",
  severity: "warning",
  fix: "stub",
  summary: "A function that a library exports has no doc.",
  explanation: `A function is exported when it is in the set that the file gives, or in the \`lib\` of a flake or an
overlay: directly, through \`inherit\`, \`//\`, a fixed point or a scope, or in a nested namespace. A legacy block and a
doc written as data count as docs. A \`#\` comment does not, but the fix makes it the doc's text.

The rule leaves alone private helpers, names that start with \`_\`, aliases, deprecated functions, callbacks in data, tables of
overrides, tests and their helpers, generated files, files whose path or first line says that they are internal, a file's own arguments, and all else that is in a configuration, a
module, a package, an overlay or a flake.`,
  example: {
    before: `{
  double = n: n * 2;
}`,
    after: `{
  /**
    TODO: describe this function.

    # Inputs

    \`n\`

    : TODO: describe this argument.
  */
  double = n: n * 2;
}`,
  },

  needs: (file) => file.mayExportFunctions,
  *check({ subject }) {
    const lacking = libraryIn(subject).filter(
      (each) => !docOfExport(subject, each) && isOwnFunction(subject, each) && !needsNoDoc(subject, each),
    );
    if (lacking.length === 0 || implementsInterface(subject)) return;
    for (const { name, binding } of lacking) {
      const remark = docOfName(name) ? " Only `/** … */` is one, not the `#` comment above it." : "";
      yield {
        span: name,
        binding,
        message: `The function \`${name.text}\` is exported but has no doc comment.${remark}`,
        fixes: () => firstDocFixes(subject, binding),
      };
    }
  },
};
