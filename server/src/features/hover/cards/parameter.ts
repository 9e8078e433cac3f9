import { codeBlock, codeSpan } from "../../../doc/markdown-text";
import { lambdaOfParameter } from "../../../syntax/declarations";
import type { Value } from "../../../evaluator/values";
import { oneLine } from "../../../syntax/excerpt";
import { valueAt, valueOfName } from "../../../evaluator/in-place";
import { outermostLambda, wrapperOf } from "../../../syntax/lambdas";
import type { Attribute, Parameter } from "../../../describe/signatures/model";
import { declaredParameter } from "../../../describe/signatures/parameters";
import { signatureOf } from "../../../describe/signatures/signature";
import type { Lambda, Name } from "../../../syntax/tree";
import { attributeName } from "../../../text/nix-names";
import { folderOf, type Subject } from "../../subject";
import { parameterText } from "../arguments";
import { paragraphs } from "../prose";

/** What a function says of one of its own arguments. */
export interface ParameterCard {
  readonly markdown: string;
  readonly isDescribed: boolean;
}

export function parameterCardOf(subject: Subject, declaration: Name): ParameterCard | undefined {
  const { parent } = declaration;
  const lambda = lambdaOfParameter(declaration);
  if (!lambda) return undefined;
  const { name, value } = ownerOf(subject, lambda);
  const parameters = signatureOf(subject.evaluator, value, folderOf(subject))?.parameters;
  const parameter =
    parameters?.find((each) => each.lambda === lambda) ??
    declaredParameter({ kind: "closure", lambda, env: { parent: undefined } });
  const attribute = parameter.attributes?.find(({ formal }) => formal === parent);
  return {
    markdown: argumentCard(declaration.text ?? "", parameter, attribute, name),
    isDescribed: (attribute ?? parameter).description !== "",
  };
}

/** `owner` is the name of the function, where it has one. */
export function argumentCard(
  name: string,
  parameter: Parameter,
  attribute: Attribute | undefined,
  owner: string | undefined,
): string {
  const fallback = attribute?.fallback === undefined ? "" : ` ? ${oneLine(attribute.fallback, 80)}`;
  return paragraphs(
    codeBlock(attributeName(name) + fallback, "nix"),
    parameterText(parameter, attribute),
    owner === undefined ? "An argument of the function around it." : `An argument of ${codeSpan(owner)}.`,
  );
}

function ownerOf({ evaluator }: Subject, lambda: Lambda): { name: string | undefined; value: Value } {
  const whole = wrapperOf(outermostLambda(lambda));
  const name = whole.parent?.kind === "binding" ? whole.parent.path.at(-1) : undefined;
  return { name: name?.text, value: name ? valueOfName(evaluator, name) : valueAt(evaluator, whole) };
}
