import { commands, type ExtensionContext, type LogOutputChannel, window, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { version } from "../../package.json";
import { downloadLib } from "./download-lib";
import { insertStub } from "./insert-stub";
import { addKeywordsToWords } from "./keywords";
import { NIX_DOCUMENTS } from "./nix-documents";
import { hoverWithOffer, offerNixpkgs } from "./no-nixpkgs";
import { RULE_LINKS } from "./rule-links";
import { searchFunctions } from "./search-functions";
import { showStatus } from "./status";
import { correctTyping } from "./typing/corrections";

interface Server {
  readonly client: LanguageClient;
  stop(): Promise<void>;
}

/** A promise, so that commands and further restarts wait for a restart under way. */
let server: Promise<Server>;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("Nix Doc", { log: true });
  const start = (): Promise<Server> => startServer(context, log);
  const restart = (): void => {
    server = deactivate().then(start);
  };
  const withClient = (command: (client: LanguageClient) => unknown) => async (): Promise<unknown> =>
    command((await server).client);

  server = start();
  context.subscriptions.push(
    log,
    addKeywordsToWords(),
    correctTyping(log),
    commands.registerCommand("nixDoc.insertStub", withClient(insertStub)),
    commands.registerCommand("nixDoc.searchFunctions", withClient(searchFunctions)),
    commands.registerCommand("nixDoc.downloadLib", withClient(downloadLib)),
    commands.registerCommand("nixDoc.restart", restart),
    commands.registerCommand("nixDoc.showLog", () => log.show()),
    workspace.onDidGrantWorkspaceTrust(restart),
  );
}

export async function deactivate(): Promise<void> {
  await (await server).stop();
}

/** Each start has a client of its own, since one that has failed to start never tries again. */
async function startServer(context: ExtensionContext, log: LogOutputChannel): Promise<Server> {
  const client: LanguageClient = new LanguageClient(
    "nixDoc",
    "Nix Doc",
    // With a module and no runtime, the server runs on VS Code's own Node.
    { module: context.asAbsolutePath("dist/nix-doc-lsp.js"), transport: TransportKind.ipc },
    {
      documentSelector: NIX_DOCUMENTS,
      outputChannel: log,
      middleware: {
        ...RULE_LINKS,
        provideHover: hoverWithOffer(() => client),
      },
      initializationOptions: { workspaceTrusted: workspace.isTrusted, offersNixpkgs: true },
    },
  );
  client.registerFeature({
    fillClientCapabilities: (capabilities) => void (capabilities.experimental = { opensCompletion: true }),
    initialize: () => undefined,
    getState: () => ({ kind: "static" }),
    clear: () => undefined,
  });
  log.info(`Starting nix-doc-lsp ${version} on Node ${process.versions.node}`);
  const status = showStatus(client, (found) => void offerNixpkgs(found, context.globalState));
  // The client reports its own failures, and kills a server that does not stop when asked.
  const reported = (): void => undefined;
  await client.start().catch(reported);
  return {
    client,
    async stop() {
      status.dispose();
      await client.dispose().catch(reported);
    },
  };
}
