import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { folderWith, ROOT } from "./environment";
import { bareEnvironment, CURSOR, NIXPKGS } from "./project";

export const PROGRAM = join(ROOT, "dist", "nix-doc-lsp.js");
/** V8 would optimise the parser's WebAssembly at every start, which is half the CPU time of a short run. */
const SHORT_RUN = "--liftoff-only";

/** Runs the built command line. */
export function runProgram(args, { cwd = folderWith(), env = {}, input = undefined } = {}) {
  const environment = { PATH: process.env.PATH, ...bareEnvironment(), ...env };
  return spawnSync(process.execPath, [SHORT_RUN, PROGRAM, ...args], {
    cwd,
    env: environment,
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
}

/** What a current editor can do. */
export const FULL_CLIENT = {
  workspace: {
    configuration: true,
    workspaceEdit: { documentChanges: true },
    diagnostics: { refreshSupport: true },
  },
  textDocument: {
    diagnostic: {},
    hover: { contentFormat: ["markdown"] },
    signatureHelp: {
      signatureInformation: {
        documentationFormat: ["markdown"],
        parameterInformation: { labelOffsetSupport: true },
      },
    },
    completion: {
      completionItem: {
        snippetSupport: true,
        documentationFormat: ["markdown"],
        tagSupport: { valueSet: [1] },
      },
    },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor", "source"] } },
    },
    rename: { prepareSupport: true },
  },
};

/**
 * Starts the built server on a folder, or on new files. `client.settings` answers the server's
 * questions, `client.received` lists all that it sends, and `initialize` overrides the handshake.
 */
export async function startServer(files = {}, options = {}) {
  const {
    capabilities = FULL_CLIENT,
    settings = { nixpkgs: NIXPKGS },
    env = {},
    initialize = {},
    nodeOptions = [],
  } = options;
  const root = typeof files === "string" ? files : folderWith(files);
  const [program, ...args] = options.command ?? [
    process.execPath,
    SHORT_RUN,
    ...nodeOptions,
    PROGRAM,
    "--stdio",
  ];
  const child = spawn(program, args, {
    cwd: root,
    env: { PATH: process.env.PATH, ...bareEnvironment(), ...env },
  });
  if (options.onOutput) child.stdout.on("data", options.onOutput);
  const reader = new StreamMessageReader(child.stdout);
  // Otherwise a server that is stopped in mid-message leaves a timer that keeps the tests from ending.
  reader.partialMessageTimeout = 0;
  const connection = createMessageConnection(reader, new StreamMessageWriter(child.stdin));
  const uriOf = (name) => (/^\w+:/.test(name) ? name : pathToFileURL(join(root, name)).href);
  let version = 0;
  const client = {
    root,
    child,
    connection,
    settings,
    uriOf,
    received: [],
    exited: new Promise((done) => child.on("exit", done)),
    request: (...args) => connection.sendRequest(...args),
    notify: (...args) => connection.sendNotification(...args),
    /** Opens a buffer, and gives the document and the position of its `‸`. */
    async open(name, marked) {
      const textDocument = {
        uri: uriOf(name),
        languageId: "nix",
        version: ++version,
        text: marked.replace(CURSOR, ""),
      };
      await client.notify("textDocument/didOpen", { textDocument });
      return { textDocument: { uri: textDocument.uri }, position: positionOf(marked) };
    },
    async change(name, marked) {
      const textDocument = { uri: uriOf(name), version: ++version };
      await client.notify("textDocument/didChange", {
        textDocument,
        contentChanges: [{ text: marked.replace(CURSOR, "") }],
      });
      return { textDocument: { uri: textDocument.uri }, position: positionOf(marked) };
    },
    stop() {
      connection.dispose();
      child.kill();
      // A signal is lost if it comes while a cache is being written. The end of input is not.
      child.stdin.destroy();
    },
  };
  connection.onNotification((method, params) => void client.received.push({ method, params }));
  connection.onRequest(async (method, params) => {
    client.received.push({ method, params });
    await client.settingsReady;
    const settingsFor = ({ scopeUri }) =>
      typeof client.settings === "function" ? client.settings(scopeUri) : client.settings;
    return method === "workspace/configuration" ? params.items.map(settingsFor) : null;
  });
  // A request to a server that has crashed must fail, not wait.
  connection.onClose(() => connection.dispose());
  connection.listen();

  const workspaceFolders = [{ uri: pathToFileURL(root).href, name: "root" }];
  const initializationOptions = capabilities.workspace?.configuration ? undefined : settings;
  const params = {
    processId: process.pid,
    rootUri: null,
    workspaceFolders,
    capabilities,
    initializationOptions,
  };
  client.capabilities = (await client.request("initialize", { ...params, ...initialize })).capabilities;
  await client.notify("initialized", {});
  return client;
}

/** Gives a `startServer` whose servers are stopped after each test of the suite. */
export function useServers() {
  const clients = [];
  afterEach(() => clients.splice(0).forEach((client) => client.stop()));
  return async (files = {}, options = {}) => {
    const client = await startServer(files, options);
    clients.push(client);
    return client;
  };
}

export function positionOf(marked) {
  const lines = marked.slice(0, Math.max(0, marked.indexOf(CURSOR))).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

export const hoverText = async (client, place) =>
  (await client.request("textDocument/hover", place))?.contents.value;
