import type { SyntaxFile } from "../syntax/tree";
import type { FileSystem } from "../text/files";

/** All that evaluation may ask of the world. Whoever provides it drops the evaluator when an answer changes. */
export interface Host {
  readonly files: FileSystem;
  syntaxOf(path: string): SyntaxFile | undefined;
  /** For `readFile`. Undefined for a file that is large, or lies outside the project and what it depends on. */
  readData(path: string): string | undefined;
  /** Where `<name>` leads. */
  searchPath(name: string): string | undefined;
  /** Files of the workspace that may name `path`, nearest first. */
  referrersOf(path: string): readonly string[];
}
