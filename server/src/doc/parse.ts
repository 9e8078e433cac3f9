import { LIMITS } from "../text/limits";
import { sliceOf, type Span } from "../text/span";
import { barePieces, codeOf, examplesOf, isBareCode, typeOf } from "./code";
import { CommentText, dialectOf } from "./comment-text";
import { readInputs } from "./inputs";
import { exampleAsMarkdown, proseAsMarkdown } from "./legacy/markdown";
import { linesOf } from "./lines";
import { withLinksResolved } from "./links";
import { codeBlock } from "./markdown-text";
import type { Defect, Doc, Input, Section, Word } from "./model";
import { coverage, type Outline, outlineOf } from "./outline";
import { type SectionSpan, sectionSpansOf } from "./parts";
import { PLACEHOLDERS } from "./placeholders";

/** Room for all the docs of nixpkgs' lib. */
const MAX_CACHED_CHARACTERS = 1_000_000;
/** What a Doc costs beyond its text, so that many short comments are bounded too. */
const ENTRY_COST = 200;
const cache = new Map<string, Doc>();
let cachedCharacters = 0;

/**
 * Reads a doc comment, a legacy block or a run of `#` lines. `column` is the width of what
 * precedes the comment on its line.
 */
export function parseDoc(source: string, column: number): Doc {
  if (source.length > LIMITS.docLength) return tooLong(source);
  const key = `${column} ${source}`;
  const known = cache.get(key);
  if (known) return known;
  // A slice of the key, unlike `source`, does not keep the text of a whole file alive.
  const doc = readDoc(key.slice(key.indexOf(" ") + 1), column);
  cache.set(key, doc);
  cachedCharacters += key.length + ENTRY_COST;
  if (cachedCharacters > MAX_CACHED_CHARACTERS) evictOlderHalf();
  return doc;
}

function evictOlderHalf(): void {
  for (const key of cache.keys()) {
    if (cachedCharacters <= MAX_CACHED_CHARACTERS / 2) return;
    cache.delete(key);
    cachedCharacters -= key.length + ENTRY_COST;
  }
}

function readDoc(source: string, column: number): Doc {
  const comment = new CommentText(source, column);
  const { text } = comment;
  const outline = outlineOf(text);
  const isFenced = coverage(
    text.length,
    outline.codeBlocks.filter((block) => block.fence),
  );
  const parts: SectionSpan[] = [];
  const sections: Section[] = [];
  const inputs: Input[] = [];
  const lines = linesOf(text, { start: 0, end: text.length }, isFenced);
  for (const part of sectionSpansOf(comment, outline, lines)) {
    const read =
      part.kind === "inputs" ? readInputs(comment, linesOf(text, part.content, isFenced)) : undefined;
    if (part.labelled && read && !read.inputs.some(namesSomething)) continue;
    const body = read?.body ?? bodyOf(comment, outline, part);
    // A bare signature has no title of its own.
    const word = comment.word(part.title);
    const title = word.text === "" && part.kind === "type" ? { ...word, text: "Type" } : word;
    parts.push(part);
    sections.push({ ...comment.locate(part), kind: part.kind, title, body, isLabelled: part.labelled });
    for (const input of read?.inputs ?? []) inputs.push(input);
  }
  const typePart = parts.find((part) => part.kind === "type");
  const bareCode = parts.filter((part) => isBareCode(text, outline, part));
  const placeholder = text.indexOf(PLACEHOLDERS.description);
  const [description = "", ...sequels] = proseAround(text, parts).map((prose) => readable(comment, prose));
  const doc: Doc = {
    dialect: comment.dialect,
    source,
    description,
    sections: sections.map((section, index) => withSequel(section, sequels[index])),
    inputs,
    type: typePart && typeOf(comment, outline, typePart),
    examples: examplesOf(comment, outline, parts),
    codeSpans: codeSpansOf(comment, outline, inputs, bareCode),
    links: outline.links.map((link) => comment.locate(link)),
    anchors: anchorsOf(comment, [...outline.codeBlocks, ...outline.codeSpans, ...bareCode]),
    // Only RFC 145 promises Markdown.
    defects: comment.dialect === "rfc145" ? defectsOf(comment, outline, parts) : [],
    margin: comment.margin,
    placeholder:
      placeholder >= 0 && placeholder === text.search(/\S/)
        ? comment.locate({ start: placeholder, end: placeholder + PLACEHOLDERS.description.length })
        : undefined,
  };
  return text.includes("]:") ? withLinksResolved(doc, lines) : doc;
}

