import { ecosystemEvaluator } from "../../ecosystem/conventions";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { NO_PROJECT } from "../../ecosystem/modules/no-modules";
import type { Subject } from "../subject";

/** The file as evaluated without its callers and the project's modules, which are slow to read. Texts can still be searched. */
export function onItsOwn({ evaluator, file }: Subject): Subject {
  const { host } = evaluator;
  const make = (): EcosystemEvaluator =>
    ecosystemEvaluator({
      ...host,
      ...NO_PROJECT,
      filesHolding: (path, text) => host.filesHolding(path, text),
    });
  return { file, evaluator: evaluator.remember(onItsOwn, undefined, make) };
}
