import { firstSentence } from "../../../doc/markdown-text";
import type {
  ManualAttribute,
  ManualEntry,
  Namespace,
  ManualParameter,
  ManualSection,
  Topic,
} from "../model";
import {
  aliasRemark,
  defaultRemark,
  deprecationRemark,
  natureRemark,
  omissionRemark,
  optionFacts,
  resultRemark,
  sectionsOf,
  tellingParameters,
} from "../remarks";
import type { Addresses } from "./addresses";
import { highlighted } from "./highlight";
import { type Html, markup } from "./html";
import { type SiteChapter, entryNumber, type SiteContents, lastNameOfTopic } from "./contents";
import { plainText, ProseWriter } from "./prose";

/** The content of a namespace's page. */
export function chapterContent(contents: SiteContents, chapter: SiteChapter): Html {
  const { addresses } = contents;
  const { namespace, number, inner } = chapter;
  const prose = new ProseWriter(addresses, namespace);
  const isRoot = namespace.path.length === 0;
  return markup`<header class="chapter" id="${namespace.anchor}">
${otherAnchors(namespace, namespace.entryAnchor)}
<div class="heading"><h1>${!isRoot && numbered(number)}${isRoot ? contents.title : breakable(namespace.name)}</h1>
${sourceLink(namespace)}</div>
${deprecation(prose, namespace)}${prose.blocks(resultRemark(namespace))}${prose.blocks(namespace.description, 2)}
${sectionsOf(namespace).map((section) => sectionContent(prose, section, 2))}
<div class="remark">${prose.blocks(aliasRemark(namespace))}${prose.blocks(omissionRemark(namespace.omittedValues))}</div>
${inner.length > 0 && markup`<h2>Namespaces</h2><ul class="cards">${inner.map((each) => card(addresses, each))}</ul>`}
</header>
${namespace.entries.map((entry, index) => entryContent(addresses, entry, entryNumber(chapter, index)))}
${reexports(addresses, namespace)}`;
}

