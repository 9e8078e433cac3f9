// How a project documents what it offers. That decides how loudly the editor says that something is absent.
import { exportsOf } from "../../ecosystem/libraries/exports";
import { lambdasOf } from "../../syntax/lambdas";
import { argumentsOf } from "../inspection/arguments/described";
import { ownParameters } from "../inspection/arguments/own-parameters";
import { docOfExport, owedIn } from "../inspection/exports/functions";
import type { Finding } from "../inspection/finding";
import { onItsOwn } from "../inspection/on-its-own";
import { FileTraits, isTooLargeToCheck } from "../inspection/traits";
import type { Subject } from "../subject";

/** A doc, or the Inputs section of a doc comment. */
export type Absence = NonNullable<Finding["absent"]>;

/** For each, how many offered functions could have it, and how many do. */
export type Tally = Record<Absence, { possible: number; present: number }>;

/** A smaller project is new or small, and has no habit yet. */
const LEAST_FUNCTIONS = 10;
const SELDOM = 1 / 5;

export function tallyOf(inProject: Subject): Tally {
  const { file } = inProject;
  const mayCount = !isTooLargeToCheck(file) && new FileTraits(file).mayExportFunctions;
  const tally = { doc: { possible: 0, present: 0 }, inputs: { possible: 0, present: 0 } };
  for (const exported of mayCount ? exportsOf(file).filter(owedIn(inProject)) : []) {
    const doc = docOfExport(onItsOwn(inProject), exported)?.doc;
    tally.doc.possible++;
    if (doc) tally.doc.present++;
    if (
      doc?.dialect !== "rfc145" ||
      argumentsOf(ownParameters(lambdasOf(exported.binding.value))).length === 0
    )
      continue;
    tally.inputs.possible++;
    if (doc.sections.some(({ kind }) => kind === "inputs")) tally.inputs.present++;
  }
  return tally;
}

/** What a project with these files seldom writes. */
export function seldomWritten(tallies: readonly Tally[]): Absence[] {
  const sum = (absence: Absence, count: "possible" | "present"): number =>
    tallies.reduce((total, tally) => total + tally[absence][count], 0);
  if (sum("doc", "possible") < LEAST_FUNCTIONS) return [];
  return (["doc", "inputs"] as const).filter((each) => sum(each, "present") < SELDOM * sum(each, "possible"));
}
