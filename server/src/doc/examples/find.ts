import { encloses, type Span } from "../../text/span";
import { type Code, codeOf } from "../code";
import { CommentText } from "../comment-text";
import type { Doc, Example } from "../model";
import { coverage, outlineOf } from "../outline";
import { casesOf } from "./cases";
import type { Case } from "./model";

/** A case whose span counts in the doc's source. */
export interface DocCase extends Case {
  /** False where it stands in the prose, or in a block that nothing calls an example. */
  readonly isDeclared: boolean;
}

type Block = Code & Pick<Example, "info">;

const STATES_RESULT = /=>|⇒|nix-repl>/g;
const LEADS_TO_RESULT =
  /^(?:(?:this|which|it|that) )?(?:will |would )?(?:evaluates? to|returns?|gives?|yields?|produces?|results? in|result|output|=>):?$/i;
const MARKER = "\n=>\n";
/** A line such as `f 1 => 2`, perhaps after a bullet and with either side in backticks. */
const IN_PROSE =
  /^[ \t]*(?:[-*] +)?(?:`([^`\n]+)`|([a-z_(][^`\n]*?))( (?:=>|⇒) )(?:`([^`\n]+)`\.?|([^`\n]+))$/dgm;

/** All the cases of a doc, in order. `column` is the width of what precedes the comment on its line. */
export function casesInDoc(doc: Doc, column: number): DocCase[] {
  const declared = located(withResultsJoined(doc), true);
  const others = located(undeclaredBlocks(doc, column), false);
  // Elsewhere an arrow may mean anything, so only what reads as Nix on both sides counts.
  return [...declared, ...others.filter(({ obstacle }) => obstacle === undefined)].sort(
    (a, b) => a.start - b.start,
  );
}

function located(blocks: readonly Block[], isDeclared: boolean): DocCase[] {
  const cases = casesOf(blocks);
  return blocks.flatMap(({ sourceOffset }, index) =>
    (cases[index] ?? []).map((each) => ({
      ...each,
      isDeclared,
      start: sourceOffset(each.start),
      end: sourceOffset(each.end - 1) + 1,
    })),
  );
}

/** A block, words such as "evaluates to", and another block make one example. */
function withResultsJoined({ examples, source }: Doc): Block[] {
  const blocks: Block[] = [];
  let previous: Example | undefined;
  for (const example of examples) {
    const between = previous && source.slice(previous.end, example.start).replace(/[\s#*]+/g, " ");
    const isResult = LEADS_TO_RESULT.test(between?.trim() ?? "") && (example.info[0] ?? "nix") === "nix";
    if (previous && isResult && previous.code.search(STATES_RESULT) < 0) {
      blocks.splice(-1, 1, joined(previous, example));
      previous = undefined;
    } else {
      blocks.push(example);
      previous = example;
    }
  }
  return blocks;
}

function joined(call: Example, result: Example): Block {
  const resultStart = call.code.length + MARKER.length;
  return {
    info: [...call.info, ...result.info],
    code: call.code + MARKER + result.code,
    sourceOffset: (offset) =>
      offset < call.code.length
        ? call.sourceOffset(offset)
        : result.sourceOffset(Math.max(0, offset - resultStart)),
  };
}

/** Code blocks and lines of prose that state a result, outside the doc's examples. */
function undeclaredBlocks({ source, examples, dialect }: Doc, column: number): Block[] {
  const isTaken = (span: Span): boolean => examples.some((example) => encloses(example, span));
  const markers = [...source.matchAll(STATES_RESULT)];
  if (dialect === "data" || markers.every(({ index }) => isTaken({ start: index, end: index }))) return [];
  const comment = new CommentText(source, column);
  const { codeBlocks } = outlineOf(comment.text);
  const isCode = coverage(comment.text.length, codeBlocks);
  const lines = [...comment.text.matchAll(IN_PROSE)]
    .filter(({ index, 0: line }) => !isCode(index + line.length - 1))
    .map(({ indices = [] }) => ({
      info: [],
      pieces: indices.slice(1).flatMap((group) => (group ? { start: group[0], end: group[1] } : [])),
    }));
  return [...codeBlocks, ...lines]
    .map(({ info, pieces }) => ({ info, ...codeOf(comment, pieces) }))
    .filter(({ code, sourceOffset }) => {
      const start = sourceOffset(code.search(/\S|$/));
      return code.search(STATES_RESULT) >= 0 && !isTaken({ start, end: start });
    })
    .sort((a, b) => a.sourceOffset(0) - b.sourceOffset(0));
}
