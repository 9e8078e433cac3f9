import { refusedAttribute } from "../uses/refused-attributes";
import { ruleOnUses } from "../uses/use";

const example = (name: string): string => `let
  frame = { text, border ? "#" }: border + text + border;
in
frame { text = "hello"; ${name} = "*"; }
`;

export const unknownAttribute = ruleOnUses(
  {
    code: "unknown-attribute",
    severity: "warning",
    summary: "A function is given an attribute that it does not take.",
    fix: "manual",
    setting: "unknownAttributes",
    explanation: `Nix stops with "called with unexpected argument" where a function's \`{ … }:\` lacks the name and has no \`...\`. The
attribute is followed through wrappers, \`callPackage\` and \`override\`.`,
    example: { before: example("bordr"), after: example("border") },
  },
  refusedAttribute,
);
