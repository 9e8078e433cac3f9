import { dirname, resolve } from "node:path";
import { parse, type ParseError } from "jsonc-parser";
import * as v from "valibot";
import { LineIndex } from "../../text/lines";
import { isWithin } from "../../text/paths";
import { readTextFile, realPathOf, statOf } from "../../workspace/platform/read-file";
import { WrongCall } from "../exit";
import { shownPath } from "../terminal";
import type { Identity, Problem } from "./problem";
import { nameFrom } from "./targets";

export const DEFAULT_BASELINE = ".nix-doc-baseline.json";

/** Raise it only for a change that an earlier release would misread, and go on reading every earlier one. */
const VERSION = 1;

const ENTRY = v.object({
  file: v.string(),
  code: v.string(),
  binding: v.string(),
  text: v.string(),
  count: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 1),
});
const VERSIONED = v.object({ version: v.number() });
const BASELINE = v.object({ version: v.literal(VERSION), findings: v.array(ENTRY) });

type KnownFinding = v.InferOutput<typeof ENTRY>;

/** Findings that are known and put up with. Its file names count from its own folder. */
export class Baseline {
  /** Counts by real path with composed accents, then by `keyOf`. */
  private readonly counts = new Map<string, Map<string, number>>();
  private readonly folder: string;

  static read(path: string): Baseline {
    if (!statOf(path))
      throw new WrongCall(`The baseline ${shownPath(path)} does not exist. Make it with --write-baseline.`);
    return new Baseline(path, entriesIn(path, textOf(path)));
  }

  /** One to write over. A damaged baseline may be replaced, but no other file. */
  static readForWriting(path: string): Baseline {
    const text = statOf(path) ? textOf(path) : "";
    const isDamaged =
      jsonOf(text).badLine !== undefined && (text.trim() === "" || text.includes('"findings"'));
    return new Baseline(path, isDamaged ? [] : entriesIn(path, text));
  }

  private constructor(
    readonly path: string,
    private readonly entries: readonly KnownFinding[],
  ) {
    this.folder = dirname(realPathOf(path));
    for (const entry of entries) {
      for (const file of new Set(this.pathsOf(entry).map(comparable))) {
        const counts = this.counts.get(file) ?? new Map<string, number>();
        this.counts.set(file, counts.set(keyOf(entry), (counts.get(keyOf(entry)) ?? 0) + entry.count));
      }
    }
  }

  /** Of like findings, as many are left out as were recorded. */
  withoutKnown<Item>(path: string, items: readonly Item[], identify: (item: Item) => Identity): Item[] {
    if (items.length === 0) return [];
    const left = new Map(this.counts.get(comparable(path)));
    return items.filter((item) => {
      const key = keyOf(identify(item));
      const count = left.get(key) ?? 0;
      left.set(key, count - 1);
      return count <= 0;
    });
  }

  /** Its next text: these problems, and what it held for files that this run did not cover. */
  textWith(problems: readonly Problem[], isCovered: (path: string) => boolean): string {
    const kept = this.entries.flatMap((entry) => {
      const path = this.pathsOf(entry).find(statOf);
      return path === undefined || isCovered(path) ? [] : [{ ...entry, file: this.nameOf(path) }];
    });
    const found = problems.map((problem) => ({
      ...problem,
      file: this.nameOf(resolve(problem.file)),
      count: 1,
    }));
    const merged = new Map<string, KnownFinding>();
    for (const { file, code, binding, text, count } of [...kept, ...found]) {
      const key = [file, binding, code, text].join("\0");
      merged.set(key, { file, code, binding, text, count: count + (merged.get(key)?.count ?? 0) });
    }
    // A line each and sorted, so that changes merge well.
    const lines = [...merged.keys()].sort().map((key) => `\n    ${JSON.stringify(merged.get(key))}`);
    return `{\n  "version": ${VERSION},\n  "findings": [${lines.join(",")}\n  ]\n}\n`;
  }

  /** Release 0.1 counted from the folder that the baseline was named in, even where that was a link. */
  private pathsOf({ file }: KnownFinding): string[] {
    return [resolve(this.folder, file), resolve(dirname(this.path), file)];
  }

  private nameOf(path: string): string {
    return nameFrom(this.folder, isWithin(this.folder, path) ? path : realPathOf(path));
  }
}

function comparable(path: string): string {
  return realPathOf(path).normalize();
}

export function keyOf({ code, binding, text }: Identity): string {
  return JSON.stringify([code, binding, text]);
}

function entriesIn(path: string, text: string): KnownFinding[] {
  const { json, badLine } = jsonOf(text);
  const name = shownPath(path);
  if (badLine !== undefined) {
    const cause = /^<{7} /m.test(text)
      ? "holds an unresolved merge conflict"
      : `is not valid JSON in line ${badLine}`;
    throw new WrongCall(`The baseline ${name} ${cause}. Fix it, or write a new one with --write-baseline.`);
  }
  if (v.is(VERSIONED, json) && json.version > VERSION) {
    throw new WrongCall(
      `The baseline ${name} has version ${json.version}, from a newer nix-doc-lsp. This one reads up to version ${VERSION}: upgrade it.`,
    );
  }
  const result = v.safeParse(BASELINE, json, { abortEarly: true });
  if (result.success) return result.output.findings;
  const place = v.getDotPath(result.issues[0]) ?? "its content";
  throw new WrongCall(`${name} is no baseline: ${place} is missing or not as expected.`);
}

function textOf(path: string): string {
  try {
    return readTextFile(path).text;
  } catch (error) {
    throw new WrongCall(`${shownPath(path)}: ${(error as Error).message}`);
  }
}

/** Deleting the last entry by hand leaves a comma, which does no harm. */
function jsonOf(text: string): { json?: unknown; badLine?: number } {
  const errors: ParseError[] = [];
  try {
    const json: unknown = parse(text, errors, { allowTrailingComma: true });
    return errors[0] ? { badLine: new LineIndex(text).positionAt(errors[0].offset).line + 1 } : { json };
  } catch {
    return { badLine: 1 };
  }
}
