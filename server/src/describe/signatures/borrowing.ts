// A doc that says "takes the same arguments as `note`" borrows their texts from `note`.
import { sameArgumentsAs } from "../../doc/same-arguments";
import { lexicalThunk } from "../../evaluator/env";
import type { Evaluator } from "../../evaluator/evaluator";
import { envAt, valueOfName } from "../../evaluator/in-place";
import { selectName } from "../../evaluator/select";
import type { Value } from "../../evaluator/values";
import { membersOf } from "../../syntax/members";
import type { TrailDoc } from "../docs/trail-docs";
import type { Attribute, Parameter } from "./model";

/** The function that a doc refers to for its arguments: a neighbour in its set, or else a name in scope. */
export function lenderOf(evaluator: Evaluator, { doc, name }: TrailDoc): Value | undefined {
  const path = name && sameArgumentsAs(doc)?.split(".");
  const [first, ...rest] = path ?? [];
  const set = name?.parent?.parent;
  if (!name || first === undefined) return undefined;
  const neighbour = set?.kind === "set" ? membersOf(set).named.get(path?.at(-1) ?? "")?.[0]?.name : undefined;
  if (neighbour && neighbour !== name) return valueOfName(evaluator, neighbour);
  const root = lexicalThunk(envAt(evaluator, name), first)?.force();
  return root && rest.reduce(selectName, root);
}

/** Fills in what a parameter's own doc and comments leave unsaid. */
export function withTextsOf(own: Parameter, lent: readonly Parameter[], index: number): Parameter {
  const other = lent.find(({ name }) => name !== undefined && name === own.name) ?? lent[index];
  if (!other) return own;
  const filled = (attribute: Attribute): Attribute => {
    const twin = other.attributes?.find(({ name }) => name === attribute.name);
    return {
      ...attribute,
      description: attribute.description || (twin?.description ?? ""),
      type: attribute.type ?? twin?.type,
    };
  };
  const lacking = (own.acceptsMore ? (other.attributes ?? []) : [])
    .filter(({ name }) => !own.attributes?.some((known) => known.name === name))
    .map((attribute) => ({ ...attribute, isForwarded: true }));
  const attributes = [...(own.attributes ?? []).map(filled), ...lacking];
  return {
    ...own,
    description: own.description || other.description,
    type: own.type ?? other.type,
    attributes: attributes.length > 0 ? attributes : own.attributes,
  };
}
