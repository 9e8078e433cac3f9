// The thread that reads all modules of a system, so that requests do not wait.
import { parentPort, workerData } from "node:worker_threads";
import { loadParser } from "./assets";
import type { Task } from "./modules/off-thread";
import { finish } from "./modules/system-readings";
import { Workspace } from "./workspace";

async function run({ topic, source }: Task): Promise<void> {
  const workspace = new Workspace(await loadParser(), {
    env: process.env,
    report: () => undefined,
    onError: (error) => {
      throw error;
    },
  });
  parentPort?.postMessage(JSON.stringify(finish(workspace.modules.indexOf(source).read(topic))));
}

void run(workerData as Task);
