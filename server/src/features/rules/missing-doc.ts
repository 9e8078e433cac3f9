import { docOfName } from "../../describe/docs/comments";
import { type Export, exportsOf } from "../../ecosystem/libraries/exports";
import { docOfExport } from "../inspection/exports/functions";
import type { Report, Rule } from "../inspection/rule";
import { firstDocFixes } from "../inspection/stub-action";
import type { Subject } from "../subject";

export const missingDoc: Rule = {
  code: "missing-doc",
  severity: "warning",
  fix: "stub",
  summary: "A function that the project offers has no doc.",
  explanation: `A project offers the functions that are reachable from its entry: a flake's \`lib\`, a \`lib\` folder or
\`lib.nix\`, its \`default.nix\`, or an overlay of lib. It also offers those in a set that has doc comments already, and
those in a file that no other file names. A helper beside one host or module, a module, a row of a table and a test are
not offered, and neither are private, deprecated or generated functions.

A legacy block and a doc written as data count as docs. A \`#\` comment does not, but the fix makes it the doc's text.
In a project that seldom writes doc comments, the editor shows [a hint](checking.md#hints-or-warnings) instead.`,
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
  *check({ subject, isOwed }) {
    for (const exported of exportsOf(subject.file))
      yield !docOfExport(subject, exported) && isOwed(exported) ? missingDocOf(subject, exported) : undefined;
  },
};

export function missingDocOf(subject: Subject, { name, binding }: Export): Report {
  const remark = docOfName(name) ? " Only `/** … */` is one, not the `#` comment above it." : "";
  return {
    span: name,
    binding,
    absent: "doc",
    message: `The function \`${name.text}\` is exported but has no doc comment.${remark}`,
    fixes: () => firstDocFixes(subject, binding),
  };
}
