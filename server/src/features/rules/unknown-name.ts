import { missingMember } from "../uses/missing-members";
import { missingOption } from "../uses/options";
import { ruleOnUses } from "../uses/use";

export const unknownName = ruleOnUses(
  {
    code: "unknown-name",
    severity: "info",
    summary: "A member of lib, an option or a package does not exist, and is close to one that does.",
    fix: "manual",
    explanation: `As in \`lib.concatMapString\`, \`services.opnssh\` and \`pkgs.fierfox\`. It needs the whole set of names. So it says nothing where a module or an overlay cannot be read, an input
is not fetched, or an option takes any name.`,
  },
  (subject, use) => missingOption(subject, use) ?? missingMember(subject, use),
);
