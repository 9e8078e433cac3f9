import type { Doc, Input } from "./model";

const ARGUMENTS = "(?:arguments?|args|inputs|parameters|options|attributes|signature|interface)";
/** `name`, [`name`](#anchor), {function}`name` or 'name'. */
const NAME = "(?:the )?(?:function )?(?:\\[|\\{\\w+\\})?[`']([A-Za-z_][\\w'.-]*?)[`'](?![\\w`])";
const IN_DESCRIPTION = new RegExp(
  `\\b(?:(?:same|identical) (?:set of )?${ARGUMENTS} (?:as|to|that)|${ARGUMENTS} (?:are|is) (?:exactly )?(?:the same as|identical to|those of|documented in|described in)|(?:accepts|takes) (?:all )?(?:of )?the ${ARGUMENTS} of) (?:those |that )?(?:for |of |in )?${NAME}`,
  "i",
);
/** Under Inputs, fewer words say as much. */
const IN_INPUTS = new RegExp(
  `^(?:(?:the )?same as|as|see|like|identical to) (?:those )?(?:for |of |in )?${NAME}`,
  "i",
);

/** The `note` of "Takes the same arguments as `note`", perhaps with a path before it. */
export function sameArgumentsAs({ description, sections }: Doc): string | undefined {
  const inputs = sections.find(({ kind }) => kind === "inputs")?.body.replace(/\s+/g, " ") ?? "";
  return (IN_DESCRIPTION.exec(`${description.replace(/\s+/g, " ")} ${inputs}`) ??
    IN_INPUTS.exec(inputs))?.[1];
}

/** Whether the entry of a set leaves its attributes to another doc: "The same as for `note`", "Passed on to `note`". */
export function leavesAttributesToOther({ description }: Input): boolean {
  return /\b(?:same (?:\w+ )?as|identical to|(?:passed|forwarded) (?:on |along )?to)\b[^.`]{0,30}`/i.test(
    description,
  );
}
