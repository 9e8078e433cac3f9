import type { Fix, Severity } from "../../features/inspection/finding";
import type { SyntaxFile } from "../../syntax/tree";
import { sliceOf, type Span } from "../../text/span";
import type { RatedFinding } from "../../workspace/findings/findings";
import { type Excerpt, excerptAt } from "./excerpt";
import { nameFrom } from "./targets";

export const UNREADABLE_FILE = "unreadable-file";

/** From 1, with columns in UTF-16 units and an exclusive end. */
export interface LineRange {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** What tells a finding from the others of its file, wherever it moves and however it is worded. */
export interface Identity {
  readonly code: string;
  /** The attribute path of its binding. */
  readonly binding: string;
  /** The start of what it points at. */
  readonly text: string;
}

/** A finding as the formats need it. It holds on to nothing of its file. */
export interface Problem extends LineRange, Identity {
  /** From the current folder. */
  readonly file: string;
  readonly severity: Severity;
  readonly message: string;
  readonly related: readonly (LineRange & { readonly message: string })[];
  readonly excerpt: Excerpt | undefined;
  readonly fixKinds: readonly Fix["kind"][];
}

const LONGEST_TEXT = 60;

export function problemOf(file: SyntaxFile, finding: RatedFinding): Problem {
  const { severity, message, related } = finding;
  // A copy, since a slice of a text keeps all of it in memory.
  return structuredClone({
    file: nameFrom(process.cwd(), file.path),
    ...placeOf(file, finding),
    ...identityOf(file, finding),
    severity,
    message,
    related: related.map((other) => ({ ...placeOf(file, other), message: other.message })),
    excerpt: excerptAt(file, finding),
    // Writing a stub means evaluating the function, which is too much for a count.
    fixKinds: finding.code === "missing-doc" ? ["stub"] : finding.fixes().map(({ kind }) => kind),
  });
}

export function identityOf(file: SyntaxFile, finding: RatedFinding): Identity {
  const firstLine = /^.*/.exec(sliceOf(file.text, finding))?.[0] ?? "";
  const text = firstLine.replace(/\s+/g, " ").trim().slice(0, LONGEST_TEXT);
  return { code: finding.code, binding: finding.owner?.path ?? "", text };
}

export function unreadableProblem(path: string, message: string): Problem {
  return {
    file: nameFrom(process.cwd(), path),
    line: 1,
    column: 1,
    endLine: 1,
    endColumn: 1,
    code: UNREADABLE_FILE,
    binding: "",
    text: "",
    severity: "error",
    message,
    related: [],
    excerpt: undefined,
    fixKinds: [],
  };
}

export function countOf(problems: readonly Problem[], wanted: Severity): number {
  return problems.filter(({ severity }) => severity === wanted).length;
}

function placeOf({ lines }: SyntaxFile, span: Span): LineRange {
  const start = lines.positionAt(span.start);
  const end = lines.positionAt(span.end);
  return {
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}
