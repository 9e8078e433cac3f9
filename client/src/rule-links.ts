import { type Diagnostic, workspace } from "vscode";
import type { Middleware } from "vscode-languageclient/node";

/** VS Code follows a link into a file only as far as a line number, so a rule's anchor becomes one. */
export const RULE_LINKS: Middleware = {
  async provideDiagnostics(document, previous, token, next) {
    const report = await next(document, previous, token);
    if (report && "items" in report) await Promise.all(report.items.map(relink));
    return report;
  },
};

let pageLines: Thenable<string[]> | undefined;

async function relink({ code }: Diagnostic): Promise<void> {
  if (typeof code !== "object") return;
  pageLines ??= workspace.fs.readFile(code.target.with({ fragment: "" })).then(
    (bytes) => new TextDecoder().decode(bytes).split(/\r?\n/),
    () => [],
  );
  const index = (await pageLines).findIndex((line) => line.replaceAll("`", "") === `## ${code.value}`);
  if (index >= 0) code.target = code.target.with({ fragment: `L${index + 1}` });
}
