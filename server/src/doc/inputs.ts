import { LIMITS } from "../text/limits";
import { shift, type Span } from "../text/span";
import type { CommentText } from "./comment-text";
import { trimmed } from "./commonmark";
import { type ListItem, itemTerm, splitArguments, splitAttributes, splitBullets, wholeTerm } from "./entries";
import { blockDepthChange, type Line, proseOf, skip } from "./lines";
import type { Input } from "./model";
import { isFiller } from "./placeholders";
import { CODE, IDENTIFIER, LITERAL, valueOf } from "./term";

const LABELLED_DEFAULT = new RegExp(
  `(?:^|(?<=[.;] ))[*_]{0,2}Default(?: value)?(?::[*_]{0,2}|[*_]{1,2}:) +(?:${CODE}|${LITERAL})\\.?$`,
  "d",
);
/** Only literals: prose often gives the gist of a longer default, or what a `null` stands for. */
const STATED_DEFAULT = new RegExp(
  `(?:(?:^|(?<=[.;] ))Defaults to |\\(default: )\`?${LITERAL}\`?\\)?\\.?$`,
  "d",
);

/** Reads the content of an Inputs section into entries and the prose that belongs to none. */
export function readInputs(comment: CommentText, lines: readonly Line[]): { inputs: Input[]; body: string } {
  const inputs: Input[] = [];
  const prose: string[] = [];
  let hasOwnEntries = false;
  for (const { heading, content } of subsections(lines)) {
    const title = heading && skip(heading, heading.text.search(/[^#]/));
    const owner = inputs.findIndex((input) => input.term.text.toLowerCase() === bareTitle(title));
    const { entries, prose: rest } = splitArguments(content);
    const found = entries.flatMap((entry) => inputsOf(comment, entry, 0));
    const parent = inputs[owner];
    if (parent && found.length > 0)
      inputs[owner] = { ...parent, attributes: [...parent.attributes, ...found] };
    else if (heading && title && (wholeTerm(title) || (hasOwnEntries && found.length > 0))) {
      const entry: ListItem = {
        form: "heading",
        lines: [heading, ...content],
        heads: [title],
        body: content,
      };
      inputs.push(...inputsOf(comment, entry, 0));
      continue;
    } else {
      // Such headings as "Required" only group the arguments.
      for (const input of found) addInput(inputs, input);
      hasOwnEntries ||= !heading && found.length > 0;
    }
    prose.push(proseOf(heading && found.length === 0 ? [heading, ...rest] : rest));
  }
  return { inputs, body: prose.filter(Boolean).join("\n\n") };
}

function subsections(lines: readonly Line[]): { heading?: Line; content: Line[] }[] {
  const result: { heading?: Line; content: Line[] }[] = [{ content: [] }];
  let openBlocks = 0;
  for (const line of lines) {
    const isStructure = !line.fenced && line.indent === 0;
    openBlocks += blockDepthChange(line);
    if (isStructure && openBlocks <= 0 && /^#{2,6} +\S/.test(line.text))
      result.push({ heading: line, content: [] });
    else result.at(-1)?.content.push(line);
  }
  return result;
}

function bareTitle(title: Line | undefined): string | undefined {
  return title?.text.replace(/[`*:]/g, "").toLowerCase();
}

/** A term such as `options.port` documents an attribute of `options`. */
function addInput(inputs: Input[], input: Input): void {
  const [, set, name] = /^([\w'-]+)\.([\w'-]+)$/.exec(input.term.text) ?? [];
  const index = set ? inputs.findLastIndex((other) => other.term.text === set && !other.owner) : -1;
  const parent = inputs[index];
  const term = name ? { start: input.term.end - name.length, end: input.term.end, text: name } : undefined;
  const attribute = term && { ...input, term, isName: true };
  if (!attribute) inputs.push(input);
  else if (parent) inputs[index] = { ...parent, attributes: [...parent.attributes, attribute] };
  else inputs.push({ ...attribute, owner: set });
}

function inputsOf(comment: CommentText, entry: ListItem, depth: number): Input[] {
  const nested =
    depth < LIMITS.attributeDepth ? splitAttributes(entry.body) : { entries: [], prose: [...entry.body] };
  const bullets =
    depth < LIMITS.attributeDepth ? splitBullets(nested.prose) : { entries: [], prose: nested.prose };
  const stated = statedDefault(bullets.prose);
  const said = nested.prose.map((line) => (line === stated?.line ? stated.without : line));
  const description = proseOf(said);
  const filler = isFiller(description) ? said.find((line) => line.text) : undefined;
  const end = entry.lines.findLast((line) => line.text)?.end ?? 0;
  const shared = {
    ...comment.locate({ start: entry.lines[0]?.start ?? end, end }),
    form: entry.form,
    filler: filler && comment.locate(filler),
    attributes: nested.entries.flatMap((inner) => inputsOf(comment, inner, depth + 1)),
    bullets: bullets.entries.flatMap((inner) => inputsOf(comment, inner, depth + 1)),
  };
  return entry.heads.flatMap((head) => {
    const term = entry.form === "item" ? itemTerm(head, true) : wholeTerm(head);
    const inLine = (span: Span | undefined): Span | undefined => span && shift(span, head.start);
    const presence = inLine(term?.presence);
    const fallback = inLine(term?.fallback) ?? stated?.value;
    const clause = term?.fallback ? inLine(term.fallbackClause) : stated?.clause;
    const annotation = inLine(term?.annotation);
    const lead = term && entry.form !== "item" ? head.text.slice(term.restStart) : "";
    const text = filler ? "" : description.replace(/^\d+\\\.\s+/, "");
    return (term?.names ?? [phraseOf(head)]).map((name): Input => {
      const word = comment.word(shift(name, head.start));
      return {
        ...shared,
        term: word,
        isName: term !== undefined && IDENTIFIER.test(word.text),
        type: term?.type,
        presence: presence && comment.word(presence),
        fallback: fallback && comment.word(fallback),
        fallbackClause: clause && comment.locate(clause),
        annotation: annotation && comment.locate(annotation),
        description: [lead, text].filter(Boolean).join("\n\n"),
      };
    });
  });
}

/** A phrase without its number, and without backticks or emphasis around the whole of it. */
function phraseOf({ text }: Line): Span {
  const wrapped = /^([*_]{0,2}`|\*{1,2}|_{1,2})([^`*]+?)[`*_]{1,3}(?: \(.*\))?$/.exec(text.slice(0, 500));
  const start = wrapped?.[1]?.length ?? /^\d+\\?\.\s+/.exec(text)?.[0].length ?? 0;
  return trimmed(text, { start, end: wrapped ? start + (wrapped[2]?.length ?? 0) : text.length });
}

interface StatedDefault {
  readonly line: Line;
  /** The line as the description keeps it. */
  readonly without: Line;
  readonly value: Span;
  readonly clause: Span;
}

/** A default counts only where it ends a line: "Default: `a` on Linux, else `b`" names no one value. */
function statedDefault(lines: readonly Line[]): StatedDefault | undefined {
  for (const [index, line] of lines.entries()) {
    if (line.fenced || !/default/i.test(line.text)) continue;
    const labelled = LABELLED_DEFAULT.exec(line.text);
    const match = labelled ?? STATED_DEFAULT.exec(line.text);
    const value = match && valueOf(line.text, match);
    if (!match || !value || isSeveralSpans(match)) continue;
    const next = lines[index + 1];
    if (!line.text.endsWith(".") && next && !next.opensDefinition && /^[a-z(]/.test(next.text)) continue;
    const kept = line.text.slice(0, match.index).trimEnd();
    return {
      line,
      without: labelled ? { ...line, text: kept, end: line.start + kept.length } : line,
      value: shift(value, line.start),
      clause: { start: line.start + match.index, end: line.end },
    };
  }
  return undefined;
}

function isSeveralSpans(match: RegExpExecArray): boolean {
  const { ticks, code } = match.groups ?? {};
  return ticks !== undefined && code !== undefined && code.includes(ticks);
}
