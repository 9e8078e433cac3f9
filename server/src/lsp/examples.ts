import type { ExtraDiagnostics } from "./diagnostics";
import type { ExampleLenses } from "./examples-lens";
import type { Session } from "./session";

/** Takes a document's URI and a zero-based line of the doc. */
export const RUN_EXAMPLES = "nixDoc.runExamples";

/** A lens above each doc with examples, and the command behind it. Their code loads on first use. */
export function serveExamples(session: Session, diagnostics: ExtraDiagnostics): void {
  let loaded: Promise<ExampleLenses> | undefined;
  const lenses = (): Promise<ExampleLenses> =>
    (loaded ??= import("./examples-lens").then((module) => new module.ExampleLenses(session, diagnostics)));
  session.connection.onCodeLens(
    session.handleDocument("codeLens", async ({ subject, document }) =>
      session.isTrusted ? (await lenses()).list(subject.file, document.uri) : [],
    ),
  );
  session.commands.set(RUN_EXAMPLES, async (params) => (await lenses()).execute(params));
}
