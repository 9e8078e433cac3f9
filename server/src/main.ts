#!/usr/bin/env node
import { loadBundle } from "./load-bundle";

const TRANSPORT = /^--(?:stdio|node-ipc|socket=\d+|pipe=.+)$/;

const args = process.argv.slice(2);
const isServer =
  args[0]?.startsWith("--") && args.some((arg) => TRANSPORT.test(arg)) && !args.includes("--help");
// The two front ends are separate bundles, so that each loads only its own code.
if (isServer) (loadBundle("server") as typeof import("./lsp/main")).serve();
else void (loadBundle("cli") as typeof import("./cli/main")).run(args);
