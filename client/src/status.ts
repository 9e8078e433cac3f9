import { sep } from "node:path";
import {
  Disposable,
  languages,
  type LanguageStatusItem,
  LanguageStatusSeverity,
  window,
  workspace,
} from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import type { Status, StatusParams } from "../../server/src/lsp/status";
import { activeNixEditor, NIX_DOCUMENTS } from "./nix-documents";

type Look = Pick<LanguageStatusItem, "text" | "detail" | "severity" | "command">;

const STARTING: Look = {
  text: "Nix Doc",
  detail: "starting",
  severity: LanguageStatusSeverity.Information,
  command: { title: "Show log", command: "nixDoc.showLog" },
};
const STOPPED: Look = {
  text: "Nix Doc",
  detail: "the server has stopped",
  severity: LanguageStatusSeverity.Error,
  command: { title: "Restart", command: "nixDoc.restart" },
};
const NO_NIXPKGS: Look = {
  text: "No nixpkgs found",
  detail: "lib has no docs",
  severity: LanguageStatusSeverity.Warning,
  command: { title: "Download lib", command: "nixDoc.downloadLib" },
};

/** The language status item: which nixpkgs the active file gets its docs from, and why. */
export function showStatus(client: LanguageClient): Disposable {
  const item = languages.createLanguageStatusItem("nixDoc.nixpkgs", NIX_DOCUMENTS);
  item.name = "Nix Doc";
  let latest = 0;
  const update = async (): Promise<void> => {
    const own = ++latest;
    const look = await lookOf(client);
    if (own === latest) Object.assign(item, look);
  };
  return Disposable.from(
    item,
    new Disposable(() => latest++),
    client.onDidChangeState(update),
    client.onNotification("nixDoc/statusChanged", update),
    window.onDidChangeActiveTextEditor(() => activeNixEditor() && update()),
  );
}

/** Null where the server goes away before it answers. */
export function askStatus(client: LanguageClient): Promise<Status | null> {
  const document = activeNixEditor()?.document;
  const params: StatusParams = {
    textDocument: document && client.code2ProtocolConverter.asTextDocumentIdentifier(document),
  };
  return client.sendRequest<Status | null>("nixDoc/status", params).catch(() => null);
}

/** The server's words for a download name the command line, which users of the extension may not have. */
export function originOf({ source, why }: NonNullable<Status["nixpkgs"]>): string {
  if (source === "download") return "the downloaded copy";
  const folders = workspace.workspaceFolders ?? [];
  return folders.reduce((text, { uri }) => text.replaceAll(` ${uri.fsPath}${sep}`, " "), why);
}

async function lookOf(client: LanguageClient): Promise<Look> {
  if (client.state === State.Starting) return STARTING;
  const status = client.isRunning() ? await askStatus(client) : null;
  if (!status) return STOPPED;
  const { nixpkgs } = status;
  if (!nixpkgs) return NO_NIXPKGS;
  // In the item itself, a long path would push the link out of sight.
  const tooltip = `In use: ${nixpkgs.path}`;
  return {
    text: `nixpkgs ${nixpkgs.version ?? ""}`.trim(),
    // VS Code would make a link of `[a](b)` in a folder's name.
    detail: `from ${originOf(nixpkgs)}`.replaceAll("](", "] ("),
    severity: LanguageStatusSeverity.Information,
    command:
      nixpkgs.source === "download"
        ? { title: "Update", tooltip, command: "nixDoc.downloadLib" }
        : {
            title: "Change",
            tooltip,
            command: "workbench.action.openSettings",
            arguments: ["nixDoc.nixpkgs"],
          },
  };
}
