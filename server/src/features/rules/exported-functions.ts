import { isCallback } from "../../semantics/conventions/callbacks";
import { roleOf } from "../../semantics/conventions/file-roles";
import { docOfName, type PlacedDoc } from "../../semantics/docs/comments";
import { documentedCode } from "../../semantics/docs/data-docs";
import { deprecationOf } from "../../semantics/docs/deprecation";
import { docsAlong } from "../../semantics/docs/trail-docs";
import { optionsOf } from "../../semantics/evaluation/values";
import type { Export } from "../../semantics/exports";
import { valueOfName } from "../../semantics/in-place";
import { isFileArgument, lambdasOf, lastNameOf, resultOf } from "../../semantics/lambdas";
import type { Lambda, Name } from "../../syntax/tree";
import type { Subject } from "../subject";
import { takesModuleArguments } from "../../semantics/conventions/framework-functions";
import { libraryOf } from "./library";

/** Enough to see that a call gives a function, and too little to run a test suite or a build. */
export const STEPS_PER_FUNCTION = 5_000;

/** Whether an export is surely a function of this file's own making, and no other name for one. */
export function isOwnFunction({ evaluator }: Subject, { binding, name }: Export): boolean {
  if (lambdasOf(binding.value).length > 0 || documentedCode(binding)) return true;
  const result = resultOf(binding.value);
  // `import ./text.nix` is another name for that file, and its arguments are the file's own.
  if (result.kind === "apply" ? lastNameOf(result.callee) === "import" : result.kind !== "if") return false;
  return evaluator.ask(
    () =>
      optionsOf(valueOfName(evaluator, name)).every(
        (value) =>
          (value.kind === "native" || (value.kind === "closure" && !isModuleOrPackage(value.lambda))) &&
          deprecationOf(evaluator, value) === undefined &&
          docsAlong(evaluator, value).every((each) => each.name === name || each.doc.dialect === "plain"),
      ),
    STEPS_PER_FUNCTION,
  );
}

function isModuleOrPackage(lambda: Lambda): boolean {
  if (isCallback("", lambda)) return true;
  return isFileArgument(lambda) && (roleOf(lambda.file) !== "plain" || takesModuleArguments(lambda));
}

/** The doc of an export, at its definition or where it is handed out. A `#` comment is none. */
export function docOfExport({ name, aliases }: Export): PlacedDoc | undefined {
  return [name, ...aliases].map(realDocOf).find((placed) => placed !== undefined);
}

export function realDocOf(name: Name): PlacedDoc | undefined {
  const placed = docOfName(name);
  return placed?.doc.dialect === "plain" ? undefined : placed;
}

export function exportedFunctions(subject: Subject): Export[] {
  return libraryOf(subject.file).filter((each) => isOwnFunction(subject, each));
}
