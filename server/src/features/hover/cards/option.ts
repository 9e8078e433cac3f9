import { codeBlock, codeSpan } from "../../../doc/markdown-text";
import type { OptionChange } from "../../../ecosystem/modules/options/changes";
import { dottedPath, mainDeclaration, optionDocOf, type Shown } from "../../../ecosystem/modules/options/doc";
import type { OptionMatch } from "../../../ecosystem/modules/options/look-up";
import { excerptOf, oneLine } from "../../../syntax/excerpt";
import type { LinkWriter } from "./value";
import { heightOf, leadAndRest, paragraphs, PROSE_LINES_ON_TOP, rendered } from "../prose";

const MOST_NAMES_LISTED = 20;
const MOST_LINES = 20;
const WIDEST_INLINE = 80;
/** An enum may have hundreds of values. */
const WIDEST_TYPE = 240;

/** What a hover says of an option, or of a name that holds options, in the order of the NixOS manual. */
export function optionCard(match: OptionMatch, link: LinkWriter): string | undefined {
  const headline = codeBlock(dottedPath(match.names), "nix");
  if (match.relation === "group") {
    const names = childList(match);
    return names && paragraphs(headline, `Holds the options ${names}.`);
  }
  const place = mainDeclaration(match.declarations)?.place;
  const target = match.target?.();
  return paragraphs(
    headline,
    match.change && changeText(match.change),
    match.change ? target?.relation === "option" && docText(target) : docText(match),
    [match.relation === "inside" ? "Inside this option" : "Option", place && link(place)]
      .filter(Boolean)
      .join(" · "),
  );
}

function changeText(change: OptionChange): string {
  if (change.kind === "removed")
    return rendered(`**Deprecated.** This option has been removed. ${change.message}`);
  const name = codeSpan(dottedPath(change.to));
  if (change.kind === "alias") return `Alias of ${name}.`;
  return change.kind === "renamed"
    ? `**Deprecated.** This option has been renamed to ${name}.`
    : `**Deprecated.** This option has been replaced by ${name}, which takes another kind of value.`;
}

function docText(match: OptionMatch): string {
  const { description, type, fallback, example, isReadOnly } = optionDocOf(match.declarations);
  const code = description || type ? undefined : mainDeclaration(match.declarations)?.place?.parent;
  const prose = rendered(description ?? "");
  const [lead, details] = heightOf(prose) > PROSE_LINES_ON_TOP ? leadAndRest(prose) : [prose, ""];
  const inner = childList(match);
  const fields = [
    type && `**Type:** ${codeSpan(oneLine(type, WIDEST_TYPE))}${isReadOnly ? " (read-only)" : ""}`,
    !type && isReadOnly && "This option is read-only.",
    field("Default", fallback),
    field("Example", example),
  ].filter((each) => typeof each === "string");
  const isShort = (text: string): boolean => !text.includes("\n");
  return paragraphs(
    lead,
    code?.kind === "binding" && codeBlock(excerptOf(code, MOST_LINES), "nix"),
    fields.filter(isShort).join("  \n"),
    ...fields.filter((text) => !isShort(text)),
    details,
    inner && `**Options inside:** ${inner}`,
  );
}

function childList(match: OptionMatch): string | undefined {
  const names = match.children().flatMap(({ name, isHidden }) => (isHidden ? [] : [name]));
  const more = names.length > MOST_NAMES_LISTED ? ` and ${names.length - MOST_NAMES_LISTED} more` : "";
  return names.slice(0, MOST_NAMES_LISTED).map(codeSpan).join(", ") + more || undefined;
}

function field(title: string, shown: Shown | undefined): string | undefined {
  if (!shown) return undefined;
  const lines = shown.text.split("\n");
  const isLine = lines.length === 1 && shown.text.length <= WIDEST_INLINE;
  if (!shown.isCode) return [`**${title}:**`, rendered(shown.text)].join(isLine ? " " : "\n\n");
  if (isLine) return `**${title}:** ${codeSpan(shown.text)}`;
  const cut = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "  …"] : lines;
  return paragraphs(`**${title}:**`, codeBlock(cut.join("\n"), "nix"));
}
