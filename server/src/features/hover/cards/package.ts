import { codeBlock, codeSpan, escapeMarkdown } from "../../../doc/markdown-text";
import type { License, LinkKey, PackageMeta } from "../../../ecosystem/packages/meta";
import { oneLine } from "../../../syntax/excerpt";
import type { Name } from "../../../syntax/tree";
import { metaKeysAt } from "../../calls/meta-keys";
import type { Subject } from "../../subject";
import { LIMITS } from "../../../text/limits";
import { paragraphs, rendered } from "../prose";

const LINK_TITLES: Record<LinkKey, string> = {
  homepage: "Homepage",
  documentation: "Documentation",
  docs: "Documentation",
  changelog: "Changelog",
  downloadPage: "Downloads",
};
const WIDEST_CODE = 120;
const LONGEST_LINE = 500;

/** What a hover says of a package. */
export function packageCard(meta: PackageMeta, writtenName: string): string {
  const { name, version, description, longDescription, instructions, mainProgram, licenses } = meta;
  const facts = [
    ...meta.links.map(
      ({ key, url }) =>
        `${LINK_TITLES[key]}: ${linkTo(url, plain(url)) ?? codeSpan(oneLine(url, WIDEST_CODE))}`,
    ),
    licenses.length > 0 && `Licence: ${licenses.map(licenseText).join(", ")}`,
    mainProgram && `Main program: ${codeSpan(oneLine(mainProgram, WIDEST_CODE))}`,
  ];
  return paragraphs(
    description && plain(description),
    ["Package", `**${plain(name ?? writtenName)}**`, version && plain(version)].filter(Boolean).join(" "),
    ...warningsOf(meta),
    longDescription && prose(longDescription),
    instructions && paragraphs("**Instructions**", prose(instructions)),
    bullets(facts.filter((fact) => typeof fact === "string")),
  );
}

/** What a hover says of the `mainProgram` in `meta = { mainProgram = …; }`. */
export function metaKeyCard(subject: Subject, key: Name): string | undefined {
  const set = key.parent?.kind === "binding" ? key.parent.parent : undefined;
  const keys = set?.kind === "set" ? metaKeysAt(subject, set, key)?.active.attributes : undefined;
  const about = keys?.find(({ name }) => name === key.text);
  return about && paragraphs(codeBlock(`meta.${about.name}`, "nix"), rendered(about.description));
}

function warningsOf({ isBroken, vulnerabilities }: PackageMeta): (string | false)[] {
  return [
    isBroken && "**Marked broken.**",
    vulnerabilities.length > 0 && paragraphs("**Marked insecure:**", bullets(vulnerabilities.map(plain))),
  ];
}

function licenseText({ name, isCode, isUnfree, url }: License): string {
  if (isCode) return codeSpan(oneLine(name, WIDEST_CODE));
  const title = (url && linkTo(url, plain(name))) ?? plain(name);
  return isUnfree && !/unfree/i.test(name) ? `${title} (unfree)` : title;
}

/** Only a web address is a link: an editor would run a `command:` one. */
function linkTo(url: string, title: string): string | undefined {
  if (!/^https?:\/\/[^\s<>\\`"]+$/i.test(url)) return undefined;
  return `[${title}](${url.replaceAll("(", "%28").replaceAll(")", "%29")})`;
}

function bullets(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join("\n");
}

function plain(text: string): string {
  return escapeMarkdown(oneLine(text.trim(), LONGEST_LINE));
}

function prose(text: string): string {
  return rendered(text.slice(0, LIMITS.docLength).trim());
}
