import { codeBlock } from "../../../doc/markdown-text";
import { builderNamed, namesOwnResult } from "../../../ecosystem/names";
import { lambdaOfParameter } from "../../../syntax/declarations";
import { lastNameOf, wrapperOf } from "../../../syntax/lambdas";
import type { Name, Node } from "../../../syntax/tree";
import type { Span } from "../../../text/span";
import type { Subject } from "../../subject";
import { paragraphs } from "../prose";

/** Each sign and word, with the name of its note. */
const SIGNS = new Map(
  Object.entries({
    "//": "update",
    "++": "concatenation",
    "?": "hasAttribute",
    or: "fallback",
    "->": "implication",
    with: "withScope",
    rec: "recursiveSet",
    inherit: "inheritance",
    assert: "assertion",
    "@": "wholeArgument",
    "...": "ellipsis",
  }),
);

/** What a hover says of `//`, `rec` and the like. `node` is the innermost one at the offset. */
export function signCard(
  { evaluator, file }: Subject,
  node: Node,
  offset: number,
): (Span & { markdown: string }) | undefined {
  const { tokens } = file;
  const index = tokens.indexBefore(offset) + 1;
  const sign = tokens.start(index) <= offset ? tokens.source(index) : "";
  const isDefault =
    sign === "?" &&
    [node, node.parent].some(
      (each) => each?.kind === "formal" && offset < (each.fallback?.start ?? each.end),
    );
  const name = isDefault ? "defaultArgument" : SIGNS.get(sign);
  const text = name && evaluator.host.catalog.text("language", name);
  const span = { start: tokens.start(index), end: tokens.end(index) };
  return text ? { ...span, markdown: paragraphs(codeBlock(sign, "nix"), text) } : undefined;
}

/** The `finalAttrs` of `mkDerivation (finalAttrs: { … })`. */
export function finalAttrsCard({ evaluator }: Subject, parameter: Name): string | undefined {
  const { text = "" } = parameter;
  const lambda = namesOwnResult(text) ? lambdaOfParameter(parameter) : undefined;
  const call = lambda && wrapperOf(lambda).parent;
  const isOfBuilder =
    call?.kind === "apply" && builderNamed(lastNameOf(call.callee) ?? "")?.isLikeMkDerivation;
  if (lambda?.name !== parameter || !(isOfBuilder || text === "finalAttrs")) return undefined;
  return paragraphs(codeBlock(text, "nix"), evaluator.host.catalog.text("pkgs", "package.finalAttrs"));
}
