import { basename, join } from "node:path";
import { codeBlock, codeSpan } from "../../../doc/markdown-text";
import { flakeArguments, isFlakeOutputs, nearestFlake } from "../../../ecosystem/flakes/inputs";
import { attrsOf } from "../../../evaluator/attrs";
import { selectName } from "../../../evaluator/select";
import { knownString, likeliest, truthOf, type Value } from "../../../evaluator/values";
import { subjectOfName } from "../../../evaluator/in-place";
import { lambdaOfParameter } from "../../../syntax/declarations";
import { ancestorsOf } from "../../../syntax/navigate";
import type { Name, Node } from "../../../syntax/tree";
import { attributeName } from "../../../text/nix-names";
import { paragraphs } from "../prose";
import type { Reference } from "../../reference";
import { folderOf, type Subject } from "../../subject";

/** What a hover says of `self`, of an input, or of the set of them all. */
export function flakeCard(subject: Subject, { node, text, parameter }: Reference): string | undefined {
  const lambda = parameter && lambdaOfParameter(parameter);
  const headline = codeBlock(attributeName(text), "nix");
  if (lambda && isFlakeOutputs(lambda))
    return paragraphs(
      headline,
      lambda.name === parameter
        ? subject.evaluator.host.catalog.text("flakes", "inputs")
        : inputText(subject, text, true),
    );
  if (node.kind !== "name") return undefined;
  const source = subjectOfName(subject.evaluator, node);
  const isInput = source ? isFlakeInputs(subject, source) : declaresInput(node);
  const about = isInput && inputText(subject, text, false);
  return about ? paragraphs(headline, about) : undefined;
}

/** Whether a value is the set of the inputs of the subject's flake. */
export function isFlakeInputs(subject: Subject, value: Value): boolean {
  const set = likeliest(value);
  const flake =
    set.kind === "set" && !set.attrs.complete && nearestFlake(subject.evaluator, folderOf(subject));
  return !!flake && attrsOf(subject.evaluator, flakeArguments(subject.evaluator, flake)) === set.attrs;
}

/** A formal of `outputs` that no `inputs` declares is looked up in the registry, so it `isImplied`. */
export function inputText(subject: Subject, name: string, isImplied: boolean): string | undefined {
  const { evaluator } = subject;
  if (name === "self") return evaluator.host.catalog.text("flakes", "self");
  const flake = nearestFlake(evaluator, folderOf(subject));
  if (flake === undefined) return undefined;
  const declared = ["inputs", name].reduce(selectName, evaluator.importPath(join(flake, "flake.nix")));
  const locked = evaluator.host.flakeInputs(flake)?.get(name);
  if (!locked && declared.kind !== "set" && !isImplied) return undefined;
  const url = knownString(selectName(declared, "url")) ?? locked?.url;
  const follows = knownString(selectName(declared, "follows"));
  const facts = [
    url && `URL: ${codeSpan(url)}`,
    follows !== undefined && `Follows: ${codeSpan(follows)}`,
    locked?.revision && `Locked revision: ${codeSpan(locked.revision)}`,
    !locked && "Not locked yet: `nix flake lock` pins it.",
  ];
  const isFlake = locked?.isFlake ?? truthOf(selectName(declared, "flake")) !== false;
  return paragraphs(
    evaluator.host.catalog.text("flakes", isFlake ? "input" : "sourceInput"),
    facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join("\n"),
  );
}

/** Whether the name is the `x` of `inputs.x` at the top of a flake. */
function declaresInput(name: Name): boolean {
  if (basename(name.file.path) !== "flake.nix") return false;
  const pathOf = (node: Node): readonly Name[] => (node.kind === "binding" ? node.path : []);
  const path = [...ancestorsOf(name)].toReversed().flatMap(pathOf);
  return path[0]?.text === "inputs" && path[1] === name;
}
