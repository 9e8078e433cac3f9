import { dirname } from "node:path";
import type { Evaluator } from "../semantics/evaluation/evaluator";
import type { SyntaxFile } from "../syntax/tree";

/** A file that a feature is asked about. */
export interface Subject {
  readonly evaluator: Evaluator;
  readonly file: SyntaxFile;
}

export function folderOf({ file }: Subject): string {
  return dirname(file.path);
}
