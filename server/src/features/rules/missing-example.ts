import { addExamplesSection } from "../../doc/edit/sections";
import { PLACEHOLDERS } from "../../doc/placeholders";
import { attributeName } from "../../text/nix-names";
import { spacingAt } from "../stubs";
import { ownParameters } from "../inspection/arguments/own-parameters";
import { docFix, nameForMessages, openerOf } from "../inspection/docs/documented";
import { documentedExample } from "./page-example";
import { docsWithout } from "../inspection/exports/missing-section";
import type { Rule } from "../inspection/rule";

const example = (more: string): string => documentedExample(`Doubles \`n\`.${more}`, "double = n: n * 2;");

export const missingExample: Rule = {
  code: "missing-example",
  severity: "off",
  fix: "stub",
  summary: "The doc of an exported function has no example.",
  explanation: "The fix adds an Examples section with a call to fill in.",
  example: { before: example(""), after: example("\n\n# Examples\n\n```nix\ndouble n\n=> TODO\n```") },

  needs: (file) => file.hasBlockComment,
  check: (inspection) =>
    docsWithout(inspection, "examples").map((item) => ({
      span: item.name ?? openerOf(item),
      binding: item.binding,
      message: `The doc of ${nameForMessages(item)} has no example.`,
      fixes: () => {
        const passed = ownParameters(item.lambdas).filter(({ isReturned }) => !isReturned);
        const call = [attributeName(item.name?.text ?? ""), ...passed.map(({ name }) => name ?? "{ }")].join(
          " ",
        );
        const spacing = spacingAt(item.placed.file, item.placed.start);
        const edits = addExamplesSection(item.doc, `${call}\n=> ${PLACEHOLDERS.value}`, spacing);
        return [docFix(item, "Add an Examples section", "stub", edits)];
      },
    })),
};
