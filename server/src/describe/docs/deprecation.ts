import { firstSentence } from "../../doc/markdown-text";
import { apply } from "../../evaluator/apply";
import type { DocEvaluator } from "../doc-evaluator";
import { agreed, type Single, stepsOf, UNKNOWN, type Value } from "../../evaluator/values";
import { lambdasOf, lastNameOf, resultOf, spineOf } from "../../syntax/lambdas";
import { docsAlong } from "./trail-docs";

const ADVICE = /deprecat|obsolete|renamed|removed|instead/i;

/** Why a value should not be used any more: the warning or error that it gives, or its doc's word. */
export function deprecationOf(evaluator: DocEvaluator, value: Single): string | undefined {
  if (value.kind === "failure" && ADVICE.test(value.message ?? "")) return value.message;
  const warning = warningOn(value) ?? warningWhenCalled(evaluator, value);
  if (warning !== undefined) return warning.trim();
  const section = docsAlong(evaluator, value)[0]?.doc.sections.find(({ kind }) => kind === "deprecated");
  return section && firstSentence(section.body);
}

function warningOn(value: Value): string | undefined {
  return agreed(
    value,
    (alternative) => stepsOf(alternative).find((step) => step.kind === "warning")?.message,
  );
}

/** `old = x: warn "…" (new x)` */
function warningWhenCalled(evaluator: DocEvaluator, value: Single): string | undefined {
  const lambdas = value.kind === "closure" ? lambdasOf(value.lambda) : [];
  const body = lambdas.at(-1)?.body;
  if (!body || !/^(?:warn|trace$)/.test(lastNameOf(spineOf(resultOf(body)).head) ?? "")) return undefined;
  const result = lambdas.reduce<Value>((callee) => apply(evaluator, callee, evaluator.ready(UNKNOWN)), value);
  const warning = warningOn(result);
  return ADVICE.test(warning ?? "") ? warning : undefined;
}