function entryContent(addresses: Addresses, entry: ManualEntry, number: string): Html {
  const { anchor, name, type, usage, code, exampleAnchor } = entry;
  const prose = new ProseWriter(addresses, entry);
  const sections = sectionsOf(entry);
  const inputs = sections.find(({ kind }) => kind === "inputs");
  // The type stands on top, so a section that holds nothing else is not repeated.
  const isOnTop = ({ kind, body, anchor: own }: ManualSection): boolean =>
    kind === "type" && !own && lettersOf(body.replace(/^(?:```|~~~).*/gm, "")) === lettersOf(type ?? "");
  const parameters = tellingParameters(entry).map((parameter) => parameterContent(prose, parameter));
  const list = parameters.length > 0 ? markup`<dl class="parameters">${parameters}</dl>` : undefined;
  // A usage line is no Nix: it cuts long defaults short, even inside a string.
  const shown = code ? highlighted(code, "nix") : usage && highlighted(usage, "");
  const isTypeOnTop = type !== undefined && sections.some(isOnTop);
  const signature = [shown, isTypeOnTop && highlighted(type, "haskell")];
  const last = lastNameOfTopic(entry);
  const container = markup`<span class="container">${breakable(name.slice(0, -last.length))}</span>`;
  return markup`<article id="${anchor}">${otherAnchors(entry, exampleAnchor)}
<div class="heading"><h2>${numbered(number)}<a href="#${anchor}">${container}${last}</a></h2>${sourceLink(entry)}</div>
${signature.some(Boolean) && markup`<div class="signature">${signature}</div>`}
${deprecation(prose, entry)}${prose.blocks(entry.description)}${prose.blocks(natureRemark(entry))}
${optionFacts(entry).map((fact) => prose.blocks(fact))}${noteContent(prose, entry)}
${sections.filter((each) => !isOnTop(each)).map((each) => sectionContent(prose, each, 3, each === inputs ? list : undefined))}
<div class="remark">${prose.blocks(aliasRemark(entry))}</div>
</article>\n`;
}

function noteContent(prose: ProseWriter, { note }: ManualEntry): Html | undefined {
  return note === undefined
    ? undefined
    : markup`<aside class="box" data-label="Note by nix-doc-lsp">${prose.blocks(note)}</aside>`;
}

function sectionContent(
  prose: ProseWriter,
  { kind, title, anchor, body }: ManualSection,
  level: number,
  lead?: Html,
): Html {
  // The titles of lib's examples only repeat the function's name.
  const text = kind === "examples" ? body.replace(/^#+ `[^`\n]+` usage examples?[ \t]*$/gim, "") : body;
  const heading = markup`<h${level}${anchor && markup` id="${anchor}"`}>${prose.line(title)}</h${level}>`;
  return markup`<section class="${kind}">${heading}${lead}${prose.blocks(text, level + 1)}</section>\n`;
}

function parameterContent(
  prose: ProseWriter,
  { name, type, description, attributes }: ManualParameter,
): Html {
  const nested = attributes.map((attribute) => attributeContent(prose, attribute));
  return markup`<dt><code>${name ?? "{ … }"}</code>${attributes.length === 0 && typeNote(type)}</dt>
<dd>${prose.blocks(description, 4)}${nested.length > 0 && markup`<dl>${nested}</dl>`}</dd>`;
}

function attributeContent(prose: ProseWriter, attribute: ManualAttribute): Html {
  const fallback = defaultRemark(attribute);
  const presence = fallback
    ? markup`default <code>${fallback}</code>`
    : attribute.required
      ? "required"
      : "optional";
  return markup`<dt><code>${attribute.name}</code>${typeNote(attribute.type)} <span class="fact">${presence}</span></dt>
<dd>${prose.blocks(attribute.description, 4)}</dd>`;
}

function typeNote(type: string | undefined): Html | undefined {
  return type ? markup` <span class="fact"><code>${type.replaceAll("`", "")}</code></span>` : undefined;
}

function entryCount({ namespace, inner }: SiteChapter): number {
  return inner.reduce((count, each) => count + entryCount(each), namespace.entries.length);
}

function card(addresses: Addresses, chapter: SiteChapter): Html {
  const { namespace, number } = chapter;
  const length = entryCount(chapter);
  const summary = plainText(firstSentence(resultRemark(namespace) ?? namespace.description));
  const count = length > 0 && `${length} ${length === 1 ? "entry" : "entries"}`;
  return markup`<li><a href="${addresses.pageOf(namespace)}"><strong>${numbered(number)}${lastNameOfTopic(namespace)}</strong>
<span class="fact">${count}</span><span class="summary">${summary}</span></a></li>`;
}

function reexports(addresses: Addresses, { name: own, reexports: links }: Namespace): Html | undefined {
  const items = links
    .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
    .map(
      ({ name, anchor = "" }) =>
        markup`<li><a href="${addresses.urlOf(anchor)}">${name.slice(own ? own.length + 1 : 0)}</a></li>`,
    );
  return items.length > 0
    ? markup`<section class="reexports"><h2>Re-exports</h2><ul>${items}</ul></section>`
    : undefined;
}

function deprecation(prose: ProseWriter, topic: Topic): Html | undefined {
  const remark = deprecationRemark(topic);
  return remark === undefined
    ? undefined
    : markup`<div class="box box-warning">${prose.blocks(remark)}</div>`;
}

function otherAnchors({ aliases }: Topic, extra: string | undefined): Html[] {
  const anchors = [...aliases.map(({ anchor }) => anchor), ...(extra ? [extra] : [])];
  return anchors.map((anchor) => markup`<span id="${anchor}"></span>`);
}

function sourceLink({ source }: Topic): Html | undefined {
  return (
    source && markup`<a class="source" href="${source.url}" title="${source.file}:${source.line}">Source</a>`
  );
}

function numbered(number: string): Html {
  return markup`<span class="number">${number}</span> `;
}

function breakable(name: string): Html[] {
  return name.split(/(?<=\.)/).map((part) => markup`${part}<wbr>`);
}

function lettersOf(text: string): string {
  return text.replace(/[\s`]/g, "");
}
