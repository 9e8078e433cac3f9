import { lastNameOf, resultOf, wrapperOf } from "../../syntax/lambdas";
import { bindingIn, membersOf } from "../../syntax/members";
import { ancestorsOf, withoutParens } from "../../syntax/navigate";
import { nodesNamed } from "../../syntax/scans/words";
import type { AttrSet, Node } from "../../syntax/tree";
import type { Rule } from "../inspection/rule";

const example = (more: string): string =>
  `{ lib, ... }:\n{\n  options.greeter.name = lib.mkOption {\n    type = lib.types.str;${more}\n  };\n}`;

export const missingOptionDescription: Rule = {
  code: "missing-option-description",
  severity: "off",
  summary: "An option has no description.",
  explanation: `It finds an \`mkOption { … }\` without \`description\`. Options that are \`internal\` or not \`visible\`,
and those inside them, are not in any manual and need none.`,
  example: { before: example(""), after: example('\n    description = "Whom to greet.";') },

  needs: (file) => file.text.includes("mkOption"),
  *check({ subject: { file } }) {
    for (const name of nodesNamed(file, "mkOption")) {
      const call = (name.kind === "name" ? name.parent : name)?.parent;
      const set = call && optionSetOf(call);
      if (!set || call?.kind !== "apply") continue;
      const { named, computed } = membersOf(set);
      // `mkOption { … } // { description = …; }`
      if (named.has("description") || computed.length > 0 || wrapperOf(call).parent?.kind === "binary")
        continue;
      const around = [call, ...ancestorsOf(call)];
      if (around.map(optionSetOf).some((option) => option && isHidden(option))) continue;
      const binding = around.find((node) => node.kind === "binding");
      const own = binding && resultOf(binding.value) === call ? binding.path.at(-1) : undefined;
      const message = `${own?.text ? `The option \`${own.text}\`` : "This option"} has no description.`;
      yield { span: own ?? name, binding, message };
    }
  },
};

function optionSetOf(call: Node): AttrSet | undefined {
  if (call.kind !== "apply" || lastNameOf(call.callee) !== "mkOption") return undefined;
  const set = withoutParens(call.argument);
  return set.kind === "set" ? set : undefined;
}

function isHidden(option: AttrSet): boolean {
  const differsFrom = (field: string, usual: string): boolean => {
    const value = bindingIn(option, field)?.value;
    return (
      membersOf(option).named.has(field) &&
      value?.kind !== "string" &&
      (!value || lastNameOf(value) !== usual)
    );
  };
  return differsFrom("internal", "false") || differsFrom("visible", "true");
}
