import {
  type ClientCapabilities,
  type CodeAction,
  type CodeActionOptions,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { editsBetween } from "../features/findings/fix-all";
import type { Fix } from "../features/inspection/finding";
import { stubActionAt } from "../features/inspection/stub-action";
import { suppressionFixes } from "../features/findings/suppression-actions";
import { snippetEdit } from "../features/tab-stops";
import type { SyntaxFile } from "../syntax/tree";
import { LIMITS } from "../text/limits";
import { meets, type Span } from "../text/span";
import { docFindingsIn } from "../workspace/findings/in-editor";
import { fixedVersion, type RatedFinding } from "../workspace/findings/findings";
import { finish } from "../workspace/schedule";
import type { Diagnoser } from "./diagnoser";
import { diagnosticOf, type ExtraDiagnostics } from "./diagnostics";
import { spanIn } from "./documents";
import { renameActions } from "./rename";
import type { DocumentRequest, Session } from "./session";

const APPLY_EDIT = "nixDoc.applyEdit";

const { QuickFix, Refactor, SourceFixAll } = CodeActionKind;

/** Quick fixes, `source.fixAll`, and the stub as a refactoring and as `nixDoc/insertStub`. */
export function serveCodeActions(session: Session, diagnoser: Diagnoser, extra: ExtraDiagnostics): void {
  const { connection, client, documents } = session;
  const needsCommands = !takesLiterals(client);
  if (needsCommands)
    session.commands.set(APPLY_EDIT, (params) =>
      connection.workspace.applyEdit(params.arguments?.[0] as WorkspaceEdit),
    );
  const answer = session.handleDocument("codeActions", (question: DocumentRequest<CodeActionParams>) =>
    actionsFor(session, question, diagnoser.findingsOf(question.subject.file.path), extra).map((action) =>
      needsCommands
        ? (action.command ?? { title: action.title, command: APPLY_EDIT, arguments: [action.edit] })
        : action,
    ),
  );
  connection.onCodeAction(
    session.handle(async (params: CodeActionParams, token) => {
      const path = documents.pathOf(params.textDocument.uri);
      const { version } = documents.versionOf(path);
      // Editors ask by themselves after every keystroke, and that must not set off the rules.
      if (params.context.triggerKind !== CodeActionTriggerKind.Automatic) diagnoser.hurry(path);
      await diagnoser.whenDiagnosed(path, "docs");
      return documents.versionOf(path).version === version ? answer(params, token) : null;
    }),
  );
  connection.onRequest(
    "nixDoc/insertStub",
    session.handleDocument(undefined, (question: DocumentRequest<TextDocumentPositionParams>) => {
      const { subject, document, params } = question;
      const stub = stubActionAt(subject, document.offsetAt(params.position));
      return stub && editOf(session, subject.file, stub);
    }),
  );
}

export function codeActionOptions(client: ClientCapabilities): CodeActionOptions | true {
  return takesLiterals(client) ? { codeActionKinds: [QuickFix, Refactor, SourceFixAll] } : true;
}

function takesLiterals({ textDocument }: ClientCapabilities): boolean {
  return textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}

function actionsFor(
  session: Session,
  question: DocumentRequest<CodeActionParams>,
  shown: readonly RatedFinding[],
  extra: ExtraDiagnostics,
): CodeAction[] {
  const { subject, document, params } = question;
  const { file } = subject;
  const { only, triggerKind } = params.context;
  const wants = (kind: string): boolean =>
    !only?.length || only.some((outer) => outer === "" || `${kind}.`.startsWith(`${outer}.`));
  const span = spanIn(document, params.range);
  const action = (kind: string, fix: Fix, finding?: RatedFinding): CodeAction => ({
    title: fix.title,
    kind,
    diagnostics: finding && [diagnosticOf(session, file, finding)],
    edit: editOf(session, file, fix),
  });

  const findings = wants(QuickFix) ? findingsAt(question, span, shown) : [];
  const fixes = findings.flatMap((finding) =>
    finding.fixes().map((fix, index) => ({
      ...action(QuickFix, fix, finding),
      ...(index === 0 && { isPreferred: true }),
    })),
  );
  const extraFixes = (wants(QuickFix) ? extra.get(document.uri) : []).flatMap(({ diagnostic, fix }) =>
    fix && meets(spanIn(document, diagnostic.range), span)
      ? { ...action(QuickFix, fix), diagnostics: [diagnostic] }
      : [],
  );
  const suppressions = findings.flatMap((finding) =>
    suppressionFixes(file, finding).map((fix) => action(QuickFix, fix, finding)),
  );
  const stub = wants(Refactor) ? stubActionAt(subject, span.start) : undefined;
  // Fixing everything takes several rounds, which a mere move of the cursor should not cost.
  const isAsked = Boolean(only?.length) || triggerKind !== CodeActionTriggerKind.Automatic;
  const all = isAsked && wants(SourceFixAll) ? fixOfAll(session, question) : undefined;
  return withoutRepeats([
    ...fixes,
    ...extraFixes,
    ...(stub ? [action(Refactor, stub)] : []),
    ...(wants(Refactor) ? renameActions(session, subject.file, span.start) : []),
    ...(all ? [action(SourceFixAll, all)] : []),
    ...suppressions,
  ]);
}

/** Placeholders become tab stops where the client takes a snippet in an edit. */
function editOf(session: Session, file: SyntaxFile, { kind, edits }: Fix): WorkspaceEdit {
  const snippet = kind === "stub" && session.takesSnippetEdits ? snippetEdit(file.text, edits) : undefined;
  return snippet ? session.snippetEdit(file, snippet) : session.workspaceEdit(file, edits);
}

/** Those that the client names come first, so that its preferred fix is for one of them. */
function findingsAt(
  { document, params }: DocumentRequest<CodeActionParams>,
  span: Span,
  all: readonly RatedFinding[],
): RatedFinding[] {
  const isNamed = (finding: RatedFinding): boolean =>
    params.context.diagnostics.some(
      ({ code, range }) => code === finding.code && spanIn(document, range).start === finding.start,
    );
  const others = all.filter((finding) => meets(finding, span) && !isNamed(finding));
  return [...all.filter(isNamed), ...others].slice(0, LIMITS.fixedFindings);
}

function fixOfAll({ workspace }: Session, { subject }: DocumentRequest<CodeActionParams>): Fix | undefined {
  const { file } = subject;
  const find = (): RatedFinding[] => finish(docFindingsIn(workspace, file.path));
  const fixed = fixedVersion(workspace, { file, findings: find() }, ["safe"], find);
  if (fixed.applied === 0) return undefined;
  return { title: "Apply all safe doc fixes", edits: editsBetween(file.text, fixed.file.text), kind: "safe" };
}

function withoutRepeats(actions: readonly CodeAction[]): CodeAction[] {
  const seen = new Set<string>();
  return actions.filter(({ title, edit }) => {
    const key = JSON.stringify([title, edit]);
    return !seen.has(key) && seen.add(key);
  });
}
