import { type Connection, createConnection } from "vscode-languageserver/node";

/** The connection that the command line names. `onMessage` is told as soon as bytes arrive. */
export function connect(args: readonly string[], onMessage: () => void): Connection {
  if (args.includes("--stdio") || args.includes("--node-ipc")) {
    const connection = createConnection();
    if (args.includes("--stdio")) process.stdin.on("data", onMessage);
    else process.on("message", onMessage);
    return connection;
  }
  const address = addressIn(args);
  const socket = (require("node:net") as typeof import("node:net")).connect(address);
  socket
    .on("data", onMessage)
    .on("error", ({ message }) => stop(`The editor cannot be reached: ${message}.`));
  return createConnection(socket, socket);
}

/** The protocol allows `--pipe name`, `--socket 5000` and `--socket --port=5000`, each also with `=`. The editor listens. */
function addressIn(args: readonly string[]): { path: string } | { port: number; host: string } {
  const words = args.flatMap((arg) => /^(--\w+)=(.*)$/s.exec(arg)?.slice(1) ?? arg);
  const valueOf = (flag: string): string | undefined => {
    const value = words.includes(flag) ? words[words.indexOf(flag) + 1] : undefined;
    return value?.startsWith("--") ? undefined : value;
  };
  if (words.includes("--pipe"))
    return { path: valueOf("--pipe") || stop("--pipe needs the name of a pipe.") };
  const port = Number(valueOf("--port") ?? valueOf("--socket"));
  const isPort = Number.isInteger(port) && port > 0 && port < 2 ** 16;
  return isPort ? { port, host: "127.0.0.1" } : stop("--socket needs a port from 1 to 65535.");
}

function stop(message: string): never {
  process.stderr.write(`${message}\n`);
  process.exit(2);
}
