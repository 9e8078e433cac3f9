import { missingMember } from "../uses/missing-members";
import { missingOption } from "../uses/missing-options";
import { ruleOnUses } from "../uses/use";

export const unknownName = ruleOnUses(
  {
    code: "unknown-name",
    severity: "info",
    summary: "A member of lib, an option or a package does not exist, and is close to one that does.",
    fix: "manual",
    setting: "unknownNames",
    explanation: `As in \`lib.concatMapString\`, \`services.opnssh\` and \`pkgs.fierfox\`. It says nothing of a name that is near no other, that the project defines or that is named like an input,
nor where an option takes any name. Where something was not read, the message says what.`,
  },
  (subject, use) => missingOption(subject, use) ?? missingMember(subject, use),
);
