import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import picomatch from "picomatch";
import * as v from "valibot";
import { LIMITS } from "../../text/limits";
import { LineIndex } from "../../text/lines";
import { nearestWords, wordsOf } from "../../text/nearest";
import { GLOB, LEVEL, OVERRIDE, PROJECT, RULE_LEVELS } from "./schema";

type Levels = Readonly<Partial<Record<string, v.InferOutput<typeof LEVEL>>>>;
/** Takes a path from the project file's folder, with forward slashes. */
type PathFilter = (name: string) => boolean;

export interface Project {
  readonly rules: Levels;
  readonly ignores: PathFilter;
  readonly overrides: readonly { readonly matches: PathFilter; readonly rules: Levels }[];
  /** True for a file that is no JSON object, and of which no level and no glob could be saved. */
  readonly isUnreadable: boolean;
}

type Complain = (at: { readonly offset: number }, message: string) => void;

/** Each mistake is reported with its line and left out, and the rest still applies. */
export function readProject(text: string, report: (message: string) => void): Project {
  const lines = new LineIndex(text);
  let mistakes = 0;
  const complain: Complain = ({ offset }, message) => {
    mistakes++;
    report(`Line ${lines.positionAt(offset).line + 1}: ${message}`);
  };
  const tree = treeOf(text, complain);
  const isDamaged = mistakes > 0 || (tree !== undefined && tree.type !== "object");
  const fields = fieldsOf(tree, PROJECT, "key", complain);
  const rules = levelsOf(fields.get("rules"), complain);
  const ignores = matcherOf(fields.get("ignore"), complain);
  const overrides = itemsOf(fields.get("overrides")).map((node) => {
    const override = fieldsOf(node, OVERRIDE, "key", complain);
    if (node.type === "object" && !override.has("files"))
      complain(node, 'This override has no "files", so it applies to none.');
    return {
      matches: matcherOf(override.get("files"), complain),
      rules: levelsOf(override.get("rules"), complain),
    };
  });
  const hasLevels = [rules, ...overrides.map((each) => each.rules)].some((each) => Object.keys(each).length);
  const isUnreadable = isDamaged && !hasLevels && itemsOf(fields.get("ignore")).length === 0;
  return { rules, ignores, overrides, isUnreadable };
}

function treeOf(text: string, complain: Complain): Node | undefined {
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [first] = errors;
    const problem = first && wordsOf(printParseErrorCode(first.error)).join(" ");
    if (first) complain(first, `This is not valid JSON (${problem}).`);
    return tree;
  } catch {
    complain({ offset: 0 }, "This file is nested too deeply to be read.");
    return undefined;
  }
}

function fieldsOf(
  node: Node | undefined,
  { entries }: { entries: object },
  noun: string,
  complain: Complain,
): Map<string, Node> {
  const fields = new Map<string, Node>();
  const known = Object.keys(entries);
  if (node && node.type !== "object") complain(node, "An object in braces is expected here.");
  for (const { children: [key, value] = [] } of node?.type === "object" ? (node.children ?? []) : []) {
    if (!key || !value) continue;
    const name = String(key.value);
    if (known.includes(name)) fields.set(name, value);
    else complain(key, `There is no ${noun} ${JSON.stringify(name)}. ${advice(name, known)}`);
  }
  return fields;
}

function levelsOf(node: Node | undefined, complain: Complain): Levels {
  const levels: Partial<Record<string, v.InferOutput<typeof LEVEL>>> = {};
  for (const [code, level] of fieldsOf(node, RULE_LEVELS, "rule", complain)) {
    const written = typeof level.value === "string" ? level.value.toLowerCase() : "";
    if (v.is(LEVEL, written)) levels[code] = written;
    else complain(level, `The severity of "${code}" is not known. ${advice(written, LEVEL.options)}`);
  }
  return levels;
}

function advice(word: string, known: readonly string[]): string {
  const isShortened = (name: string): boolean => word.length >= 3 && name.startsWith(word.toLowerCase());
  const nearest = nearestWords(word, known, 1)[0] ?? known.find(isShortened);
  return nearest ? `Did you mean "${nearest}"?` : `These are: ${known.join(", ")}.`;
}

/** A single item may stand without its list. */
function itemsOf(node: Node | undefined): Node[] {
  return node?.type === "array" ? (node.children ?? []) : node ? [node] : [];
}

/** As in `.gitignore`: a bare name matches at any depth, a folder covers its files, and `!` takes back. */
function matcherOf(node: Node | undefined, complain: Complain): PathFilter {
  const globs = itemsOf(node).flatMap((item) => {
    const written: unknown = item.value;
    if (!v.is(GLOB, written)) {
      complain(item, 'A glob such as "vendor/**" is expected here.');
      return [];
    }
    if (written.length > LIMITS.globLength) {
      complain(item, `This glob is left out: it is longer than ${LIMITS.globLength} characters.`);
      return [];
    }
    const glob = written.normalize().replace(/^!/, "").replace(/\/$/, "");
    const anchored = /\/|^\.?$/.test(glob) ? glob.replace(/^\.?\/|^\.$/, "") || "**" : `**/${glob}`;
    const matches = picomatch([anchored, `${anchored}/**`], { dot: true, nonegate: true, posix: true });
    return [{ matches, isNegated: written.startsWith("!") }];
  });
  // macOS may write an accent as two characters.
  return (name) => globs.findLast(({ matches }) => matches(name.normalize()))?.isNegated === false;
}
