#!/usr/bin/env node
import { restartIfLimited } from "./cli/address-space";
import { enableCompileCache } from "./workspace/platform/compile-cache";

const TRANSPORT = /^--(?:stdio$|node-ipc$|(?:socket|port|pipe)(?:=|$))/;

const args = process.argv.slice(2);
const isServer =
  args[0]?.startsWith("--") && args.some((arg) => TRANSPORT.test(arg)) && !args.includes("--help");
// The channel of `--node-ipc` cannot be handed on to another process.
if (args.includes("--node-ipc") || !restartIfLimited()) {
  enableCompileCache();
  // The two front ends are separate bundles, so that each loads only its own code.
  if (isServer) (require("./lsp/main") as typeof import("./lsp/main")).serve(args);
  else void (require("./cli/main") as typeof import("./cli/main")).run(args);
}
