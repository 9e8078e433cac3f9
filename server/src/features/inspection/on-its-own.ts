import { ecosystemEvaluator } from "../../ecosystem/conventions";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { NO_PROJECT } from "../../ecosystem/modules/no-modules";
import type { Subject } from "../subject";

/**
 * The file as read without its callers and without the project's modules. Those are found in the
 * background, and a finding should neither wait for them nor change when they arrive.
 */
export function onItsOwn({ evaluator, file }: Subject): Subject {
  const make = (): EcosystemEvaluator =>
    ecosystemEvaluator({
      ...evaluator.host,
      ...NO_PROJECT,
    });
  return { file, evaluator: evaluator.remember(onItsOwn, undefined, make) };
}
