import { randomUUID } from "node:crypto";
import { ProgressLocation, window } from "vscode";
import { type LanguageClient, WorkDoneProgress } from "vscode-languageclient/node";
import type { Download } from "../../server/src/lsp/status";
import { askStatus, originOf } from "./status";

export async function downloadLib(client: LanguageClient): Promise<void> {
  const options = { title: "Downloading nixpkgs lib", location: ProgressLocation.Notification };
  const download = await window.withProgress({ ...options, cancellable: true }, async (progress, token) => {
    const workDoneToken = randomUUID();
    const reports = client.onProgress(WorkDoneProgress.type, workDoneToken, ({ message }) =>
      progress.report({ message }),
    );
    try {
      return await client.sendRequest<Download | null>("nixDoc/downloadLib", { workDoneToken }, token);
    } catch (error) {
      if (!token.isCancellationRequested) void window.showErrorMessage((error as Error).message);
      return null;
    } finally {
      reports.dispose();
    }
  });
  if (!download) return;
  const nixpkgs = (await askStatus(client))?.nixpkgs;
  void window.showInformationMessage(
    nixpkgs && nixpkgs.path !== download.path
      ? `Downloaded nixpkgs lib for projects that have none. This one keeps using ${originOf(nixpkgs)}.`
      : "Downloaded nixpkgs lib. Its docs are ready. Options and packages need a whole nixpkgs.",
  );
}
