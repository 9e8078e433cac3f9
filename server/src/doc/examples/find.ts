import { encloses, type Span } from "../../text/span";
import { type Code, codeOf } from "../code";
import { CommentText } from "../comment-text";
import type { Doc, Example } from "../model";
import { coverage, outlineOf } from "../outline";
import { casesOf } from "./cases";
import type { Case } from "./model";
import { startsTranscript } from "./prompts";

/** A case whose span counts in the doc's source. */
export interface DocCase extends Case {
  /** False where it stands in the prose, or in a block that nothing calls an example. */
  readonly isDeclared: boolean;
}

/** Its span counts in the doc's source, and includes its fences. */
export interface ShownCode extends Code, Span, Pick<Example, "info"> {
  readonly isDeclared: boolean;
}

/** What a comment must hold to have an example outside an Examples section. */
export const MAY_STATE_RESULT =
  /=>|⇒|nix-repl>|^[ \t#*]*> |(?:```|~~~)[\s#*]{1,99}[a-z ]{4,30}:?[\s#*]{1,99}(?:```|~~~)/im;
const STATES_RESULT = /=>|⇒|nix-repl>|^\s*> /m;
const LEADS_TO_RESULT =
  /^(?:(?:this|which|it|that) )?(?:will |would )?(?:evaluates? to|returns?|gives?|yields?|produces?|results? in|results?|output|=>):?$/i;
/** The `Example usage:` above a block. */
const ANNOUNCES_EXAMPLE = /(?:^|\n) *(?:usage )?examples?(?: usage)?:?\s*$/i;
const MARKER = "\n=>\n";
/** A line such as `f 1 => 2`, perhaps after a bullet and with either side in backticks. */
const IN_PROSE =
  /^[ \t]*(?:[-*] +)?(?:`([^`\n]+)`|([a-z_(][^`\n]*?))( (?:=>|⇒) )(?:`([^`\n]+)`\.?|([^`\n]+))$/dgm;
/** `> f 1` or `nix-repl> f 1`, and the lines below it, up to an empty one. */
const TRANSCRIPT = /^[ \t]*(nix-repl)?> (.+)(?:\n(.+)(?:\n.+)*)?/gm;

/** All the cases of a doc, in order. `column` is the width of what precedes the comment on its line. */
export function casesInDoc(doc: Doc, column: number): DocCase[] {
  const blocks = withResultsJoined(blocksInDoc(doc, column), doc);
  const declared = located(blocks.filter(({ isDeclared }) => isDeclared));
  const others = located(blocks.filter(({ isDeclared, code }) => !isDeclared && STATES_RESULT.test(code)));
  // Elsewhere an arrow may mean anything, so only what reads as Nix on both sides counts.
  return [...declared, ...others.filter(({ obstacle }) => obstacle === undefined)].sort(
    (a, b) => a.start - b.start,
  );
}

/** The code that a doc shows, in order: under Examples, in transcripts, and wherever it may state a result. */
export function blocksInDoc(doc: Doc, column: number): ShownCode[] {
  const examples = doc.examples.map((example) => ({ ...example, isDeclared: true }));
  return [...examples, ...blocksOutsideExamples(doc, column)].sort((a, b) => a.start - b.start);
}

function located(blocks: readonly ShownCode[]): DocCase[] {
  const cases = casesOf(blocks);
  return blocks.flatMap(({ sourceOffset, isDeclared }, index) =>
    (cases[index] ?? []).map((each) => ({
      ...each,
      isDeclared,
      start: sourceOffset(each.start),
      end: sourceOffset(each.end - 1) + 1,
    })),
  );
}

/** A block, words such as "evaluates to" or "Result:", and another block make one example. */
function withResultsJoined(all: readonly ShownCode[], { source, sections }: Doc): ShownCode[] {
  // What stands under the heading "Returns" is mostly a type.
  const describesOutput = (block: ShownCode): boolean =>
    sections.some(
      (section) =>
        section.kind === "output" && encloses(section, block) && !/^result/i.test(section.title.text),
    );
  const blocks: ShownCode[] = [];
  for (const block of all) {
    const previous = blocks.at(-1);
    const between = previous && source.slice(previous.end, block.start).replace(/[\s#*]+/g, " ");
    const isResult = LEADS_TO_RESULT.test(between?.trim() ?? "") && (block.info[0] ?? "nix") === "nix";
    if (previous && isResult && !STATES_RESULT.test(previous.code) && !describesOutput(block))
      blocks.splice(-1, 1, joined(previous, block));
    else blocks.push(block);
  }
  return blocks;
}

function joined(call: ShownCode, result: ShownCode): ShownCode {
  const resultStart = call.code.length + MARKER.length;
  return {
    ...call,
    end: result.end,
    info: [...call.info, ...result.info],
    code: call.code + MARKER + result.code,
    sourceOffset: (offset) =>
      offset < call.code.length
        ? call.sourceOffset(offset)
        : result.sourceOffset(Math.max(0, offset - resultStart)),
  };
}

/** Code blocks, transcripts, and lines of prose that state a result. */
function blocksOutsideExamples({ source, examples, dialect }: Doc, column: number): ShownCode[] {
  if (dialect === "data" || !MAY_STATE_RESULT.test(source)) return [];
  const comment = new CommentText(source, column);
  const { text } = comment;
  const { codeBlocks } = outlineOf(text);
  const blockOf = (
    span: Span,
    pieces: readonly Span[],
    isDeclared: boolean,
    info: readonly string[] = [],
  ): ShownCode => ({
    ...comment.locate(span),
    ...codeOf(comment, pieces),
    info,
    isDeclared,
  });
  const spanOfMatch = ({ index, 0: found }: RegExpExecArray): Span => ({
    start: index,
    end: index + found.length,
  });

  const isCode = coverage(text.length, codeBlocks);
  const transcripts = [...text.matchAll(TRANSCRIPT)]
    .filter(
      ({ 1: repl, 2: first = "", 3: next = "" }) => repl ?? (next !== "" && startsTranscript(first, next)),
    )
    .map(spanOfMatch)
    .filter(({ end }) => !isCode(end - 1));
  const isTaken = coverage(text.length, [...codeBlocks, ...transcripts]);
  const lines = [...text.matchAll(IN_PROSE)].filter((match) => !isTaken(spanOfMatch(match).end - 1));
  const groupsOf = ({ indices = [] }: RegExpExecArray): Span[] =>
    indices.slice(1).flatMap((group) => (group ? { start: group[0], end: group[1] } : []));
  const isAnnounced = ({ start }: Span): boolean =>
    ANNOUNCES_EXAMPLE.test(text.slice(Math.max(0, start - 40), start));

  const isExample = coverage(source.length, examples);
  return [
    ...codeBlocks.map((block) =>
      blockOf(block, block.pieces, !!block.fence && isAnnounced(block), block.info),
    ),
    ...transcripts.map((span) => blockOf(span, [span], true)),
    ...lines.map((match) => blockOf(spanOfMatch(match), groupsOf(match), false)),
  ].filter(({ code, sourceOffset }) => !isExample(sourceOffset(code.search(/\S|$/))));
}
