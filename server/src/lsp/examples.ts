import {
  type CodeLens,
  type Diagnostic,
  DiagnosticSeverity,
  ErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
} from "vscode-languageserver";
import type { CheckedExample, ExampleBlock } from "../features/examples/model";
import type { Counts } from "../features/examples/summary";
import type { SyntaxFile } from "../syntax/tree";
import { touches } from "../text/span";
import type { ExtraDiagnostics } from "./diagnostics";
import type { Session } from "./session";

/** Takes a document's URI and a zero-based line of the doc. */
const RUN_EXAMPLES = "nixDoc.runExamples";

export const EXAMPLES_CAPABILITIES = {
  codeLensProvider: { resolveProvider: false },
  executeCommandProvider: { commands: [RUN_EXAMPLES] },
} satisfies ServerCapabilities;

/** A lens above each doc with examples, and the command behind it. Nothing runs before the click. */
export function serveExamples(session: Session, diagnostics: ExtraDiagnostics): void {
  const { connection, documents } = session;
  const runs = new Runs(session, diagnostics);
  connection.onCodeLens(
    session.handleDocument("codeLens", async ({ subject: { file }, document }): Promise<CodeLens[]> => {
      if (!session.isTrusted || !/example/i.test(file.text)) return [];
      return (await blocksOf(file)).flatMap(({ start, examples }) => {
        const count = examples.filter(({ obstacle }) => obstacle === undefined).length;
        const range = documents.rangeOf(file, { start, end: start });
        const title = count === 1 ? "Run example" : `Run ${count} examples`;
        const command = { title, command: RUN_EXAMPLES, arguments: [document.uri, range.start.line] };
        return count === 0 ? [] : [{ range, command }];
      });
    }),
  );
  connection.onExecuteCommand(
    session.handle(({ command, arguments: given }) => {
      const [uri, line] = Array.isArray(given) ? (given as unknown[]) : [];
      if (command !== RUN_EXAMPLES || typeof uri !== "string" || typeof line !== "number")
        throw new ResponseError(
          ErrorCodes.InvalidParams,
          `The command is ${RUN_EXAMPLES}, with a URI and a line.`,
        );
      return runs.run(uri, line);
    }),
  );
}

/** The runs under way. An edit ends those of its document, since their results would be about other text. */
class Runs {
  private readonly running = new Map<string, AbortController>();

  constructor(
    private readonly session: Session,
    private readonly diagnostics: ExtraDiagnostics,
  ) {
    session.changeListeners.push((uri) => {
      const path = uri === undefined ? "" : session.documents.pathOf(uri);
      this.running.get(path)?.abort();
      this.running.delete(path);
    });
  }

  async run(uri: string, line: number): Promise<Counts | undefined> {
    const { session, running } = this;
    const { workspace, documents } = session;
    const path = documents.pathOf(uri);
    if (!session.isTrusted) return void session.warn("Examples run only in a trusted workspace.");
    if (!workspace.settingsFor(path).features.codeLens)
      return void session.warn("The setting nixDoc.features.codeLens is off, so no examples are run.");
    const stop = running.get(path) ?? new AbortController();
    running.set(path, stop);
    const file = workspace.subject(path)?.file;
    const lines = ({ start, end }: ExampleBlock): boolean =>
      file !== undefined &&
      touches({ start: file.lines.positionAt(start).line, end: file.lines.positionAt(end).line }, line);
    const block = file && (await blocksOf(file)).findLast(lines);
    if (!file || !block) return void session.warn("There are no examples in this place.");

    const { checkExamples, NixUnusable } = await import("../workspace/nix/examples");
    const buffers = documents.all().map((document) => documents.pathOf(document.uri));
    try {
      const checked = await checkExamples(workspace, file, block.examples, { buffers, signal: stop.signal });
      return stop.signal.aborted ? undefined : await this.show(uri, file, block, checked);
    } catch (error) {
      if (error instanceof NixUnusable) session.warn(error.message);
      else if (!stop.signal.aborted) throw error;
      return undefined;
    }
  }

  private async show(
    uri: string,
    file: SyntaxFile,
    block: ExampleBlock,
    checked: readonly CheckedExample[],
  ): Promise<Counts> {
    const { countsOf, summaryOf } = await import("../features/examples/summary");
    const { connection, documents } = this.session;
    const { start, end } = documents.rangeOf(file, block);
    const ofOtherDocs = this.diagnostics
      .get(uri)
      .filter(({ range }) => range.start.line < start.line || range.start.line > end.line);
    const failures = checked
      .filter(({ status }) => status === "failed")
      .map(({ example, actual, reason }): Diagnostic => ({
        range: documents.rangeOf(file, example),
        severity: DiagnosticSeverity.Error,
        source: "nix-doc",
        code: "example-failed",
        message: [
          `This example fails: ${reason}.`,
          `Expected: ${example.expected}`,
          ...(actual === undefined ? [] : [`Actual: ${actual}`]),
        ].join("\n"),
      }));
    this.diagnostics.set(uri, [...ofOtherDocs, ...failures]);
    const skip = checked.find(({ status }) => status === "skipped");
    await connection.sendNotification(ShowMessageNotification.type, {
      type: failures.length > 0 ? MessageType.Warning : MessageType.Info,
      message: `${block.name}: ${summaryOf(checked)}${skip ? ` (${skip.reason})` : ""}.`,
    });
    return countsOf(checked);
  }
}

async function blocksOf(file: SyntaxFile): Promise<ExampleBlock[]> {
  return (await import("../features/examples/blocks")).exampleBlocksOf(file);
}
