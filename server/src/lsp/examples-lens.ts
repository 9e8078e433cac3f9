import {
  type CodeLens,
  type Diagnostic,
  DiagnosticSeverity,
  ErrorCodes,
  type ExecuteCommandParams,
  MessageType,
  type Range,
  ResponseError,
  ShowMessageNotification,
} from "vscode-languageserver";
import { exampleBlocksOf, mayHoldExamples } from "../features/examples/blocks";
import type { CheckedExample, ExampleBlock } from "../features/examples/model";
import { type Counts, countsOf, summaryOfRun } from "../features/examples/summary";
import { actualResultFix } from "../features/findings/actual-result";
import { oneLine } from "../syntax/excerpt";
import type { SyntaxFile } from "../syntax/tree";
import { touches } from "../text/span";
import type { ExtraDiagnostics } from "./diagnostics";
import { RUN_EXAMPLES } from "./examples";
import type { Session } from "./session";

/** The diagnostic has the whole value. */
const WIDEST_VALUE = 120;

/** Lists the lenses, and runs the examples of the one that is clicked. Nothing runs before that. */
export class ExampleLenses {
  /** By path. An edit ends the runs of its document, since their results would be about other text. */
  private readonly running = new Map<string, AbortController>();

  constructor(
    private readonly session: Session,
    private readonly diagnostics: ExtraDiagnostics,
  ) {
    session.changeListeners.push((change) => {
      if (!change) return;
      this.running.get(change.path)?.abort();
      this.running.delete(change.path);
    });
  }

  list(file: SyntaxFile, uri: string): CodeLens[] {
    if (!mayHoldExamples(file.text)) return [];
    return exampleBlocksOf(file).flatMap(({ start, examples }) => {
      const count = examples.filter(({ obstacle }) => obstacle === undefined).length;
      const range = this.session.documents.rangeOf(file, { start, end: start });
      const title = count === 1 ? "Run example" : `Run ${count} examples`;
      const command = { title, command: RUN_EXAMPLES, arguments: [uri, range.start.line] };
      return count === 0 ? [] : [{ range, command }];
    });
  }

  async execute({ arguments: given }: ExecuteCommandParams): Promise<Counts | undefined> {
    const [uri, line] = Array.isArray(given) ? (given as unknown[]) : [];
    if (typeof uri !== "string" || typeof line !== "number") {
      const message = `${RUN_EXAMPLES} takes a URI and a line.`;
      throw new ResponseError(ErrorCodes.InvalidParams, message);
    }
    const { workspace, documents, isTrusted } = this.session;
    const path = documents.pathOf(uri);
    if (!isTrusted) return this.refuse("Examples run only in a trusted workspace.");
    if (!workspace.settingsFor(path).features.codeLens)
      return this.refuse("The setting nixDoc.features.codeLens is off, so no examples are run.");
    const file = workspace.subject(path)?.file;
    const block = file && blockAt(file, line);
    return file && block ? this.run(uri, file, block) : this.refuse("There are no examples in this place.");
  }

  private async run(uri: string, file: SyntaxFile, block: ExampleBlock): Promise<Counts | undefined> {
    const { session, running } = this;
    const { workspace, documents } = session;
    const stop = running.get(file.path) ?? new AbortController();
    running.set(file.path, stop);
    const { signal } = stop;
    const { checkExamples, NixUnusable } = await import("../workspace/nix/examples/runner");
    const buffers = documents.paths();
    const progress = session.beginProgress(`Running the examples of ${block.name}`);
    try {
      const checked = await checkExamples(workspace, file, block.examples, { buffers, signal });
      return signal.aborted ? undefined : await this.show(uri, file, block, checked);
    } catch (error) {
      if (signal.aborted) return undefined;
      if (error instanceof NixUnusable) return this.refuse(error.message);
      throw error;
    } finally {
      progress.done();
    }
  }

  private async show(
    uri: string,
    file: SyntaxFile,
    block: ExampleBlock,
    checked: readonly CheckedExample[],
  ): Promise<Counts> {
    const { connection, documents, workspace } = this.session;
    const { start, end } = documents.rangeOf(file, block);
    const ofOtherDocs = this.diagnostics
      .get(uri)
      .filter(({ diagnostic: { range } }) => range.start.line < start.line || range.start.line > end.line);
    const failures = checked
      .filter(({ status }) => status === "failed")
      .map((failure) => ({
        diagnostic: diagnosticOfFailure(documents.rangeOf(file, failure.example), failure),
        fix: actualResultFix(workspace.parser, file, failure),
      }));
    this.diagnostics.set(uri, [...ofOtherDocs, ...failures]);
    const skip = checked.find(({ status }) => status === "skipped");
    const failure = checked.find(({ status }) => status === "failed");
    const counts = `${block.name}: ${summaryOfRun(checked)}${skip ? ` (${skip.reason})` : ""}.`;
    const summary = failure ? `${counts} ${failureInBrief(failure)}` : counts;
    await connection.sendNotification(ShowMessageNotification.type, {
      type: failures.length > 0 ? MessageType.Warning : MessageType.Info,
      // VS Code makes a link of `[text](target)` in a message, and the target may be a command.
      message: summary.replaceAll("](", "] ("),
    });
    return countsOf(checked);
  }

  private refuse(message: string): undefined {
    this.session.warn(message);
    return undefined;
  }
}

function diagnosticOfFailure(range: Range, { example, actual, reason }: CheckedExample): Diagnostic {
  const message = [
    `This example fails: ${reason}.`,
    `Expected: ${example.expected}`,
    ...(actual === undefined ? [] : [`Actual: ${actual}`]),
  ].join("\n");
  return { range, severity: DiagnosticSeverity.Error, source: "nix-doc", code: "example-failed", message };
}

function failureInBrief({ example, actual, reason }: CheckedExample): string {
  const [expected, got] = [example.expected, actual].map((value) => value && oneLine(value, WIDEST_VALUE));
  return expected && got ? `Expected ${expected}, but got ${got}.` : `It fails: ${reason}.`;
}

function blockAt(file: SyntaxFile, line: number): ExampleBlock | undefined {
  const lineAt = (offset: number): number => file.lines.positionAt(offset).line;
  return exampleBlocksOf(file).findLast(({ start, end }) =>
    touches({ start: lineAt(start), end: lineAt(end) }, line),
  );
}
