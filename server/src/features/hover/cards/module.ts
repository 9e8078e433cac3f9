import { codeBlock, codeSpan } from "../../../doc/markdown-text";
import { argumentsSeen } from "../../../evaluator/callers";
import { isFlakeOutputs, nearestFlake } from "../../../ecosystem/flakes/inputs";
import { lambdaOfParameter } from "../../../syntax/declarations";
import { describe, mainDoc } from "../../../describe/describe";
import { isCallable } from "../../../evaluator/apply";
import { equals } from "../../../evaluator/equality";
import { hasName } from "../../../evaluator/select";
import { likeliest } from "../../../evaluator/values";
import { oneLine } from "../../../syntax/excerpt";
import { isFileArgument } from "../../../syntax/lambdas";
import { isModule, originsOfArgument } from "../../../ecosystem/modules/arguments";
import { pathOfName } from "../../../ecosystem/modules/options/paths";
import type { ArgumentOrigin } from "../../../ecosystem/modules/argument-origins";
import { fileKindOf } from "../../../ecosystem/file-kinds";
import { codeOfValue } from "../../../describe/value-code";
import type { Formals, Name } from "../../../syntax/tree";
import { attributeName } from "../../../text/nix-names";
import { cardOf, type LinkWriter } from "./value";
import { paragraphs } from "../prose";
import { folderOf, type Subject } from "../../subject";
import { inputText, isFlakeInputs } from "./flake";

const WIDEST_VALUE = 60;
const UNSUPPLIED =
  "An argument of this module. It is not one of the module system's own, so it has to come from " +
  "`specialArgs`, `extraSpecialArgs` or `_module.args`. Nothing that supplies it has been found in the workspace.";

/** What a hover says of a formal of a module: what it is and where it comes from. */
export function moduleArgumentCard(subject: Subject, formal: Name, link: LinkWriter): string | undefined {
  const { evaluator } = subject;
  const lambda = formal.parent?.kind === "formal" ? lambdaOfParameter(formal) : undefined;
  const name = formal.text ?? "";
  if (!lambda) return undefined;
  const group = name === "name" && !isFileArgument(lambda) ? "submoduleArguments" : "arguments";
  const standard = evaluator.host.catalog.text("modules", `${group}.${name}`);
  // Finding where an argument comes from reads the project's modules, so that is done only where the answer can
  // differ.
  const origins = originsOfArgument(evaluator, lambda, name, !standard || !isModule(evaluator, lambda));
  if (!isModule(evaluator, lambda)) return undefined;
  const headline = codeBlock(attributeName(name), "nix");
  const [first] = origins;
  if (!first && standard) return paragraphs(headline, standard, "An argument that the module system passes.");
  // `import ./a.nix { inherit pkgs; }` makes it an ordinary function, though it looks like a module.
  if (!first && argumentsSeen(evaluator, lambda).some((given) => hasName(given.force(), name) !== false))
    return undefined;
  if (!first) return paragraphs(headline, UNSUPPLIED, guessedInput(subject, name));

  const isTelling =
    !standard &&
    (mainDoc(describe(evaluator, first.value, folderOf(subject))) || isCallable(likeliest(first.value)));
  const card = isTelling ? cardOf(subject, name, first.value, () => "") : undefined;
  const input = isFlakeInputs(subject, first.source) ? inputText(subject, name, false) : undefined;
  return paragraphs(card ?? headline, standard ?? input, originText(origins, link));
}

export function ellipsisCard({ evaluator }: Subject, { parent }: Formals): string | undefined {
  if (parent?.kind !== "lambda") return undefined;
  const { catalog } = evaluator.host;
  const text = isFlakeOutputs(parent)
    ? catalog.text("flakes", "...")
    : isModule(evaluator, parent) && catalog.text("modules", "arguments....");
  return text ? paragraphs(codeBlock("...", "nix"), text) : undefined;
}

/** `imports`, `options` and `config` at the top of a module. */
export function moduleKeyCard({ evaluator, file }: Subject, key: Name): string | undefined {
  const text =
    fileKindOf(file) === "module" ? evaluator.host.catalog.text("modules", `keys.${key.text}`) : undefined;
  const isAtTop = text !== undefined && pathOfName(evaluator, key)?.names.length === 1;
  return isAtTop ? paragraphs(codeBlock(key.text ?? "", "nix"), text) : undefined;
}

function guessedInput(subject: Subject, name: string): string | undefined {
  const text = nearestFlake(subject.evaluator, folderOf(subject)) && inputText(subject, name, false);
  return text && paragraphs("By its name, it comes from the flake:", text);
}

/** Hosts that supply the same thing from the same place share a line. */
function originText(origins: readonly ArgumentOrigin[], link: LinkWriter): string {
  const hostsByLine = new Map<string, Set<string>>();
  for (const origin of origins) {
    const { place } = origin;
    const code = likeliest(origin.value).kind === "set" ? undefined : codeOfValue(origin.value);
    const value = code && code !== place?.text ? `${codeSpan(oneLine(code, WIDEST_VALUE))} ` : "";
    const line = `${value}from ${codeSpan(origin.through)}${place ? ` in ${link(place)}` : ""}`;
    const hosts = hostsByLine.get(line) ?? new Set<string>();
    hostsByLine.set(line, origin.host === undefined ? hosts : hosts.add(origin.host));
  }
  const lead = origins.some(({ isGuess }) => isGuess)
    ? "A module argument, going by its name alone"
    : "A module argument";
  if (hostsByLine.size === 1) return `${lead}: ${[...hostsByLine.keys()].join("")}.`;
  const lines = [...hostsByLine].map(
    ([line, hosts]) => `- ${hosts.size > 0 ? `${[...hosts].map(codeSpan).join(", ")}: ` : ""}${line}`,
  );
  const values = origins.map(({ value }) => value);
  const differs = values.some((value) => equals(value, values[0] ?? value) === false);
  return paragraphs(differs ? `${lead}. It differs between configurations:` : `${lead}:`, lines.join("\n"));
}
