import { lambdasOf } from "../../semantics/lambdas";
import type { Subject } from "../subject";
import { docOfExport, exportedFunctions } from "./exported-functions";

export interface Count {
  documented: number;
  total: number;
}

export interface Coverage {
  readonly functions: Count;
  readonly arguments: Count;
}

/** How many of the exported functions, and of their arguments, are documented. */
export function coverageOf(subject: Subject): Coverage {
  const coverage = { functions: { documented: 0, total: 0 }, arguments: { documented: 0, total: 0 } };
  for (const exported of exportedFunctions(subject)) {
    const doc = docOfExport(exported)?.doc;
    count(coverage.functions, doc !== undefined);
    for (const { name } of lambdasOf(exported.binding.value))
      count(coverage.arguments, doc?.inputs.some(({ term }) => term.text === name?.text) ?? false);
  }
  return coverage;
}

function count(counter: Count, isDocumented: boolean): void {
  counter.total++;
  if (isDocumented) counter.documented++;
}
