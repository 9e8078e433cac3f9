import { bindsName } from "../../../syntax/scans/bound-names";
import { stemOfFile } from "../../../text/paths";
import type { Subject } from "../../subject";

/** Whether a file of the project has `name = …`, or is called so, as what `readDir` or haumea loads is. */
export function isBoundInProject(subject: Subject, name: string): boolean {
  const { evaluator, file } = subject;
  return (
    bindsName(file.text, name) ||
    otherTextsWith(subject, name).some((text) => bindsName(text, name)) ||
    [...evaluator.host.projectFiles(file.path)].some(
      (path) => path !== file.path && stemOfFile(path) === name,
    )
  );
}

export function otherTextsWith({ evaluator: { host }, file }: Subject, name: string): string[] {
  return host
    .filesHolding(file.path, name)
    .flatMap((path) => (path === file.path ? [] : (host.files.readText(path) ?? [])));
}
