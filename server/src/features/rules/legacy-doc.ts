import { conversionOf } from "../inspection/fixes/conversion";
import { type Documented, nameForMessages, openerOf } from "../inspection/docs/documented";
import { documentedExample } from "./page-example";
import { isOwnFunction } from "../inspection/exports/functions";
import type { Inspection } from "../inspection/inspection";
import { exportsOf, isWritten } from "../../ecosystem/libraries/exports";
import type { Rule } from "../inspection/rule";
import { isGenerated } from "../../ecosystem/file-kinds";

export const legacyDoc: Rule = {
  code: "legacy-doc",
  severity: "hint",
  fix: "conversion",
  summary: "The doc is a block comment from before RFC 145.",
  explanation: `Nix's \`:doc\` and the manual's tools read only \`/** … */\`. The fix rewrites the block as one, turns
\`Type:\` and \`Example:\` into sections, and, where each argument has a comment, moves those into Inputs.
\`nix-doc-lsp migrate\` does that for whole folders.

A block counts when it stands on a function or on a constant that is exported beside functions, or when it has
such a label.`,
  example: {
    before: `{
  /* Doubles a number.

     Type: double :: Int -> Int
  */
  double =
    # What to double
    n: n * 2;
}`,
    after: documentedExample(
      "Doubles a number.\n\n# Inputs\n\n`n`\n\n: What to double\n\n# Type\n\n```\ndouble :: Int -> Int\n```",
      "double =\n    n: n * 2;",
    ),
  },

  needs: (file) => file.hasBlockComment,
  *check(inspection) {
    if (isGenerated(inspection.subject.file)) return;
    for (const item of inspection.docs) {
      if (item.doc.dialect !== "legacy" || !isMeantAsDoc(inspection, item)) continue;
      yield {
        span: openerOf(item),
        binding: item.binding,
        message: `The doc of ${nameForMessages(item)} is a legacy block, which Nix and the manual's tools do not read.`,
        fixes: () => [{ title: "Convert to a doc comment", kind: "conversion", edits: conversionOf(item) }],
      };
    }
  },
};

function isMeantAsDoc(inspection: Inspection, item: Documented): boolean {
  const { doc, lambdas } = item;
  if (doc.defects.length > 0) return false;
  if (lambdas.length > 0 || doc.sections.length > 0) return true;
  const exported = inspection.exportOf(item);
  const { subject } = inspection;
  return (
    exported !== undefined && (exportsOf(subject.file).some(isWritten) || isOwnFunction(subject, exported))
  );
}
