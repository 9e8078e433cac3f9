import { outermostNames } from "../../syntax/scans/bound-names";
import type { Evaluator } from "../../evaluator/evaluator";

/** A nixpkgs has six such files, and a workspace may use a few versions. */
const MOST_FILES_KEPT = 24;
/** Kept by text, since an evaluator lasts for one keystroke only. */
const scanned = new Map<string, { text: string; names: ReadonlySet<string> }>();

/** The names that the outermost sets of a file bind, found without a parse. Undefined for no file. */
export function namesBoundIn(evaluator: Evaluator, path: string): ReadonlySet<string> | undefined {
  return evaluator.remember(namesBoundIn, path, () => {
    const { files } = evaluator.host;
    const text = files.kindOf(path) === "file" ? files.readText(path) : undefined;
    if (text === undefined) return undefined;
    const known = scanned.get(path);
    if (known?.text === text) return known.names;
    if (scanned.size >= MOST_FILES_KEPT) scanned.clear();
    const names = outermostNames(text);
    scanned.set(path, { text, names });
    return names;
  });
}
