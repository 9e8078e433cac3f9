import { ruleOnUses } from "../uses/use";
import { wrongValues } from "../uses/wrong-values";

export const wrongValue = ruleOnUses(
  {
    code: "wrong-value",
    severity: "warning",
    summary: "An option is given a value that its type refuses.",
    fix: "manual",
    setting: "wrongValues",
    explanation: `As in \`enable = "true"\`, \`allowedTCPPorts = [ "8443" ]\` and a string outside an enum, also inside \`mkIf\`,
\`mkMerge\`, \`mkDefault\` and \`mkForce\`. It says nothing of a computed value, of a type that coerces or cannot be read,
or under a condition that is false.`,
  },
  wrongValues,
);
