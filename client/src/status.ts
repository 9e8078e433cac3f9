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
import type { Notice, Status, StatusParams } from "../../server/src/lsp/status";
import { activeNixEditor, NIX_DOCUMENTS } from "./nix-documents";
import { DOWNLOAD, OPEN_SETTING } from "./no-nixpkgs";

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

/** The language status item: which nixpkgs the active file gets its docs from, and a line for each notice. */
export function showStatus(client: LanguageClient, onStatus: (status: Status) => void): Disposable {
  const item = languages.createLanguageStatusItem("nixDoc.nixpkgs", NIX_DOCUMENTS);
  item.name = "Nix Doc";
  let notices: Disposable[] = [];
  const showNotices = (all: readonly Notice[]): void => {
    for (const each of notices) each.dispose();
    notices = all.map(itemFor);
  };
  let latest = 0;
  const update = async (): Promise<void> => {
    const own = ++latest;
    const status = client.isRunning() ? await askStatus(client) : null;
    if (own !== latest) return;
    Object.assign(item, status ? lookOf(status) : client.state === State.Starting ? STARTING : STOPPED);
    showNotices(status?.notices ?? []);
    if (status) onStatus(status);
  };
  return Disposable.from(
    item,
    new Disposable(() => latest++),
    new Disposable(() => showNotices([])),
    client.onDidChangeState(update),
    client.onNotification("nixDoc/statusChanged", update),
    window.onDidChangeActiveTextEditor(() => activeNixEditor() && update()),
  );
}

function itemFor({ text, detail, action }: Notice, index: number): LanguageStatusItem {
  const item = languages.createLanguageStatusItem(`nixDoc.notice${index}`, NIX_DOCUMENTS);
  return Object.assign(item, { name: "Nix Doc", text, detail: withoutLinks(detail), command: action });
}

/** VS Code would make a link of `[a](b)` in a folder's name. */
function withoutLinks(text: string): string {
  return text.replaceAll("](", "] (");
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

function lookOf({ nixpkgs, unfetchedPin }: Status): Look {
  const { Information, Warning } = LanguageStatusSeverity;
  const advice = unfetchedPin?.advice;
  if (!nixpkgs)
    return {
      text: "No nixpkgs found",
      detail: advice ?? "lib has no docs",
      severity: Warning,
      command: DOWNLOAD,
    };
  const isDownload = nixpkgs.source === "download";
  const origin = `from ${originOf(nixpkgs)}${isDownload ? ", with no options or packages" : ""}`;
  // In the item itself, a long path would push the link out of sight.
  const tooltip = `In use: ${nixpkgs.path}`;
  return {
    text: ["nixpkgs", nixpkgs.version, advice && "(not the pinned one)"].filter(Boolean).join(" "),
    detail: [withoutLinks(origin), advice].filter(Boolean).join(". "),
    severity: advice ? Warning : Information,
    command: isDownload
      ? { ...DOWNLOAD, title: "Update", tooltip }
      : { ...OPEN_SETTING, title: "Change", tooltip },
  };
}
