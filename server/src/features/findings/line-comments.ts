import { docOfName } from "../../describe/docs/comments";
import { isPrivateFile } from "../../ecosystem/file-kinds";
import { exportsOf } from "../../ecosystem/libraries/exports";
import { isInBrokenCode } from "../inspection/broken-code";
import { docOfExport, isOwnFunction, needsNoDoc } from "../inspection/exports/functions";
import type { Finding } from "../inspection/finding";
import { onItsOwn } from "../inspection/on-its-own";
import { missingDoc, missingDocOf } from "../rules/missing-doc";
import type { Subject } from "../subject";
import { findingOf } from "./run-rules";

/** For `migrate`: the `#` comments above the functions that a file exports, whether or not its project offers them. */
export function lineCommentsIn(inProject: Subject): Finding[] {
  const subject = onItsOwn(inProject);
  const { evaluator, file } = subject;
  if (isPrivateFile(file.path, evaluator.host.projectFolderOf(file.path))) return [];
  return exportsOf(file)
    .filter((each) => docOfName(each.name) && !docOfExport(subject, each) && isOwnFunction(subject, each))
    .filter((each) => !needsNoDoc(subject, each))
    .map((each) => missingDocOf(subject, each))
    .filter((report) => !isInBrokenCode(file, report))
    .map((report) => findingOf(missingDoc.code, report));
}
