// A thread that helps `check`. It has a workspace of its own, and sends its share of the results at the end.
import { parentPort, workerData } from "node:worker_threads";
import { withErrorsHeld } from "../terminal";
import type { CheckOptions } from "./command";
import { planFor } from "./plan";
import { checkShare, type Turn } from "./share";
import { requireProjectFiles, type Targets } from "./targets";

export interface Assignment {
  readonly targets: Targets;
  readonly options: CheckOptions;
  readonly turn: Turn;
}

const { targets, options, turn } = workerData as Assignment;
void planFor(targets, options).then((plan) => {
  // The main thread has reported the mistakes in project files.
  withErrorsHeld(() => requireProjectFiles(plan.workspace, targets));
  parentPort?.postMessage(checkShare(plan, turn));
});
