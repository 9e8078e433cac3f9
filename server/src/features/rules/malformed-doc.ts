import { replace } from "../../text/edits";
import type { Span } from "../../text/span";
import { docFix, inFile } from "../inspection/docs/documented";
import { documentedExample } from "./page-example";
import type { Rule } from "../inspection/rule";

const example = (title: string): string =>
  documentedExample(`Doubles a number.\n\n# ${title}\n\n\`n\`\n: What to double.`, "double = n: n * 2;");

export const malformedDoc: Rule = {
  code: "malformed-doc",
  severity: "warning",
  fix: "safe",
  summary: "The doc's Markdown will not render as meant.",
  explanation: `It finds a code fence or a \`:::\` block that is never closed, an anchor that the file defines twice, and
a misspelt section title. Only the title has a fix.`,
  example: { before: example("Inptus"), after: example("Inputs") },

  needs: (file) => file.hasBlockComment,
  *check({ docs }) {
    const anchors = new Map<string, Span>();
    for (const item of docs) {
      const { doc, binding } = item;
      for (const defect of doc.defects) {
        const { message, suggestion } = defect;
        const fixes = suggestion
          ? () => [docFix(item, `Change to "${suggestion}"`, "safe", [replace(defect, suggestion)])]
          : undefined;
        yield { span: inFile(item, defect), binding, message, fixes };
      }
      for (const anchor of doc.dialect === "rfc145" ? doc.anchors : []) {
        const span = inFile(item, anchor);
        const first = anchors.get(anchor.text);
        if (!first) anchors.set(anchor.text, span);
        else {
          const related = [{ ...first, message: "It is first defined here." }];
          yield { span, binding, message: `The anchor \`#${anchor.text}\` is defined twice.`, related };
        }
      }
    }
  },
};
