import { attrsOf } from "../../evaluator/attrs";
import { valueAt } from "../../evaluator/in-place";
import { lastNameOf, spineOf, wrapperOf } from "../../syntax/lambdas";
import { membersOf } from "../../syntax/members";
import type { Attribute } from "../../describe/signatures/model";
import type { AttrSet, Expr, Name, Node } from "../../syntax/tree";
import type { Subject } from "../subject";
import { siteOfArgument } from "./call-sites";
import { resolveCall, type ResolvedCall } from "./resolve-call";

/** The call that takes a set literal's attributes, and the attributes that the call gives in all. */
export interface SetArgument {
  readonly call: ResolvedCall;
  readonly given: ReadonlySet<string>;
}

export function setArgumentOf(subject: Subject, set: AttrSet): SetArgument | undefined {
  const wholes = wholesOf(set);
  const site = siteOfArgument(wholes.at(-1) ?? set);
  const call = site && resolveCall(subject, site);
  if (!call?.active.attributes) return undefined;
  const merged = wholes.findLast((whole) => whole.kind === "binary");
  const others = merged ? attrsOf(subject.evaluator, valueAt(subject.evaluator, merged)).names() : [];
  return { call, given: new Set([...membersOf(set).named.keys(), ...others]) };
}

/** The parameter's attribute that a name in a set argument gives. */
export function attributeGivenBy(
  subject: Subject,
  name: Name,
): { call: ResolvedCall; attribute: Attribute } | undefined {
  const { parent } = name;
  const isKey = parent?.kind === "inherit" || (parent?.kind === "binding" && parent.path[0] === name);
  const call =
    isKey && parent.parent?.kind === "set" ? setArgumentOf(subject, parent.parent)?.call : undefined;
  const attribute = call?.active.attributes?.find((each) => each.name === name.text);
  return call && attribute && { call, attribute };
}

/** The set, and each expression around it that its attributes end up in, outermost last. */
export function wholesOf(set: AttrSet): Expr[] {
  const wholes: Expr[] = [set];
  for (let whole = wrapperOf(set); ;) {
    wholes.push(whole);
    const { parent } = whole;
    if (!parent || !handsOn(parent, whole)) return wholes;
    wholes.push(parent);
    whole = wrapperOf(parent);
  }
}

function handsOn(node: Node, part: Expr): node is Expr {
  switch (node.kind) {
    case "binary":
      return node.operator === "//";
    case "if":
      return part !== node.condition;
    case "lambda":
      // `finalAttrs: { … }`
      return !node.formals && wrapperOf(node).parent?.kind !== "lambda";
    case "apply": {
      const { head, args } = spineOf(node);
      return args[1] === part && lastNameOf(head) === "optionalAttrs";
    }
    default:
      return false;
  }
}
