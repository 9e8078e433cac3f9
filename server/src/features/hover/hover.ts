import { unfoundLibPathOf } from "../../ecosystem/nixpkgs/root";
import { basename } from "node:path";
import { packageMetaOf } from "../../ecosystem/packages/meta";
import { docOfName } from "../../describe/docs/comments";
import { deprecationOf } from "../../describe/docs/deprecation";
import { describe, mainDoc } from "../../describe/describe";
import { isCallable } from "../../evaluator/apply";
import { importValue } from "../../evaluator/primitives/control";
import { likeliest } from "../../evaluator/values";
import { valueAt } from "../../evaluator/in-place";
import { nodeAt } from "../../syntax/navigate";
import type { Node } from "../../syntax/tree";
import { LIMITS } from "../../text/limits";
import { type Span, spanOf, touches } from "../../text/span";
import { attributeGivenBy } from "../calls/set-arguments";
import { ellipsisCard, moduleArgumentCard, moduleKeyCard } from "./cards/module";
import { flakeCard } from "./cards/flake";
import { finalAttrsCard, signCard } from "./cards/language";
import { keyCard } from "../noted-keys";
import { metaKeyCard } from "./cards/package";
import { optionCard } from "./cards/option";
import { optionUnder } from "../option-under";
import { type Reference, referenceAt, valueOfReference } from "../reference";
import { folderOf, type Subject } from "../subject";
import { cardOf, type LinkWriter } from "./cards/value";
import { argumentCard, type ParameterCard, parameterCardOf } from "./cards/parameter";
import { paragraphs } from "./prose";
import { suggestionFor } from "./unresolved";

export interface Hover extends Span {
  readonly markdown: string;
}

export function hover(subject: Subject, offset: number, link: LinkWriter): Hover | undefined {
  const { evaluator, file } = subject;
  const reference = referenceAt(file, offset);
  const node = reference?.node ?? nodeAt(file, offset);
  if (!touches(node, offset)) return undefined;
  const sign = reference ? undefined : signCard(subject, node, offset);
  if (sign) {
    const isEllipsis = node.kind === "formals" && node.ellipsis?.start === sign.start;
    return {
      ...sign,
      markdown: (isEllipsis && evaluator.ask(() => ellipsisCard(subject, node))) || sign.markdown,
    };
  }
  const found = evaluator.ask(() =>
    reference ? explain(subject, reference, link) : explainPath(subject, node, link),
  );
  const markdown =
    found ?? (evaluator.budget.ranOut ? `Gave up after ${LIMITS.steps} evaluation steps.` : undefined);
  return markdown === undefined ? undefined : { ...spanOf(node), markdown };
}

function explain(subject: Subject, reference: Reference, link: LinkWriter): string | undefined {
  const { node, text, parameter } = reference;
  const noted = node.kind === "name" ? keyCard(subject, node) : undefined;
  if (noted) return noted;
  const given = node.kind === "name" ? attributeGivenBy(subject, node) : undefined;
  if (given) {
    const { call, attribute } = given;
    return paragraphs(
      argumentCard(text, call.active, attribute, call.name),
      attribute.formal && link(attribute.formal),
    );
  }
  const ofMeta = node.kind === "name" ? metaKeyCard(subject, node) : undefined;
  if (ofMeta) return ofMeta;

  const own = parameter && parameterCardOf(subject, parameter);
  if (own?.isDescribed) return own.markdown;
  return (
    (parameter && finalAttrsCard(subject, parameter)) ??
    explainInConfiguration(subject, reference, link) ??
    explainValue(subject, reference, own, link)
  );
}

function explainInConfiguration(
  subject: Subject,
  reference: Reference,
  link: LinkWriter,
): string | undefined {
  const { node, parameter } = reference;
  const isKey = node.kind === "name" && node.parent?.parent?.kind === "set";
  const match = parameter && !isKey ? undefined : optionUnder(subject, reference);
  return (
    (match && optionCard(match, link)) ??
    flakeCard(subject, reference) ??
    (parameter
      ? moduleArgumentCard(subject, parameter, link)
      : isKey
        ? moduleKeyCard(subject, node)
        : undefined)
  );
}

function explainValue(
  subject: Subject,
  reference: Reference,
  own: ParameterCard | undefined,
  link: LinkWriter,
): string | undefined {
  const { node, text } = reference;
  const value = valueOfReference(subject, reference);
  const single = likeliest(value);
  const description = describe(subject.evaluator, value, folderOf(subject));
  // At a binding's own name, its code and the plain comment above it are in view already.
  const isAtBinding = node.kind === "name" && node.parent?.kind === "binding";
  const doc = mainDoc(description);
  const isInView = isAtBinding && doc?.dialect === "plain" && doc === docOfName(node)?.doc;
  const isTelling =
    (doc !== undefined && !isInView) ||
    isCallable(single) === true ||
    packageMetaOf(subject.evaluator, single) !== undefined ||
    (!!own && deprecationOf(subject.evaluator, single) !== undefined);
  if (unfoundLibPathOf(single)) return description.note && cardOf(subject, text, value, link);
  if (own && !isTelling) return own.markdown;
  if (!isTelling && isAtBinding) return undefined;
  if (!isTelling && description.definition === node) return suggestionFor(subject, node, text);
  return cardOf(subject, text, value, link) ?? suggestionFor(subject, node, text);
}

/** A path shows its file, where that is a documented function or library. */
function explainPath(subject: Subject, node: Node, link: LinkWriter): string | undefined {
  const { evaluator } = subject;
  const path = node.kind === "path" ? valueAt(evaluator, node) : undefined;
  if (path?.kind !== "path" || path.value === undefined || !evaluator.fileOf(path.value).endsWith(".nix"))
    return undefined;
  const value = importValue(evaluator, path);
  const isDocumented = describe(evaluator, value, folderOf(subject)).own !== undefined;
  return isDocumented ? cardOf(subject, basename(path.value, ".nix"), value, link) : undefined;
}
