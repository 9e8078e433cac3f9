#!/usr/bin/env node
import { enableCompileCache } from "./workspace/compile-cache";

const TRANSPORT = /^--(?:stdio|node-ipc|socket=\d+|pipe=.+)$/;

const args = process.argv.slice(2);
const isServer =
  args[0]?.startsWith("--") && args.some((arg) => TRANSPORT.test(arg)) && !args.includes("--help");
enableCompileCache();
// The two front ends are separate bundles, so that each loads only its own code.
if (isServer) (require("./lsp/main") as typeof import("./lsp/main")).serve();
else void (require("./cli/main") as typeof import("./cli/main")).run(args);
