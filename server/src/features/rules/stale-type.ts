import type { DocType } from "../../doc/model";
import { isFunctionType, isNeverFunction } from "../../doc/type";
import type { Lambda } from "../../syntax/tree";
import { STEPS_FOR } from "../../text/limits";
import { spanOf } from "../../text/span";
import { isCalled } from "../inspection/arguments/called";
import type { Comparison } from "../inspection/arguments/comparison";
import { givesData } from "../inspection/arguments/gives-data";
import { listed, parameterLabel } from "../inspection/arguments/wording";
import { type Documented, inFile } from "../inspection/docs/documented";
import { oldNameInType, renameFix } from "../inspection/names/old";
import { isNameOf, lastSegment } from "../inspection/names/own";
import type { Report, Rule } from "../inspection/rule";
import type { Subject } from "../subject";
import { documentedExample } from "./page-example";

const example = (name: string): string =>
  documentedExample(
    `Doubles \`n\`.\n\n# Type\n\n\`\`\`\n${name} :: Int -> Int\n\`\`\``,
    "double = n: n * 2;",
  );

export const staleType: Rule = {
  code: "stale-type",
  severity: "warning",
  fix: "safe",
  summary: "The type names another function, or its arguments are not the function's.",
  explanation: `The name before \`::\` must be that of the binding or of an alias, with any namespace before it. The fix
renames it, in the examples too. It is only offered, and not applied in bulk, where a sibling has that name.

A type has too few arguments when it has fewer arrows than the function has lambdas and its result is plainly no function,
such as \`Int\` or \`[a]\`. It has too many when it has more, and the function plainly returns data. Its arguments are out of
order when it has a function such as \`(a -> b)\` in one place, and the body calls the argument in another.`,
  example: { before: example("twice"), after: example("double") },

  needs: (file) => file.hasBlockComment,
  *check({ comparisons, subject }) {
    for (const comparison of comparisons) {
      const { item } = comparison;
      const { type } = item.doc;
      if (!type || !item.name) continue;
      const isOwn = !type.name || isNameOf(item, lastSegment(type.name.text));
      const report = isOwn
        ? (otherCount(subject, comparison, type) ?? otherOrder(subject, item, type))
        : otherName(subject, item);
      if (report) yield report;
    }
  },
};

function otherName(subject: Subject, item: Documented): Report | undefined {
  const { name, binding } = item;
  const old = oldNameInType(subject, item);
  if (!old || !name) return undefined;
  return {
    span: inFile(item, old),
    binding,
    message: `The type is that of \`${old.text}\`, but this is the doc of \`${name.text}\`.`,
    related: [{ ...spanOf(name), message: "The code gives the name here." }],
    fixes: () => [renameFix(subject, item, old.text)],
  };
}

function otherCount(
  { evaluator }: Subject,
  { item, parameters }: Comparison,
  type: DocType,
): Report | undefined {
  const passed = parameters.filter(({ isReturned }) => !isReturned);
  const count = type.parameters.length;
  const message = `The type has ${count} argument${count === 1 ? "" : "s"}, but \`${item.name?.text}\` takes ${passed.length}: ${listed(passed.map(parameterLabel))}.`;
  const extra = passed[count]?.lambda;
  // A lone `String` under Type is what the function returns.
  if (extra && (count > 0 || type.name) && isNeverFunction(type.result))
    return reportOn(item, type, message, extra, "The type has no place for this argument.");

  const last = parameters.at(-1)?.lambda;
  // Some authors write `{ host, port }: …` as `String -> Int -> …`.
  const most = parameters.reduce((sum, { formals }) => sum + Math.max(1, formals.length), 0);
  const hasTooMany =
    last &&
    count > most &&
    evaluator.ask(() => givesData(evaluator, last.body, "every"), STEPS_FOR.furtherArguments);
  return hasTooMany
    ? reportOn(item, type, message, last, "After this argument, the function gives data.")
    : undefined;
}

/** `each :: (a -> b) -> [a] -> [b]` above `each = list: f: …`. */
function otherOrder(subject: Subject, item: Documented, type: DocType): Report | undefined {
  const { lambdas } = item;
  const typed = type.parameters.findIndex(isFunctionType);
  // With `Monoid m => …`, the function may take an argument that the type does not count.
  if (typed < 0 || lambdas.length > type.parameters.length || /=>|⇒/.test(type.text)) return undefined;
  const calls = (lambda: Lambda | undefined): boolean =>
    lambda?.name !== undefined && isCalled(subject, lambda.name);
  const isData = (part = ""): boolean => isNeverFunction(part) || /^[a-z]$/.test(part);
  const called = lambdas.find((lambda, index) => isData(type.parameters[index]) && calls(lambda));
  if (!called || calls(lambdas[typed])) return undefined;
  const message = `The type has a function as argument ${typed + 1}, but \`${item.name?.text}\` calls argument ${lambdas.indexOf(called) + 1}, \`${called.name?.text}\`.`;
  return reportOn(item, type, message, called, "The body calls this argument.");
}

function reportOn(item: Documented, type: DocType, message: string, lambda: Lambda, remark: string): Report {
  const related = [{ ...spanOf(lambda.name ?? lambda.formals ?? lambda), message: remark }];
  return { span: inFile(item, type), binding: item.binding, message, related };
}
