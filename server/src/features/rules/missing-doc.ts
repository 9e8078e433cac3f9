import { docOfName } from "../../describe/docs/comments";
import type { Export } from "../../ecosystem/libraries/exports";
import { conversionOf } from "../inspection/conversion";
import { documented } from "../inspection/documented";
import { docOfExport, isOwnFunction } from "../inspection/exported-functions";
import type { Fix } from "../inspection/finding";
import { libraryOf } from "../../ecosystem/libraries/library";
import type { Rule } from "../inspection/rule";
import { stubFix } from "../inspection/stub-action";

export const missingDoc: Rule = {
  code: "missing-doc",
  severity: "warning",
  fix: "stub",
  summary: "A function that a library exports has no doc.",
  explanation: `A function is exported when it is in the set that the file gives, or in a flake's \`lib\`: directly,
through \`inherit\`, \`//\` or a fixed point, or in a nested namespace. The finding stands at its definition. A legacy
block and a doc written as data count as docs; a \`#\` comment does not, but a second fix turns it into one.

The rule leaves alone private helpers, names that start with \`_\`, aliases, callbacks in data, tables of
overrides, tests, generated files, a file's own arguments, and all that is in a configuration, a module, a package, an
overlay or a flake's other outputs.`,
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
    for (const exported of libraryOf(subject.file)) {
      if (docOfExport(exported) || !isOwnFunction(subject, exported)) continue;
      const { name, binding } = exported;
      const remark = docOfName(name) ? " Only `/** … */` is one, not the `#` comment above it." : "";
      yield {
        span: name,
        binding,
        message: `The function \`${name.text}\` is exported but has no doc comment.${remark}`,
        fixes: () => [stubFix(subject, binding), commentFix(exported)],
      };
    }
  },
};

function commentFix({ name, binding }: Export): Fix | undefined {
  const comment = docOfName(name);
  const edits = comment ? conversionOf(documented(comment, binding)) : [];
  return { title: "Turn the comment above into a doc comment", kind: "manual", edits };
}
