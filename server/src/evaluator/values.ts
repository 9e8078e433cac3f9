import type { AttrSet, Lambda, Name, Node, SyntaxFile } from "../syntax/tree";
import { LIMITS } from "../text/limits";
import type { Attrs } from "./attrs";
import type { Env } from "./env";
import type { Evaluator } from "./evaluator";
import type { Thunk } from "./thunk";

export type Value = Single | Alternatives;
export type Single = Unknown | Data | Failure | Scalar | ListValue | SetValue | Closure | Native;

/** Every value remembers how it was reached, nearest step first. That is how it finds its doc. */
interface Traced {
  readonly trail?: Trail | undefined;
  /** True for a function of `defaults` in `defaults // overrides`, where `overrides` is not known. */
  readonly mayBeReplaced?: boolean;
}

export interface Trail {
  readonly step: Step;
  readonly next: Trail | undefined;
}

export type Step =
  | { readonly kind: "name"; readonly name: Name }
  | CallStep
  | { readonly kind: "file"; readonly file: SyntaxFile }
  | { readonly kind: "constant"; readonly name: string }
  /** A name that a convention gave to the value, to recognise it later. */
  | { readonly kind: "label"; readonly name: string }
  | { readonly kind: "warning"; readonly message: string };

export interface CallStep {
  readonly kind: "call";
  readonly callee: Closure | Native;
  readonly argument: Thunk;
  /** The application in the code; none where a builtin made the call. */
  readonly site: Node | undefined;
}

export interface Unknown extends Traced {
  readonly kind: "unknown";
  /** Kept where it matters which member of something unknown this is. */
  readonly selection?: Selection;
  /** Set on a trial argument: the attributes that it has wherever it is used as a set. */
  readonly attrs?: Attrs;
}

/** `a.b.c`, where `a` is not known. */
export interface Selection {
  /** Whatever a convention needs to recognise `a`. It may know some members, or what interpolation makes of them. */
  readonly from: {
    memberAt?(path: Selection["path"]): Value | undefined;
    textOf?(path: Selection["path"]): string | undefined;
  };
  /** An undefined name is one that is not known. */
  readonly path: readonly (string | undefined)[];
  /** A search for the member at a path, for where it is worth one. */
  readonly find?: (path: Selection["path"]) => Value | undefined;
}

/** Unknown, but surely no function. */
export interface Data extends Traced {
  readonly kind: "data";
}

/** What `throw` and `abort` give. */
export interface Failure extends Traced {
  readonly kind: "failure";
  readonly message: string | undefined;
}

/** `value` is undefined where only the type is known. */
export type Scalar = Traced &
  (
    | { readonly kind: "string"; readonly value?: string | undefined; readonly sketch?: string }
    | { readonly kind: "path"; readonly value?: string | undefined }
    | { readonly kind: "number"; readonly value?: number | undefined; readonly isFloat?: boolean }
    | { readonly kind: "bool"; readonly value?: boolean | undefined }
    | { readonly kind: "null"; readonly value: null }
  );

export interface ListValue extends Traced {
  readonly kind: "list";
  readonly items: readonly Thunk[];
  /** False where `items` only says what the list may hold. */
  readonly complete: boolean;
}

export interface SetValue extends Traced {
  readonly kind: "set";
  readonly attrs: Attrs;
  /** The `{ … }` that gave it, where one did. */
  readonly literal?: AttrSet;
}

export interface Closure extends Traced {
  readonly kind: "closure";
  readonly lambda: Lambda;
  readonly env: Env;
}

/** A builtin, or a function that a convention supplies, with the arguments given so far. */
export interface Native extends Traced {
  readonly kind: "native";
  readonly name: string;
  readonly parameters: readonly string[];
  readonly run: Primitive;
  readonly given: readonly Thunk[];
  /** True where results must show that this function made them, as those of a lambda do. */
  readonly marksResult?: boolean;
}

export type Primitive = (evaluator: Evaluator, ...args: Thunk[]) => Value;

export interface Alternatives extends Traced {
  readonly kind: "alternatives";
  readonly values: readonly Single[];
}

export const UNKNOWN: Unknown = { kind: "unknown" };
export const DATA: Data = { kind: "data" };
export const NULL: Scalar = { kind: "null", value: null };

export const stringOf = (value: string | undefined): Scalar => ({ kind: "string", value });
export const pathOf = (value: string | undefined): Scalar => ({ kind: "path", value });
export const numberOf = (value: number | undefined): Scalar => ({ kind: "number", value });
export const boolOf = (value: boolean | undefined): Scalar => ({ kind: "bool", value });
export const setOf = (attrs: Attrs): SetValue => ({ kind: "set", attrs });

