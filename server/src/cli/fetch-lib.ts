import { homedir } from "node:os";
import type { Command } from "commander";
import { cacheFolder } from "../workspace/platform/cache-folder";
import { EXIT } from "./exit";
import { print, printError, Progress } from "./terminal";

export function addFetchLibCommand(program: Command): void {
  program
    .command("fetch-lib")
    .description("download nixpkgs' lib into the cache, for a machine without nixpkgs")
    .action(fetchLib);
}

async function fetchLib(): Promise<void> {
  const { downloadLib } = await import("../workspace/nixpkgs/download");
  const progress = new Progress();
  const kilobytes = (bytes: number): string => `${Math.round(bytes / 1024)} kB`;
  try {
    const path = await downloadLib({
      cacheFolder: cacheFolder(process.env, homedir()),
      onProgress: (received, total) =>
        progress.show(`Downloading: ${kilobytes(received)}${total ? ` of ${kilobytes(total)}` : ""}`),
    }).finally(() => progress.clear());
    print(`nixpkgs' lib is now at ${path}`);
  } catch (error) {
    printError((error as Error).message);
    process.exitCode = EXIT.problems;
  }
}
