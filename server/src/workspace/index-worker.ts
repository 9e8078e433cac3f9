// The process that reads all modules of a system, so that requests do not wait. It ends with the server.
import { constants, setPriority } from "node:os";
import { loadParser } from "./assets";
import { keepHeapSmall } from "./engine";
import type { Task } from "./modules/system/in-child";
import { Workspace } from "./workspace";

async function run({ topic, source }: Task): Promise<void> {
  const workspace = new Workspace(await loadParser(), {
    env: process.env,
    report: () => undefined,
    onError: (error) => {
      throw error;
    },
  });
  keepHeapSmall();
  process.send?.(await workspace.background.run(workspace.modules.indexOf(source).read(topic)));
}

process.on("disconnect", () => process.exit());
try {
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // The priority is lower already.
}
void run(JSON.parse(process.argv[2] ?? "") as Task);
