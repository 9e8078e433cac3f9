import { deprecatedValue } from "../uses/deprecated-values";
import { deprecatedOption } from "../uses/deprecated-options";
import { ruleOnUses } from "../uses/use";

const example = (name: string): string => `let
  tools = rec {
    shout = text: text + "!";
    yell = builtins.warn "yell is deprecated: use shout" shout;
  };
in
tools.${name} "hello"
`;

export const deprecatedUse = ruleOnUses(
  {
    code: "deprecated-use",
    severity: "hint",
    summary:
      "A function, option or package that is used warns, was renamed or removed, or has a Deprecated section.",
    fix: "manual",
    setting: "deprecatedUses",
    explanation: `The editor strikes the name through. The use of something that was removed is at least a warning, since it
fails when evaluated. There is a fix where the source names the successor for certain.`,
    example: { before: example("yell"), after: example("shout") },
  },
  (subject, use) => deprecatedOption(subject, use) ?? deprecatedValue(subject, use),
);
