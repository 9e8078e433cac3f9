import { addTypeSection } from "../../doc/edit/sections";
import { PLACEHOLDERS } from "../../doc/placeholders";
import { attributeName } from "../../text/nix-names";
import { spacingAt } from "../stubs";
import { docFix, nameForMessages, openerOf } from "../inspection/docs/documented";
import { documentedExample } from "./page-example";
import { docsWithout } from "../inspection/exports/missing-section";
import type { Rule } from "../inspection/rule";

const example = (more: string): string => documentedExample(`Doubles \`n\`.${more}`, "double = n: n * 2;");

export const missingType: Rule = {
  code: "missing-type",
  severity: "off",
  fix: "stub",
  summary: "The doc of an exported function has no type.",
  explanation: "The fix adds a Type section with an arrow for each argument.",
  example: { before: example(""), after: example("\n\n# Type\n\n```\ndouble :: TODO -> TODO\n```") },

  needs: (file) => file.hasBlockComment,
  check: (inspection) =>
    docsWithout(inspection, "type").map((item) => ({
      span: item.name ?? openerOf(item),
      binding: item.binding,
      message: `The doc of ${nameForMessages(item)} has no type.`,
      fixes: () => {
        const arrows = ` -> ${PLACEHOLDERS.value}`.repeat(Math.max(1, item.lambdas.length));
        const signature = `${attributeName(item.name?.text ?? "")} :: ${PLACEHOLDERS.value}${arrows}`;
        const spacing = spacingAt(item.placed.file, item.placed.start);
        return [docFix(item, "Add a Type section", "stub", addTypeSection(item.doc, signature, spacing))];
      },
    })),
};
