import { codeSpan } from "../../doc/markdown-text";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { optionInSystem } from "../../ecosystem/modules/options/look-up";
import { isLibOrPkgs } from "../../ecosystem/names";
import { lambdasOf } from "../../syntax/lambdas";
import type { SyntaxFile } from "../../syntax/tree";
import { attributeName, isIdentifier, nixString } from "../../text/nix-names";
import type { LinkWriter } from "../hover/cards/value";
import { hover } from "../hover/hover";
import { lackAt } from "../hover/lacking";
import { optionCard } from "../hover/cards/option";
import { paragraphs } from "../hover/prose";
import { isSuggestion } from "../hover/unresolved";
import type { Subject } from "../subject";
import { fullNameOf } from "./model";
import { notedOptions, optionNames, systemsFor } from "./options";

/** Where a name is looked up. */
export interface LookUpContext {
  readonly folder: string;
  readonly evaluator: () => EcosystemEvaluator;
  /** A buffer in that folder with this text. */
  readonly subjectOf: (text: string) => Subject | undefined;
  readonly link: LinkWriter;
}

/** The Markdown of a doc, or else what is known of why there is none. */
export interface LookedUp {
  readonly markdown?: string;
  readonly suggestion?: string;
  readonly lacksLib?: boolean;
}

/** What a hover says of a name, which may lack its `lib.`, `builtins.` or `pkgs.`, or be an option. */
export function lookUp(names: readonly string[], around: LookUpContext): LookedUp {
  const [first = ""] = names;
  // No module declares the names in `nixpkgs.config`, so a hover on such a setting shows our note.
  if (notedOptions(around.evaluator().host).some((each) => fullNameOf(each) === names.join(".")))
    return hoverAfter("{ ", names, around);
  const hovered = (opening: string) => (): LookedUp => hoverAfter(opening, names, around);
  const asOption = (): LookedUp => ({
    markdown: optionCards(first === "config" ? names.slice(1) : names, around),
  });
  if (first === "builtins" || isLibOrPkgs(first)) return hovered("")();
  const inLib = isIdentifier(first) ? "with builtins; with lib; " : "lib.";
  // `time` alone is the package, and `time.timeZone` the option.
  const later = names.length > 1 ? [asOption, hovered("pkgs.")] : [hovered("pkgs."), asOption];
  const misses: LookedUp[] = [];
  for (const attempt of [hovered(inLib), ...later]) {
    const result = attempt();
    if (result.markdown !== undefined) return result;
    misses.push(result);
  }
  return misses.find(({ suggestion, lacksLib }) => suggestion ?? lacksLib) ?? {};
}

/** In `(import ./file.nix lib unknown).name`. With an unknown argument, a file's defaults and our conventions apply. */
export function lookUpInFile(file: SyntaxFile, names: readonly string[], around: LookUpContext): LookedUp {
  const args = lambdasOf(file.root).map(({ name }) =>
    isLibOrPkgs(name?.text ?? "") ? name?.text : "unknown",
  );
  return hoverAfter(`(${["import", nixString(file.path), ...args].join(" ")}).`, names, around);
}

function hoverAfter(opening: string, names: readonly string[], { subjectOf, link }: LookUpContext): LookedUp {
  const text = opening + names.map(attributeName).join(".");
  const subject = subjectOf(text);
  const markdown = subject && hover(subject, text.length, link)?.markdown;
  if (markdown === undefined) return { lacksLib: subject && lackAt(subject, text.length)?.part === "lib" };
  return isSuggestion(markdown) ? { suggestion: markdown } : { markdown };
}

/** The card of each system that has the option, or else of the project's own. */
function optionCards(written: readonly string[], around: LookUpContext): string | undefined {
  const evaluator = around.evaluator();
  const names = optionNames(written);
  const cards = systemsFor(evaluator, around.folder).flatMap((system) =>
    evaluator.ask(() => {
      const match = optionInSystem(evaluator, system, names);
      const card = match && optionCard(match, around.link);
      return card ? [{ card, kind: system.kind }] : [];
    }),
  );
  if (cards.length > 1)
    return paragraphs(...cards.flatMap(({ card, kind }) => [`In ${codeSpan(kind)}:`, card]));
  return (
    cards[0]?.card ??
    hoverAfter(
      "{ config, ... }: config.",
      names.map((name) => name ?? "name"),
      around,
    ).markdown
  );
}
