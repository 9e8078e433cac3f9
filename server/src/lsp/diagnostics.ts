import {
  type Diagnostic,
  type DiagnosticOptions,
  DiagnosticSeverity,
  DiagnosticTag,
  type DocumentDiagnosticParams,
} from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Fix, Severity } from "../features/inspection/finding";
import type { SyntaxFile } from "../syntax/tree";
import { isRule, type RatedFinding, rulesPage } from "../workspace/findings";
import { pushDiagnostics, refreshPulledDiagnostics } from "./diagnostics-delivery";
import { findingsShown, PulledFindings } from "./doc-findings";
import { Marks } from "./marks";
import type { Session } from "./session";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Diagnostics are pulled by a client that can be asked to pull again, and pushed to any other. */
export function serveDiagnostics(session: Session): ExtraDiagnostics {
  const { connection, documents, workspace } = session;
  const diagnosticsOf = (uri: string): Diagnostic[] => {
    const subject = workspace.subject(documents.pathOf(uri));
    if (!subject) return [];
    const findings = pulled?.of(subject) ?? findingsShown(session, subject);
    const found = [...findings, ...extra.marks.of(subject.file)].map((each) =>
      diagnosticOf(session, subject.file, each),
    );
    return [...found, ...extra.get(uri).map(({ diagnostic }) => diagnostic)];
  };
  const isPulled = diagnosticOptions(session) !== undefined;
  const redeliver = isPulled ? refreshPulledDiagnostics(session) : pushDiagnostics(session, diagnosticsOf);
  const pulled = isPulled ? new PulledFindings(session, redeliver) : undefined;
  const extra = new ExtraDiagnostics(session, redeliver);

  const pull = session.handle(async ({ textDocument: { uri } }: DocumentDiagnosticParams) => {
    // A client that pulls though it was not offered to cannot be told when the marks are ready.
    if (!isPulled) await extra.marks.firstOf(documents.pathOf(uri));
    return diagnosticsOf(uri);
  });
  connection.languages.diagnostics.on(async (params, token) => ({
    kind: "full",
    items: (await pull(params, token)) ?? [],
  }));
  return extra;
}

export function diagnosticOptions({ client }: Session): DiagnosticOptions | undefined {
  // Without a refresh, a client would never learn of a failed example or of a change in another file.
  return client.textDocument?.diagnostic && client.workspace?.diagnostics?.refreshSupport
    ? { identifier: "nix-doc", interFileDependencies: true, workspaceDiagnostics: false }
    : undefined;
}

export interface ExtraDiagnostic {
  readonly diagnostic: Diagnostic;
  readonly fix: Fix | undefined;
}

/** What arrives after the doc findings: marks on uses, and failed examples, which go when their document changes. */
export class ExtraDiagnostics {
  readonly marks: Marks;
  private readonly byPath = new Map<string, readonly ExtraDiagnostic[]>();

  constructor(
    private readonly session: Session,
    private readonly redeliver: () => void,
  ) {
    this.marks = new Marks(session, redeliver);
    session.changeListeners.push((uri) => {
      if (uri !== undefined) this.byPath.delete(session.documents.pathOf(uri));
    });
  }

  get(uri: string): readonly ExtraDiagnostic[] {
    return this.byPath.get(this.session.documents.pathOf(uri)) ?? [];
  }

  set(uri: string, diagnostics: readonly ExtraDiagnostic[]): void {
    if (!this.session.documents.get(uri)) return;
    this.byPath.set(this.session.documents.pathOf(uri), diagnostics);
    this.redeliver();
  }
}

export function diagnosticOf(session: Session, file: SyntaxFile, finding: RatedFinding): Diagnostic {
  const { client, documents } = session;
  const { code, message, related } = finding;
  // Before version 3.18 of the protocol, only `publishDiagnostics` says what a diagnostic may hold.
  const takes = { ...client.textDocument?.publishDiagnostics, ...client.textDocument?.diagnostic };
  const diagnostic: Diagnostic = {
    range: documents.rangeOf(file, finding),
    severity: SEVERITIES[finding.severity],
    source: "nix-doc",
    code,
    message,
  };
  if (finding.isDeprecation && takes.tagSupport?.valueSet.includes(DiagnosticTag.Deprecated))
    diagnostic.tags = [DiagnosticTag.Deprecated];
  if (takes.codeDescriptionSupport && isRule(code))
    diagnostic.codeDescription = { href: URI.file(rulesPage()).with({ fragment: code }).toString() };
  if (takes.relatedInformation && related.length > 0) {
    diagnostic.relatedInformation = related.map((other) => ({
      location: { uri: documents.uriOf(file.path), range: documents.rangeOf(file, other) },
      message: other.message,
    }));
  }
  return diagnostic;
}
