import { firstSentence } from "../../../doc/markdown-text";
import type { Manual, Topic } from "../model";
import { natureRemark } from "../remarks";
import entryStyles from "./entries.css" with { type: "text" };
import { type SiteContents, siteContentsOf } from "./contents";
import navigationStyles from "./navigation.css" with { type: "text" };
import { forwardingPage, pageOf } from "./page";
import { plainText } from "./prose";
import baseStyles from "./reference.css" with { type: "text" };

const LONGEST_INDEXED_TEXT = 1000;

/** Gives the text of a file that the build ships. */
type AssetReader = (name: string) => string;

/** The files of a static site, by their names. All lie in one folder. */
export function siteOf(manual: Manual, asset: AssetReader): Map<string, string> {
  const contents = siteContentsOf(manual);
  const { chapters, addresses } = contents;
  const files = new Map([
    ["reference.css", [baseStyles, navigationStyles, entryStyles].join("\n")],
    ["reference.js", asset("reference.js")],
    ["reference-minisearch.js", searchLibrary(asset)],
  ]);
  for (const chapter of chapters)
    files.set(addresses.pageOf(chapter.namespace), pageOf(contents, chapter).text);
  for (const [page, anchor] of addresses.forwardingPages)
    files.set(page, forwardingPage(contents, anchor).text);
  // A page on disk may not fetch, so data comes as scripts.
  files.set("reference-anchors.js", script("referenceAnchors", addresses.all()));
  files.set("reference-topics.js", script("referenceTopics", searchable(contents)));
  return files;
}

function searchLibrary(asset: AssetReader): string {
  const code = asset("minisearch.js").replace(/^\/\/# sourceMappingURL=.*/m, "");
  return `/*! MiniSearch\n\n${asset("minisearch-licence.txt")}*/\n${code}`;
}

function searchable({ chapters, addresses }: SiteContents): object[] {
  const topics = chapters.flatMap(({ namespace }, index): Topic[] =>
    index === 0 ? namespace.entries : [namespace, ...namespace.entries],
  );
  return topics.map((topic, id) => {
    const entry = "kind" in topic ? topic : undefined;
    const text = entry?.note ?? (topic.description || (entry && natureRemark(entry)) || "");
    return {
      id,
      name: topic.name,
      ownNames: [...new Set([topic, ...topic.aliases].map(({ path }) => path.at(-1)))].join(" "),
      aliases: topic.aliases.map(({ name }) => name).join(" "),
      url: addresses.urlOf(topic.anchor),
      summary: plainText(firstSentence(text)),
      text: plainText(text).slice(0, LONGEST_INDEXED_TEXT),
      type: entry?.type ?? entry?.option?.type,
      deprecated: topic.deprecated !== undefined || undefined,
    };
  });
}

function script(name: string, rows: readonly unknown[]): string {
  return `window.${name} = [\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n];\n`;
}
