import type { DocType } from "../../doc/model";
import { resultOf } from "../../syntax/lambdas";
import { isInCode } from "../../syntax/scans/words";
import { replace } from "../../text/edits";
import { isIdentifier } from "../../text/nix-names";
import { spanOf } from "../../text/span";
import type { PairedParameter } from "../inspection/arguments/own-parameters";
import { listed, parameterLabel } from "../inspection/arguments/wording";
import { docFix, type Documented, inFile } from "../inspection/documented";
import { documentedExample } from "../inspection/example-text";
import { isNameOf, lastSegment } from "../inspection/own-names";
import type { Report, Rule } from "../inspection/rule";
import { isNeverFunction } from "../inspection/type-results";

const example = (name: string): string =>
  documentedExample(
    `Doubles \`n\`.\n\n# Type\n\n\`\`\`\n${name} :: Int -> Int\n\`\`\``,
    "double = n: n * 2;",
  );

export const staleType: Rule = {
  code: "stale-type",
  severity: "warning",
  fix: "safe",
  summary: "The type names another function, or has too few arguments.",
  explanation: `The name before \`::\` must be that of the binding or of an alias, with any namespace before it. A type
has too few arguments when it has fewer arrows than the function has lambdas and its result is plainly no function, such
as \`Int\` or \`[a]\`. A type variable or an alias such as \`Overlay\` may stand for a function.`,
  example: { before: example("twice"), after: example("double") },

  needs: (file) => file.hasBlockComment,
  *check({ comparisons }) {
    for (const { item, parameters } of comparisons) {
      const { type } = item.doc;
      const report =
        type && item.name && (otherName(item, type, parameters) ?? tooFewArrows(item, type, parameters));
      if (report) yield report;
    }
  },
};

function otherName(
  item: Documented,
  type: DocType,
  parameters: readonly PairedParameter[],
): Report | undefined {
  const { name, code } = item;
  if (!type.name || !name?.text || !isIdentifier(name.text) || name.text.startsWith("__")) return undefined;
  const own = name.text;
  const written = lastSegment(type.name.text);
  // A capital opens the name of a type, and `f` stands for any function.
  if (written === own || /^(?:[A-Z].*|f|fn|func|function|self)$/.test(written)) return undefined;
  if (isNameOf(item, written) || namesTypedIn(type).includes(own)) return undefined;
  const isArgument = parameters.some(({ lambda, formals }) =>
    [lambda, ...formals].some((each) => each.name?.text === written),
  );
  const isMember = code && resultOf(code).kind === "set" && isInCode(code.file, written, code);
  if (isArgument || isMember || type.name.text.split(".").includes(own)) return undefined;
  const span = { start: type.name.end - written.length, end: type.name.end };
  return {
    span: inFile(item, span),
    binding: item.binding,
    message: `The type is that of \`${written}\`, but this is the doc of \`${own}\`.`,
    related: [{ ...spanOf(name), message: "The code gives the name here." }],
    fixes: () => [
      docFix(item, `Rename \`${written}\` to \`${own}\` in the type`, "safe", [replace(span, own)]),
    ],
  };
}

/** One Type section may hold the types of several functions. */
function namesTypedIn({ text }: DocType): string[] {
  return text.match(/[\w'-]+(?=\s*::)/g) ?? [];
}

function tooFewArrows(
  item: Documented,
  type: DocType,
  parameters: readonly PairedParameter[],
): Report | undefined {
  const passed = parameters.filter(({ isReturned }) => !isReturned);
  const count = type.parameters.length;
  const extra = passed[count]?.lambda;
  // A lone `String` under Type is what the function returns.
  if (!extra || (count === 0 && !type.name) || !isNeverFunction(type.result)) return undefined;
  if (type.name && !isNameOf(item, lastSegment(type.name.text))) return undefined;
  return {
    span: inFile(item, type),
    binding: item.binding,
    message: `The type has ${count} argument${count === 1 ? "" : "s"}, but \`${item.name?.text}\` takes ${passed.length}: ${listed(passed.map(parameterLabel))}.`,
    related: [
      {
        ...spanOf(extra.name ?? extra.formals ?? extra),
        message: "The type has no place for this argument.",
      },
    ],
  };
}