/** An entry that is a phrase, such as "A set with:", may still have names below it. */
function namesSomething({ isName, attributes, bullets }: Input): boolean {
  return isName || attributes.some(namesSomething) || bullets.some(namesSomething);
}

/**
 * The description, and then the prose that follows each part. What follows an `Example:` explains it, and
 * stays with it. A `Type:` needs no explaining, so the prose after it goes on with what came before.
 */
function proseAround(text: string, parts: readonly SectionSpan[]): string[] {
  const pieces: string[][] = [[], ...parts.map(() => [])];
  let owner = 0;
  for (const [index, start] of [0, ...parts.map((part) => part.end)].entries()) {
    if (parts[index - 1]?.kind !== "type") owner = index;
    pieces[owner]?.push(withoutBlankEnds(text.slice(start, parts[index]?.start)));
  }
  return pieces.map((each) => each.filter(Boolean).join("\n\n"));
}

/** Markdown would garble the prompts and the unmarked code of an old comment. */
function readable({ dialect }: CommentText, prose: string): string {
  return dialect !== "rfc145" && /^ *(?:nix-repl)?> |[{[]$/m.test(prose) ? proseAsMarkdown(prose) : prose;
}

function withSequel(section: Section, sequel: string | undefined): Section {
  return sequel ? { ...section, sequel, body: `${section.body}\n\n${sequel}`.trimStart() } : section;
}

function bodyOf(comment: CommentText, outline: Outline, part: SectionSpan): string {
  const isCode = isBareCode(comment.text, outline, part);
  if (!isCode && !part.labelled) return withoutBlankEnds(sliceOf(comment.text, part.content));
  const { code } = codeOf(comment, barePieces(comment.text, part));
  if (!isCode) return code;
  return part.kind === "type" ? codeBlock(code, "") : exampleAsMarkdown(code);
}

function withoutBlankEnds(text: string): string {
  return text.replace(/^\n+/, "").trimEnd();
}

function codeSpansOf(comment: CommentText, outline: Outline, inputs: readonly Input[], code: Span[]): Word[] {
  const termStarts = new Set<number>();
  // Only its end finds `options.port`, whose term is `port`.
  const termEnds = new Set<number>();
  const addTerms = ({ term, attributes }: Input): void => {
    termStarts.add(term.start);
    termEnds.add(term.end);
    attributes.forEach(addTerms);
  };
  inputs.forEach(addTerms);
  const isCode = coverage(comment.text.length, code);
  return outline.codeSpans
    .filter((span) => !isCode(span.start))
    .map((span) => comment.word(span))
    .filter((word) => !termStarts.has(word.start) && !termEnds.has(word.end));
}

function anchorsOf(comment: CommentText, code: readonly Span[]): Word[] {
  if (!comment.text.includes("#")) return [];
  const isCode = coverage(comment.text.length, code);
  return [...comment.text.matchAll(/(?<![$\\])(\{(?:\.[\w-]+ )?#)([\w.:'-]+)(?: \.[\w-]+)?\}/g)]
    .filter((match) => !isCode(match.index))
    .map(({ index, 1: opener = "", 2: name = "" }) =>
      comment.word({ start: index + opener.length, end: index + opener.length + name.length }),
    );
}

function defectsOf(comment: CommentText, outline: Outline, parts: readonly SectionSpan[]): Defect[] {
  const defects: Defect[] = [];
  for (const { fence, closed } of outline.codeBlocks) {
    if (!fence || closed) continue;
    const message = `This code block has no closing ${sliceOf(comment.text, fence)}.`;
    defects.push({ ...comment.locate(fence), kind: "unclosed-fence", message });
  }
  // An unclosed fence swallows the `:::` after it; that is one mistake, not two.
  for (const block of defects.length > 0 ? [] : outline.blocks) {
    if (block.closed) continue;
    defects.push({
      ...comment.locate(block),
      kind: "unclosed-block",
      message: "This block has no closing `:::`.",
    });
  }
  for (const { title, suggestion } of parts) {
    if (!suggestion) continue;
    const message = `The section "${sliceOf(comment.text, title)}" looks like a misspelling of "${suggestion}".`;
    defects.push({ ...comment.locate(title), kind: "misspelt-section", message, suggestion });
  }
  return defects.sort((a, b) => a.start - b.start);
}

function tooLong(source: string): Doc {
  const message = `This comment is not read: it has ${source.length} characters, and the limit is ${LIMITS.docLength}.`;
  return {
    dialect: dialectOf(source),
    source,
    description: "",
    sections: [],
    inputs: [],
    type: undefined,
    examples: [],
    codeSpans: [],
    anchors: [],
    defects: [{ start: 0, end: 3, kind: "too-long", message }],
  };
}
