import { type Command, commands, env, MarkdownString, type Memento, window } from "vscode";
import { HoverRequest, type LanguageClient, type Middleware } from "vscode-languageclient/node";
import type { HoverAnswer } from "../../server/src/lsp/hover";
import type { Status } from "../../server/src/lsp/status";

export const DOWNLOAD = { title: "Download lib", command: "nixDoc.downloadLib" };
export const OPEN_SETTING = {
  title: "Set nixpkgs path",
  // In a WSL or SSH window, the user's own settings leave out paths, which belong to the other machine.
  command: env.remoteName ? "workbench.action.openRemoteSettings" : "workbench.action.openSettings",
  arguments: [{ query: "nixDoc.nixpkgs" }],
};
const DOWNLOAD_LIMIT = "The download has lib alone, with no options or packages.";
const OFFERED = "offeredNixpkgs";

/** Once for each installation. After that, hovers and the status item make the same offer. */
export async function offerNixpkgs({ nixpkgs, unfetchedPin }: Status, memory: Memento): Promise<void> {
  if (nixpkgs || memory.get(OFFERED)) return;
  void memory.update(OFFERED, true);
  const sentences = ["No nixpkgs found, so lib, options and packages have no docs.", unfetchedPin?.advice];
  const choice = await window.showInformationMessage<Command>(
    [...sentences, DOWNLOAD_LIMIT].filter(Boolean).join(" "),
    DOWNLOAD,
    OPEN_SETTING,
  );
  if (choice) await commands.executeCommand(choice.command, ...((choice.arguments ?? []) as unknown[]));
}

/** The links are a text of their own, since the docs in a hover come from files and must run no command. */
export function hoverWithOffer(client: () => LanguageClient): Middleware["provideHover"] {
  return async (document, position, token) => {
    const { code2ProtocolConverter, protocol2CodeConverter } = client();
    const params = code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    const answer: HoverAnswer | null = await client()
      .sendRequest(HoverRequest.type, params, token)
      .catch((error: unknown) => client().handleFailedRequest(HoverRequest.type, token, error, null));
    const hover = protocol2CodeConverter.asHover(answer);
    if (answer?.lacks) hover?.contents.push(linksFor(answer.lacks));
    return hover;
  };
}

function linksFor(lacks: HoverAnswer["lacks"]): MarkdownString {
  const query = encodeURIComponent(JSON.stringify(OPEN_SETTING.arguments));
  const setting = `[${OPEN_SETTING.title}](command:${OPEN_SETTING.command}?${query})`;
  const download = `[${DOWNLOAD.title}](command:${DOWNLOAD.command}) (no options or packages)`;
  const links = new MarkdownString(lacks === "lib" ? `${download} · ${setting}` : setting);
  links.isTrusted = { enabledCommands: [DOWNLOAD.command, OPEN_SETTING.command] };
  return links;
}
