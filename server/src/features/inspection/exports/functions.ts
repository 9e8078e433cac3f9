import {
  buildsOnePackage,
  fileKindOf,
  isPrivateFile,
  takesModuleArguments,
} from "../../../ecosystem/file-kinds";
import { isCallback } from "../../../ecosystem/libraries/callbacks";
import { isCallPackage, isWarning } from "../../../ecosystem/names";
import { docOfFile, docOfLambda, docOfName, type PlacedDoc } from "../../../describe/docs/comments";
import { documentedCode } from "../../../describe/docs/data-docs";
import { deprecationOf } from "../../../describe/docs/deprecation";
import { docsAlong } from "../../../describe/docs/trail-docs";
import { likeliest, alternativesOf } from "../../../evaluator/values";
import { type Export, exportsOf } from "../../../ecosystem/libraries/exports";
import { importValue } from "../../../evaluator/primitives/control";
import { valueAt, valueOfName } from "../../../evaluator/in-place";
import { bodyOf, isFileArgument, lambdasOf, lastNameOf, resultOf, spineOf } from "../../../syntax/lambdas";
import type { Binding, Lambda, Name } from "../../../syntax/tree";
import type { Subject } from "../../subject";
import { offeredBy } from "../../../ecosystem/libraries/offered";
import { onItsOwn } from "../on-its-own";
import { STEPS_FOR } from "../../../text/limits";

/** Whether an export is surely a function of this file's own making, and no other name for one. */
export function isOwnFunction(
  subject: Subject,
  { binding, name }: Pick<Export, "binding" | "name">,
): boolean {
  if (lambdasOf(binding.value).length > 0 || documentedCode(binding) || calledFunction(subject, binding))
    return true;
  const { evaluator } = subject;
  const result = resultOf(binding.value);
  // `import ./text.nix` is another name for that file, and its arguments are the file's own.
  if (result.kind === "apply" ? lastNameOf(result.callee) === "import" : result.kind !== "if") return false;
  return evaluator.ask(
    () =>
      alternativesOf(valueOfName(evaluator, name)).every(
        (value) =>
          (value.kind === "native" || (value.kind === "closure" && !isModuleOrPackage(value.lambda))) &&
          deprecationOf(evaluator, value) === undefined &&
          docsAlong(evaluator, value).every((each) => each.name === name || each.doc.dialect === "plain"),
      ),
    STEPS_FOR.exportedValue,
  );
}

/** With `pack = callPackage ./pack.nix { }`, the function that follows the dependencies in that file. */
function calledFunction({ evaluator }: Subject, { value }: Binding): Lambda | undefined {
  const { head, args } = spineOf(resultOf(value));
  const [path] = args;
  if (path?.kind !== "path" || args.length !== 2 || !isCallPackage(lastNameOf(head) ?? "")) return undefined;
  const called = evaluator.ask(
    () => likeliest(importValue(evaluator, valueAt(evaluator, path))),
    STEPS_FOR.exportedValue,
  );
  const [dependencies, own] = called.kind === "closure" ? lambdasOf(called.lambda) : [];
  const isFunction =
    dependencies?.formals &&
    own &&
    !isCallback([], own) &&
    !takesModuleArguments(own) &&
    !buildsOnePackage(own);
  return isFunction ? own : undefined;
}

function isModuleOrPackage(lambda: Lambda): boolean {
  if (isCallback([], lambda)) return true;
  return isFileArgument(lambda) && (fileKindOf(lambda.file) !== "plain" || takesModuleArguments(lambda));
}

/** The doc of an export: at its definition, where it is handed out, or in its own file. A `#` comment is none. */
export function docOfExport(subject: Subject, { binding, name, aliases }: Export): PlacedDoc | undefined {
  const near = [name, ...aliases].map(realDocOf).find((placed) => placed !== undefined);
  const called = near ? undefined : calledFunction(subject, binding);
  return near ?? (called && (docOfLambda(called) ?? docOfFile(called.file)));
}

export function realDocOf(name: Name): PlacedDoc | undefined {
  const placed = docOfName(name);
  return placed?.doc.dialect === "plain" ? undefined : placed;
}

/** Whether an export may go without a doc: it is deprecated, or another definition of it has one. */
export function needsNoDoc(subject: Subject, exported: Export): boolean {
  const { path } = exported;
  const isDocumentedTwin = (other: Export): boolean =>
    other !== exported &&
    other.path.at(-1) === path.at(-1) &&
    other.path.join() === path.join() &&
    docOfExport(subject, other) !== undefined;
  return exportsOf(subject.file).some(isDocumentedTwin) || warnsWhenCalled(subject, exported);
}

/** `old = x: warn "old is deprecated" (new x)` */
function warnsWhenCalled({ evaluator }: Subject, { binding, name }: Export): boolean {
  if (!isWarning(lastNameOf(spineOf(bodyOf(binding.value)).head) ?? "")) return false;
  return evaluator.ask(
    () => deprecationOf(evaluator, likeliest(valueOfName(evaluator, name))) !== undefined,
    STEPS_FOR.exportedValue,
  );
}

/** Tests whether an export of a file is a function that its project offers, and so one that is owed a doc. */
export function owedIn(inProject: Subject): (exported: Export) => boolean {
  const subject = onItsOwn(inProject);
  const { evaluator, file } = inProject;
  // Told by the path, which saves evaluating the thousands of exports of a list of tests.
  if (isPrivateFile(file.path, evaluator.host.projectFolderOf(file.path))) return () => false;
  const isOffered = offeredBy(inProject.evaluator.host, subject.file);
  return (each) =>
    isOwnFunction(subject, each) &&
    isOffered(each) &&
    (docOfExport(subject, each) !== undefined || !needsNoDoc(subject, each));
}
