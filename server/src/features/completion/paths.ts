import { join } from "node:path";
import { endOfFileName, fitsInPath, typedPathAt } from "../../syntax/scans/typed-path";
import { LIMITS } from "../../text/limits";
import type { Completion, Completions } from "./item";
import { folderOf, type Subject } from "../subject";

/** What lies in the folder of a path such as `./hosts/‸`: Nix files, then folders, then the rest. Undefined outside a path. */
export function pathCompletions(subject: Subject, offset: number): Completions | undefined {
  const { evaluator, file } = subject;
  const typed = typedPathAt(file, offset);
  if (!typed) return undefined;
  const folder = join(folderOf(subject), typed.folder);
  const span = { start: offset - typed.name.length, end: endOfFileName(file, offset) };
  const all = [...(evaluator.host.files.list(folder) ?? [])].filter(
    ([name]) =>
      fitsInPath(name) &&
      join(folder, name) !== file.path &&
      (!name.startsWith(".") || typed.name.startsWith(".")),
  );
  const isPartial = all.length > LIMITS.completionItems;
  const rankOf = ([name, kind]: (typeof all)[number]): number =>
    name.endsWith(".nix") ? 0 : kind === "directory" ? 1 : 2;
  const items = all
    .filter(([name]) => !isPartial || name.startsWith(typed.name))
    .sort((a, b) => rankOf(a) - rankOf(b) || (a[0] < b[0] ? -1 : 1))
    .slice(0, LIMITS.completionItems)
    .map(([label, kind]): Completion => ({
      label,
      kind: kind === "directory" ? "folder" : "file",
      span,
      text: label,
    }));
  return { items, isPartial };
}
