// features/ answers questions about a file, as plain functions. It knows neither the disk nor the protocol.
import { dirname } from "node:path";
import type { EcosystemEvaluator } from "../ecosystem/host";
import type { SyntaxFile } from "../syntax/tree";

/** A file that a feature is asked about. */
export interface Subject {
  readonly evaluator: EcosystemEvaluator;
  readonly file: SyntaxFile;
}

export function folderOf({ file }: Subject): string {
  return dirname(file.path);
}
