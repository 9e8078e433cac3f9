import { join } from "node:path";
import { bindsName } from "../../../syntax/scans/bound-names";
import { stemOfFile } from "../../../text/paths";
import { folderOf, type Subject } from "../../subject";

/** Whether a file of the project has `name = …`, or is called so, as what `readDir` or haumea loads is. */
export function isBoundInProject(subject: Subject, name: string): boolean {
  return (
    bindsName(subject.file.text, name) ||
    holdsInOtherFile(subject, (text, path) => stemOfFile(path) === name || bindsName(text, name))
  );
}

export function holdsInOtherFile(subject: Subject, test: (text: string, path: string) => boolean): boolean {
  const { files } = subject.evaluator.host;
  const folder = folderOf(subject);
  const siblings = [...(files.list(folder)?.keys() ?? [])].filter((each) => each.endsWith(".nix"));
  return [...siblings.slice(0, 100), "../default.nix", "../flake.nix"]
    .map((each) => join(folder, each))
    .some((path) => path !== subject.file.path && test(files.readText(path) ?? "", path));
}
