import {
  type Diagnostic,
  type DiagnosticOptions,
  DiagnosticSeverity,
  DiagnosticTag,
  type DocumentDiagnosticParams,
  type PublishDiagnosticsParams,
} from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Fix, Severity } from "../features/inspection/finding";
import type { SyntaxFile } from "../syntax/tree";
import { docFindingsIn } from "../workspace/findings/in-editor";
import { isRule, type RatedFinding, rulesPage } from "../workspace/findings/findings";
import { Diagnoser } from "./diagnoser";
import type { Session } from "./session";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Diagnostics are pulled by a client that can be asked to pull again, and pushed to any other. */
export function serveDiagnostics(session: Session): { diagnoser: Diagnoser; extra: ExtraDiagnostics } {
  const { connection, documents, workspace } = session;
  const isPulled = diagnosticOptions(session) !== undefined;
  /** What the client has for each document. There is none while it waits for an answer. */
  const delivered = new Map<string, string>();
  const diagnosticsOf = (path: string, findings = diagnoser.findingsOf(path)): Diagnostic[] => {
    const file = workspace.sources.syntaxOf(path);
    const found = file ? findings.map((each) => diagnosticOf(session, file, each)) : [];
    return [...found, ...extra.get(documents.uriOf(path)).map(({ diagnostic }) => diagnostic)];
  };
  const push = (params: PublishDiagnosticsParams): void =>
    void connection.sendDiagnostics(params).catch(() => undefined);

  const deliver = (path: string): void => {
    if (isPulled && !delivered.has(path)) return;
    const { uri, version } = documents.versionOf(path);
    const diagnostics = diagnosticsOf(path);
    const state = JSON.stringify(isPulled ? diagnostics : [version, diagnostics]);
    if (delivered.get(path) === state) return;
    delivered.set(path, state);
    if (isPulled) workspace.schedule.after("refresh", 0, () => connection.languages.diagnostics.refresh());
    else push({ uri, version: version ?? undefined, diagnostics });
  };
  const diagnoser = new Diagnoser(session, deliver);
  const extra = new ExtraDiagnostics(session, deliver);
  session.changeListeners.push((change) => {
    if (change?.kind === "closed" && delivered.delete(change.path) && !isPulled)
      push({ uri: change.uri, diagnostics: [] });
  });

  const pull = session.handle(async ({ textDocument: { uri } }: DocumentDiagnosticParams) => {
    const path = documents.pathOf(uri);
    if (!documents.get(uri))
      return diagnosticsOf(path, await workspace.schedule.run(docFindingsIn(workspace, path)));
    if (isPulled) delivered.delete(path);
    // A client that pulls though it was not offered to cannot be told when the marks are ready.
    await diagnoser.whenDiagnosed(path, isPulled || diagnoser.isTyping ? "docs" : "marks");
    const diagnostics = diagnosticsOf(path);
    if (isPulled) delivered.set(path, JSON.stringify(diagnostics));
    return diagnostics;
  });
  connection.languages.diagnostics.on(async (params, token) => ({
    kind: "full",
    items: (await pull(params, token)) ?? [],
  }));
  return { diagnoser, extra };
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

/** Failed examples. They go when their document changes. */
export class ExtraDiagnostics {
  private readonly byPath = new Map<string, readonly ExtraDiagnostic[]>();

  constructor(
    private readonly session: Session,
    private readonly deliver: (path: string) => void,
  ) {
    session.changeListeners.push((change) => change && this.byPath.delete(change.path));
  }

  get(uri: string): readonly ExtraDiagnostic[] {
    return this.byPath.get(this.session.documents.pathOf(uri)) ?? [];
  }

  set(uri: string, diagnostics: readonly ExtraDiagnostic[]): void {
    if (!this.session.documents.get(uri)) return;
    this.byPath.set(this.session.documents.pathOf(uri), diagnostics);
    this.deliver(this.session.documents.pathOf(uri));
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
