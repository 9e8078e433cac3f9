import type { NewEntry } from "../../doc/edit/entry-text";
import { innerIndent } from "../../doc/edit/spacing";
import { stubText } from "../../doc/edit/stub";
import { valueOfName } from "../../evaluator/in-place";
import { lambdasOf, resultOf } from "../../syntax/lambdas";
import { signatureOf } from "../../describe/signatures/signature";
import { ancestorsOf, nodeAt } from "../../syntax/navigate";
import type { Binding } from "../../syntax/tree";
import { applyEdits, insertAt, replace } from "../../text/edits";
import { lineStartAt } from "../../text/lines";
import { touches } from "../../text/span";
import { spacingAt, stubParameters } from "../stubs";
import { folderOf, type Subject } from "../subject";
import { type Argument, argumentsOf, isCommented } from "./arguments/described";
import { entriesFor } from "./arguments/new-entries";
import { type OwnParameter, ownParameters } from "./arguments/own-parameters";
import { isOwnFunction, realDocOf } from "./exports/functions";
import type { Fix } from "./finding";
import { docOfName } from "../../describe/docs/comments";
import { addInputs } from "../../doc/edit/add";
import { parseDoc } from "../../doc/parse";
import { isReminder } from "../../doc/placeholders";
import { conversionOf } from "./fixes/conversion";
import { documented } from "./docs/documented";

/** The stub for the undocumented function at the cursor, exported or not. */
export function stubActionAt(subject: Subject, offset: number): Fix | undefined {
  const innermost = nodeAt(subject.file, offset);
  for (const binding of [innermost, ...ancestorsOf(innermost)]) {
    const name = binding.kind === "binding" ? binding.path.at(-1) : undefined;
    if (binding.kind !== "binding" || !name) continue;
    // `sum = foldr add 0;` shows no lambda and must be evaluated, so its stub is offered only on the name.
    const isCandidate = lambdasOf(binding.value).length > 0 || touches(name, offset);
    if (isCandidate && isOwnFunction(subject, { binding, name }))
      return realDocOf(name) ? undefined : firstDocFixes(subject, binding)[0];
  }
  return undefined;
}

/** The ways to give a function its first doc, the preferred one first. A `#` comment above it becomes the text. */
export function firstDocFixes(subject: Subject, binding: Binding): Fix[] {
  const name = binding.path.at(-1);
  const comment = name && docOfName(name);
  const item = comment && !isReminder(comment.doc) ? documented(comment, binding) : undefined;
  const [converted, ...removals] = item ? conversionOf(item) : [];
  if (!item || !converted) return [stubFix(subject, binding)];
  const plain: Fix = {
    title: "Turn the comment above into a doc comment",
    kind: "comment",
    edits: [converted, ...removals],
  };
  const spacing = spacingAt(subject.file, converted.start);
  const doc = parseDoc(converted.text, spacing.indent.length);
  const hasInputs = doc.sections.some(({ kind }) => kind === "inputs");
  const entries = hasInputs
    ? []
    : parametersOf(subject, binding, (each) => !isCommented(each.formal ?? each.parameter.lambda));
  if (entries.length === 0) return [plain];
  const edits = [replace(converted, applyEdits(converted.text, addInputs(doc, entries, {}, spacing)))];
  return [{ title: `${plain.title}, and list the arguments`, kind: "stub", edits }, plain];
}

function stubFix(subject: Subject, binding: Binding): Fix {
  const { file } = subject;
  const lineStart = lineStartAt(file.text, binding.start);
  const before = file.text.slice(lineStart, binding.start);
  const outer = spacingAt(file, binding.start);
  const opensLine = before.trim() === "";
  // In `{ f = x: x; }`, `f` moves to a new, indented line, so that its doc can stand above it.
  const isInside = !opensLine && (binding.parent?.start ?? 0) >= lineStart;
  const spacing = isInside ? { ...outer, indent: innerIndent(outer) } : outer;
  const newLine = spacing.lineEnd + spacing.indent;
  const stub = stubText(parametersOf(subject, binding), spacing) + newLine;
  const gap = { start: lineStart + before.trimEnd().length, end: binding.start };
  const edit = opensLine ? insertAt(binding.start, stub) : replace(gap, newLine + stub);
  return { title: "Add a doc comment", kind: "stub", edits: [edit] };
}

/** The function's own arguments, and then those that it takes point-free. */
function parametersOf(
  subject: Subject,
  binding: Binding,
  isWanted: (argument: Argument<OwnParameter>) => boolean = () => true,
): NewEntry[] {
  const { evaluator } = subject;
  const parameters = ownParameters(lambdasOf(binding.value));
  const own = entriesFor(argumentsOf(parameters).filter(isWanted));
  const name = binding.path.at(-1);
  const body = resultOf(parameters.at(-1)?.lambda.body ?? binding.value);
  // Entries are matched by position, so after an argument that gets no entry, no later one gets one.
  if (!name || body.kind !== "apply" || own.length < parameters.length) return own;
  const signature = evaluator.ask(() =>
    signatureOf(evaluator, valueOfName(evaluator, name), folderOf(subject)),
  );
  const further = signature?.parameters.slice(parameters.length) ?? [];
  const returned = ownParameters(further.flatMap(({ lambda }) => lambda ?? [])).filter(
    ({ isReturned }) => isReturned,
  );
  const passed = further.filter(({ lambda }) => !returned.some((parameter) => parameter.lambda === lambda));
  const all = [...own, ...stubParameters(passed)];
  const names = [...all, ...own.flatMap(({ attributes }) => attributes ?? [])].flatMap(
    (each) => each.name ?? [],
  );
  return new Set(names).size === names.length ? all : own;
}
