import { outermostNames } from "../../syntax/scans/bound-names";
import type { Evaluator } from "../../evaluator/evaluator";

/** A nixpkgs has a dozen such files, and a workspace may use a few versions. */
const MOST_FILES_KEPT = 48;
/** Kept by text, since an evaluator lasts for one keystroke only. */
const scanned = new Map<string, ScannedFile>();

export interface ScannedFile {
  readonly text: string;
  /** The names that its outermost sets bind, found without a parse. */
  readonly names: ReadonlySet<string>;
}

export function scannedFile(evaluator: Evaluator, path: string): ScannedFile | undefined {
  return evaluator.remember(scannedFile, path, () => {
    const { files } = evaluator.host;
    const text = files.kindOf(path) === "file" ? files.readText(path) : undefined;
    if (text === undefined) return undefined;
    if (scanned.size >= MOST_FILES_KEPT) scanned.clear();
    if (scanned.get(path)?.text !== text) scanned.set(path, { text, names: outermostNames(text) });
    return scanned.get(path);
  });
}