export function listOf(items: readonly Thunk[], complete = true): ListValue {
  return { kind: "list", items, complete };
}

export function nativeOf(name: string, parameters: readonly string[], run: Primitive): Native {
  return { kind: "native", name, parameters, run, given: [] };
}

export function withStep(value: Value, step: Step): Value {
  if (value.kind !== "alternatives") return { ...value, trail: { step, next: value.trail } };
  const alternatives = value.values.map((alternative) => ({
    ...alternative,
    trail: { step, next: alternative.trail },
  }));
  return { kind: "alternatives", values: alternatives };
}

export function labelled(name: string, value: Value): Value {
  return withStep(value, { kind: "label", name });
}

export function warned(message: string | undefined, value: Value): Value {
  return message === undefined ? value : withStep(value, { kind: "warning", message });
}

export function stepsOf(value: Single): Step[] {
  const steps: Step[] = [];
  for (let trail = value.trail; trail; trail = trail.next) steps.push(trail.step);
  return steps;
}

/** The steps that this very value took, after the call that made it. */
export function stepsSinceCall(value: Single): Step[] {
  const steps = stepsOf(value);
  const made = steps.findIndex((step) => step.kind === "call");
  return made < 0 ? steps : steps.slice(0, made);
}

export function alternativesOf(value: Value): readonly Single[] {
  return value.kind === "alternatives" ? value.values : [value];
}

/** One of several values. A branch that fails gives no value, so it counts only when all fail. */
export function oneOf(values: readonly Value[]): Value {
  const all = values.flatMap(alternativesOf);
  const alternatives: Single[] = [];
  for (const alternative of all) {
    if (alternative.kind === "failure") continue;
    const twin = alternatives.findIndex((other) => isSame(other, alternative));
    if (twin < 0) alternatives.push(alternative);
    // A warning that only some branches give does not make the value deprecated.
    else if (alternatives[twin]?.trail?.step.kind === "warning") alternatives[twin] = alternative;
  }
  if (alternatives.length > LIMITS.alternatives)
    alternatives.splice(LIMITS.alternatives - 1, Infinity, UNKNOWN);
  return alternatives.length > 1
    ? { kind: "alternatives", values: alternatives }
    : (alternatives[0] ?? all[0] ?? UNKNOWN);
}

export function mapAlternatives(value: Value, change: (alternative: Single) => Value): Value {
  return value.kind === "alternatives" ? oneOf(value.values.map(change)) : change(value);
}

/** The alternative that has most to tell. */
export function likeliest(value: Value): Single {
  const alternatives = alternativesOf(value);
  return (
    alternatives.find(({ kind }) => kind === "closure" || kind === "native" || kind === "set") ??
    alternatives.find(({ kind }) => kind !== "unknown") ??
    alternatives[0] ??
    UNKNOWN
  );
}

/** The answer that all alternatives agree on. */
export function agreed<T>(value: Value, answer: (alternative: Single) => T | undefined): T | undefined {
  const [first, ...others] = alternativesOf(value).map(answer);
  return others.every((other) => other === first) ? first : undefined;
}

export const truthOf = (value: Value): boolean | undefined =>
  agreed(value, (alternative) => (alternative.kind === "bool" ? alternative.value : undefined));

export const knownString = (value: Value): string | undefined =>
  value.kind === "string" ? value.value : undefined;

export const knownNumber = (value: Value): number | undefined =>
  value.kind === "number" ? value.value : undefined;

/** A string for people to read, with an ellipsis for each part that is not known. */
export function readableString(value: Value): string | undefined {
  const text = likeliest(value);
  return text.kind === "string" ? (text.value ?? text.sketch) : undefined;
}

export function isScalar(value: Value): value is Scalar {
  return ["string", "path", "number", "bool", "null"].includes(value.kind);
}

function isSame(one: Single, other: Single): boolean {
  if (one.kind !== other.kind) return false;
  if (one.kind === "closure" && other.kind === "closure") {
    return one.lambda === other.lambda && one.env === other.env;
  }
  if (one.kind === "native" && other.kind === "native") {
    return one.name === other.name && one.given === other.given;
  }
  if (one.kind === "set" && other.kind === "set") return one.attrs === other.attrs;
  if (one.kind === "list" && other.kind === "list") return one.items === other.items;
  return isScalar(one) && isScalar(other) ? one.value === other.value : true;
}
