import type { Doc } from "../../doc/model";
import { encloses } from "../../text/span";
import { docsAlong, originOf, saysNextToNothing, type TrailDoc } from "../docs/trail-docs";
import { type Call, isCallable } from "../../evaluator/apply";
import type { DocEvaluator } from "../doc-evaluator";
import { likeliest, type Single, type Value } from "../../evaluator/values";
import { LIMITS } from "../../text/limits";
import { lenderOf, withTextsOf } from "./borrowing";
import { advertisedFormals, forwardedFormals, handoverOf } from "./forwarding";
import type { Parameter, Signature } from "./model";
import { applyDoc, attributeOf, bareParameter, declaredParameter } from "./parameters";
import { probe, type Stage } from "./probe";

interface Inquiry {
  readonly evaluator: DocEvaluator;
  /** That of the file that asks; it decides which nixpkgs the notes are about. */
  readonly folder: string;
  readonly depth: number;
}

/** The arguments that a value still takes, each with the best text for it. Undefined for no function. */
export function signatureOf(evaluator: DocEvaluator, value: Value, folder: string): Signature | undefined {
  return inquire({ evaluator, folder, depth: 0 }, value);
}

/** Texts are laid over one another, from the farthest function's to the nearest name's. */
function inquire(inquiry: Inquiry, value: Value): Signature | undefined {
  const { evaluator } = inquiry;
  const { stages, calls, result } = probe(evaluator, value);
  const parameters = stages.map(({ callee }) => declaredParameter(callee));
  const subject = stages[0]?.callee ?? likeliest(value);
  // A function that a convention supplies has no formals, and its doc's entries need attributes to match.
  if (parameters[0] && subject.kind === "native")
    parameters[0] = evaluator.notes.firstParameter(subject, parameters[0]);

  for (const [index, { callee }] of [...stages.entries()].toReversed()) {
    applyOrigins(inquiry, callee, parameters.slice(index));
    if (index > 0) applyDocs(inquiry, callee, parameters.slice(index));
  }
  for (const [index, stage] of stages.entries()) {
    const parameter = parameters[index];
    if (parameter) parameters[index] = withForwarding(inquiry, parameter, stage, calls);
  }

  const mayTakeMore = isCallable(result) !== false;
  if (mayTakeMore) parameters.push(...onlyDocumented(inquiry, subject, parameters));
  applyDocs(inquiry, subject, parameters);
  const lent = lentParameters(inquiry, subject);
  for (const [index, own] of parameters.entries()) parameters[index] = withTextsOf(own, lent, index);
  if (mayTakeMore) parameters.push(...lent.slice(parameters.length));
  if (parameters[0]) parameters[0] = evaluator.notes.firstParameter(subject, parameters[0]);
  return parameters.length > 0 ? { parameters, mayTakeMore } : undefined;
}

function lentParameters(inquiry: Inquiry, value: Single): readonly Parameter[] {
  const { evaluator, depth } = inquiry;
  const [nearest] = depth < LIMITS.wrappers ? docsAlong(evaluator, value) : [];
  const lender = nearest && lenderOf(evaluator, nearest);
  return (lender && inquire({ ...inquiry, depth: depth + 1 }, lender)?.parameters) ?? [];
}

/** The docs of the functions that `callee` is a partial application of. */
function applyOrigins(inquiry: Inquiry, callee: Single, parameters: readonly Parameter[], left = 16): void {
  const origin = left > 0 ? originOf(inquiry.evaluator, callee) : undefined;
  if (!origin) return;
  const withGiven = [declaredParameter(origin), ...parameters];
  applyOrigins(inquiry, origin, withGiven, left - 1);
  applyDocs(inquiry, origin, withGiven);
}

function applyDocs(inquiry: Inquiry, value: Single, parameters: readonly Parameter[]): void {
  for (const { doc, name, placed } of docsFor(inquiry, value).toReversed()) {
    const code = name?.parent ?? (placed && value.kind === "closure" ? value.lambda : undefined);
    applyDoc(doc, parameters, ({ lambda }) => !!code && lambda?.file === code.file && encloses(code, lambda));
  }
}

function docsFor({ evaluator, folder }: Inquiry, value: Single): TrailDoc[] {
  const docs = docsAlong(evaluator, value);
  const note = docs.every(({ doc }) => saysNextToNothing(doc))
    ? evaluator.notes.docOf(value, folder)
    : undefined;
  return note ? [...docs, { doc: note }] : docs;
}

/** Where the code is out of reach, the doc still says what follows. */
function onlyDocumented(inquiry: Inquiry, value: Single, known: readonly Parameter[]): Parameter[] {
  const doc: Doc | undefined = docsFor(inquiry, value).find((each) => each.doc.inputs.length > 0)?.doc;
  const trial = known.map((parameter) => ({
    ...parameter,
    attributes: parameter.attributes?.map((each) => ({ ...each })),
  }));
  return doc
    ? applyDoc(doc, trial, () => true).map(({ term, isName }) => bareParameter(isName ? term.text : "args"))
    : [];
}

function withForwarding(
  inquiry: Inquiry,
  declared: Parameter,
  stage: Stage,
  calls: readonly Call[],
): Parameter {
  const { evaluator, depth } = inquiry;
  const firstOf = (target: Single): Parameter | undefined =>
    depth < LIMITS.wrappers ? inquire({ ...inquiry, depth: depth + 1 }, target)?.parameters[0] : undefined;

  const handover = handoverOf(stage, calls);
  const isWanted = handover && (handover.isPlumbing || declared.description === "");
  const inner = isWanted ? firstOf(handover.target) : undefined;
  if (inner && handover?.isPlumbing) return { ...inner, lambda: declared.lambda };
  if (inner)
    return {
      ...inner,
      name: declared.name,
      lambda: declared.lambda,
      type: declared.type ?? inner.type,
      isBorrowed: true,
    };

  const advertised = stage.functor && !declared.attributes ? advertisedFormals(evaluator, stage.functor) : [];
  const attributes = [...(declared.attributes ?? advertised.map(attributeOf))];
  for (const { target, formals } of declared.acceptsMore ? forwardedFormals(evaluator, stage, calls) : []) {
    const fresh = formals.filter(({ name }) => !attributes.some((known) => known.name === name.text));
    const described = fresh.length > 0 ? firstOf(target)?.attributes : undefined;
    for (const formal of fresh) {
      const attribute = described?.find((each) => each.formal === formal) ?? attributeOf(formal);
      attributes.push({ ...attribute, isForwarded: true });
    }
  }
  return attributes.length > 0 ? { ...declared, attributes } : declared;
}
