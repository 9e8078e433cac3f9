import type { ManualEntry, Namespace } from "../model";
import { HOME } from "./addresses";
import { type Html, markup } from "./html";
import { alphabetically, type SiteChapter, lastNameOfTopic, type SiteContents, liesIn } from "./contents";
import { chapterContent } from "./topics";

/** Even markup that slipped through could run no script of its own. `file:` is for a site on disk. */
const POLICY =
  "default-src 'none'; script-src 'self' file:; style-src 'self' file:; img-src data:; base-uri 'none'";

export function pageOf(contents: SiteContents, chapter: SiteChapter): Html {
  const { title, chapters, addresses } = contents;
  const index = chapters.indexOf(chapter);
  const neighbour = (other: SiteChapter | undefined, relation: string, label: string): Html | undefined =>
    other &&
    markup`<a rel="${relation}" href="${addresses.pageOf(other.namespace)}"><span class="fact">${label}</span>
${other === chapters[0] ? title : other.namespace.name}</a>`;
  return frame(
    index === 0 ? title : `${chapter.namespace.name} · ${title}`,
    markup`<body>
<a class="skip" href="#page:content">Skip to the content</a>
<header class="bar">
<button type="button" class="menu" aria-controls="page:sidebar" aria-expanded="false" aria-label="Contents">☰</button>
<a class="title" href="${HOME}">${title}</a>
<div class="search" role="search">
<input type="search" placeholder="Search" aria-label="Search" aria-keyshortcuts="/" autocomplete="off" spellcheck="false"
 role="combobox" aria-expanded="false" aria-autocomplete="list" aria-controls="page:results"><kbd aria-hidden="true">/</kbd>
<div class="found" hidden><p role="status"></p><ul id="page:results" role="listbox" aria-label="Results"></ul></div>
</div>
<button type="button" class="theme" aria-label="Dark mode" title="Dark mode">◐</button>
</header>
<nav class="sidebar" id="page:sidebar" aria-label="Contents"><ul>${sidebar(contents, chapter)}</ul></nav>
<main id="page:content" tabindex="-1">
${chapterContent(contents, chapter)}
<nav class="neighbours" aria-label="Pages">${neighbour(chapters[index - 1], "prev", "Previous")}${neighbour(chapters[index + 1], "next", "Next")}</nav>
</main>
</body>`,
  );
}

/** Stands where a namespace's page was. The script sends each old anchor on to its own place. */
export function forwardingPage({ title, addresses }: SiteContents, anchor: string): Html {
  const url = addresses.urlOf(anchor);
  return frame(
    title,
    markup`<body data-moved-to="${url}"><main><p>See <a href="${url}">${addresses.nameAt(anchor)}</a>.</p></main></body>`,
  );
}

function frame(title: string, body: Html): Html {
  return markup`<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="reference.css">
<script src="reference.js"></script>
</head>
${body}
</html>
`;
}

/** The namespaces, opened on the way to the present one, whose entries are sorted for looking one up. */
function sidebar({ chapters, addresses }: SiteContents, present: SiteChapter): Html[] {
  const itemOf = (chapter: SiteChapter): Html => {
    const { namespace, number, inner } = chapter;
    const isRoot = namespace.path.length === 0;
    const label = isRoot
      ? "Overview"
      : markup`<span class="number">${number}</span> ${lastNameOfTopic(namespace)}`;
    const current = chapter === present && markup` aria-current="page"`;
    const link = markup`<a href="${addresses.pageOf(namespace)}"${current}>${label}</a>`;
    const below = [
      ...(liesIn(present.namespace, namespace) ? inner.map(itemOf) : []),
      ...(chapter === present ? entryItems(namespace) : []),
    ];
    if (isRoot) return markup`<li>${link}</li>\n${below}`;
    return markup`<li>${link}${below.length > 0 && markup`<ul>${below}</ul>`}</li>\n`;
  };
  return chapters.slice(0, 1).map(itemOf);
}

/** Options come sorted, and many end in `enable`, so each shows its whole path below the page's. */
function entryItems({ entries }: Namespace): Html[] {
  if (!entries[0]?.option)
    return entries.toSorted(alphabetically).map((entry) => entryItem(entry, lastNameOfTopic(entry)));
  const shared = entries.reduce(
    (start, entry) => {
      while (!entry.name.startsWith(start)) start = start.slice(0, start.slice(0, -1).lastIndexOf(".") + 1);
      return start;
    },
    entries[0].name.slice(0, entries[0].name.lastIndexOf(".") + 1),
  );
  return entries.map((entry) => entryItem(entry, entry.name.slice(shared.length)));
}

function entryItem(entry: ManualEntry, label: string): Html {
  const classes = entry.deprecated === undefined ? "entry" : "entry deprecated";
  return markup`<li><a class="${classes}" href="#${entry.anchor}">${label}</a></li>\n`;
}
