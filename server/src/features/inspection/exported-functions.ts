import { fileKindOf, isCallback, takesModuleArguments } from "../../ecosystem/file-kinds";
import { docOfName, type PlacedDoc } from "../../describe/docs/comments";
import { documentedCode } from "../../describe/docs/data-docs";
import { deprecationOf } from "../../describe/docs/deprecation";
import { docsAlong } from "../../describe/docs/trail-docs";
import { optionsOf } from "../../evaluator/values";
import type { Export } from "../../ecosystem/libraries/exports";
import { valueOfName } from "../../evaluator/in-place";
import { isFileArgument, lambdasOf, lastNameOf, resultOf } from "../../syntax/lambdas";
import type { Lambda, Name } from "../../syntax/tree";
import type { Subject } from "../subject";
import { libraryOf } from "../../ecosystem/libraries/library";
import { STEPS_FOR } from "../../text/limits";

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
    STEPS_FOR.exportedValue,
  );
}

function isModuleOrPackage(lambda: Lambda): boolean {
  if (isCallback("", lambda)) return true;
  return isFileArgument(lambda) && (fileKindOf(lambda.file) !== "plain" || takesModuleArguments(lambda));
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
