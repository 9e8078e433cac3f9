import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { folderWith } from "../support/environment";
import { startServer } from "../support/program";
import { cpuOf, until } from "./measure";

export const HOVER = "textDocument/hover";

export function ourServer({ node, program }, nixpkgs, root = folderWith(), HOME = folderWith()) {
  return startServer(root, { command: [node, program, "--stdio"], settings: { nixpkgs }, env: { HOME } });
}

/** Undefined where nil was not found. */
export async function nilServer({ nil }, root = folderWith()) {
  return nil && Object.assign(await startServer(root, { command: [nil], settings: {} }), { isNil: true });
}

/** nil is timed whatever it answers. Ours must answer. */
export async function ask(client, method, params) {
  const answer = await client
    .request(method, params)
    .catch((error) => (client.isNil ? null : Promise.reject(error)));
  assert.ok(client.isNil || answer, `${method} gave nothing`);
  return answer;
}

export const emptyRequest = (client) => client.request("bench/nothing", {}).catch(() => {});

/** Waits for the work that opening a file sets off once, such as its marks. A look at the disk may take one tick. */
export async function rested({ child }) {
  await until("the server to rest", async () => {
    const before = cpuOf(child.pid);
    await sleep(1500);
    return cpuOf(child.pid) - before <= 10;
  });
}

export async function stop(client) {
  client?.stop();
  await client?.exited;
}
