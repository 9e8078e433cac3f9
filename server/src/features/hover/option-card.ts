import { codeBlock, codeSpan } from "../../doc/markdown-text";
import { excerptOf } from "../../syntax/excerpt";
import { mainDeclaration, optionDocOf, type Shown } from "../../ecosystem/modules/options/doc";
import type { OptionMatch } from "../../ecosystem/modules/options/look-up";
import { attributeName } from "../../text/nix-names";
import type { LinkWriter } from "./card";
import { paragraphs, rendered } from "./prose";

const MOST_NAMES_LISTED = 20;
const MOST_LINES = 20;
const WIDEST_INLINE = 80;

/** What a hover says of an option, or of a name that holds options. */
export function optionCard(match: OptionMatch, link: LinkWriter): string | undefined {
  const headline = codeBlock(dottedPath(match), "nix");
  if (match.relation === "group") {
    const names = childList(match);
    return names && paragraphs(headline, `Holds the options ${names}.`);
  }
  const { description, type, fallback, example, isReadOnly } = optionDocOf(match.declarations);
  const place = mainDeclaration(match.declarations)?.place;
  const inner = match.relation === "option" && childList(match);
  return paragraphs(
    headline,
    match.relation === "inside" && "_This name is part of the value of that option._",
    description && rendered(description),
    !description &&
      !type &&
      place?.parent?.kind === "binding" &&
      codeBlock(excerptOf(place.parent, MOST_LINES), "nix"),
    isReadOnly && "This option is read-only.",
    field("Type", type === undefined ? undefined : { text: type, isCode: true }),
    field("Default", fallback),
    field("Example", example),
    inner && `**Options inside:** ${inner}`,
    ["Option", place && link(place)].filter(Boolean).join(" · "),
  );
}

function dottedPath({ names }: OptionMatch): string {
  return names.map((name) => (name === undefined ? "<name>" : attributeName(name))).join(".");
}

function childList(match: OptionMatch): string | undefined {
  const names = match.children().flatMap(({ name, isHidden }) => (isHidden ? [] : [name]));
  const more = names.length > MOST_NAMES_LISTED ? ` and ${names.length - MOST_NAMES_LISTED} more` : "";
  return names.slice(0, MOST_NAMES_LISTED).map(codeSpan).join(", ") + more || undefined;
}

function field(title: string, shown: Shown | undefined): string | undefined {
  if (!shown) return undefined;
  const lines = shown.text.split("\n");
  if (!shown.isCode) return paragraphs(`**${title}:**`, rendered(shown.text));
  if (lines.length === 1 && shown.text.length <= WIDEST_INLINE)
    return `**${title}:** ${codeSpan(shown.text)}`;
  const cut = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "  …"] : lines;
  return paragraphs(`**${title}:**`, codeBlock(cut.join("\n"), "nix"));
}
