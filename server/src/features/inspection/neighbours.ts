import { join } from "node:path";
import { folderOf, type Subject } from "../subject";

/** A folder with more files is no one library, and reading them all would be slow. */
const MOST_NEIGHBOURS = 100;

/** The files beside this one, and then `others`, whose text passes a test. They are read one by one. */
export function* neighboursWhere(
  subject: Subject,
  passes: (text: string) => boolean,
  others: readonly string[] = [],
): Generator<string> {
  const { files } = subject.evaluator.host;
  const folder = folderOf(subject);
  const siblings = [...(files.list(folder)?.keys() ?? [])].filter((each) => each.endsWith(".nix"));
  for (const each of [...siblings.slice(0, MOST_NEIGHBOURS), ...others]) {
    const path = join(folder, each);
    if (path !== subject.file.path && passes(files.readText(path) ?? "")) yield path;
  }
}
