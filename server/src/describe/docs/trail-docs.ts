import type { Doc } from "../../doc/model";
import type { Name } from "../../syntax/tree";
import type { DocEvaluator } from "../doc-evaluator";
import { type Closure, type Native, type Single, stepsOf, stepsSinceCall } from "../../evaluator/values";
import { lambdasOf } from "../../syntax/lambdas";
import { docOfFile, docOfLambda, docOfName, type PlacedDoc } from "./comments";

/** A doc that describes a value. `name` is the binding or `inherit` that carries it. */
export interface TrailDoc {
  readonly doc: Doc;
  readonly placed?: PlacedDoc;
  readonly name?: Name;
  readonly builtin?: string;
}

/** The docs that describe this very value, nearest to the written name first. */
export function docsAlong(evaluator: DocEvaluator, value: Single): TrailDoc[] {
  const docs: TrailDoc[] = [];
  const add = (placed: PlacedDoc | undefined, name?: Name): void => {
    if (placed && !docs.some((known) => known.doc === placed.doc))
      docs.push({ doc: placed.doc, placed, name });
  };
  const isFunction = value.kind === "closure" || value.kind === "native";
  let isInsideCall = false;
  for (const step of stepsOf(value)) {
    if (step.kind === "name") {
      const placed = docOfName(step.name);
      // What a function's code says about its own local names is no doc of its result.
      if (!isInsideCall || (isFunction && placed?.doc.dialect === "rfc145")) add(placed, step.name);
    } else if (step.kind === "call") {
      const opened =
        step.callee.kind === "closure" && opensFile(evaluator, step.callee)
          ? step.callee.lambda.file
          : undefined;
      if (opened && value.kind === "closure") add(docOfLambda(value.lambda));
      if (opened) add(docOfFile(opened));
      isInsideCall = !opened;
    } else if (step.kind === "file") add(docOfFile(step.file));
    else if (step.kind === "constant") docs.push(...builtinDocs(evaluator, step.name));
  }
  if (value.kind === "closure") add(docOfLambda(value.lambda));
  if (value.kind === "native" && value.given.length === 0) docs.push(...builtinDocs(evaluator, value.name));
  return docs;
}

/** A plain comment, or a description of one word such as "Properties.", explains too little. */
export function saysNextToNothing(doc: Doc | undefined): boolean {
  return !doc || doc.dialect === "plain" || !/\s/.test(doc.description);
}

/** The function that this one is a partial application of. */
export function originOf(evaluator: DocEvaluator, value: Single): Closure | Native | undefined {
  if (value.kind !== "closure" && value.kind !== "native") return undefined;
  const call = stepsOf(value).find((step) => step.kind === "call");
  return call && !(call.callee.kind === "closure" && opensFile(evaluator, call.callee))
    ? call.callee
    : undefined;
}

/** The names that a value is known by, nearest first, up to the call that made it. */
export function aliasesOf(value: Single): Name[] {
  return stepsSinceCall(value).flatMap((step) => (step.kind === "name" ? [step.name] : []));
}

/** Passing a file its `{ lib }` is part of importing it, and no partial application. */
function opensFile({ notes }: DocEvaluator, { lambda }: Closure): boolean {
  const isOpening = lambda.formals !== undefined || notes.isDependency(lambda.name?.text ?? "");
  return isOpening && lambdasOf(lambda.file.root)[0] === lambda;
}

function builtinDocs(evaluator: DocEvaluator, name: string): TrailDoc[] {
  const doc = evaluator.notes.builtinDoc(name);
  return doc ? [{ doc, builtin: name }] : [];
}
