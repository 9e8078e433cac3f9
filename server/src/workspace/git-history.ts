import { outlinesOf, type Past } from "../features/drift";
import type { Outline } from "../features/drift-definitions";
import type { SourceParser } from "../syntax/parser";
import { decode } from "../text/encoding";
import { LIMITS } from "../text/limits";
import { type ChangedFile, filesChangedSince, readBlobs } from "./git";
import { textOrNothing } from "./read-file";

const BLOBS_AT_ONCE = 200;

/** The definitions of one repository as they were at a ref. Paths are real paths. */
export class History {
  private readonly changed: ReadonlyMap<string, ChangedFile>;
  private departedByName: Map<string, Outline[]> | undefined;

  constructor(
    private readonly parser: SourceParser,
    private readonly top: string,
    ref: string,
  ) {
    this.changed = new Map(filesChangedSince(top, ref).map((file) => [file.path, file]));
  }

  hasChanged(path: string): boolean {
    return this.changed.has(path);
  }

  pastOf(path: string): Past {
    const blob = this.changed.get(path)?.blob;
    const [bytes] = blob === undefined ? [] : readBlobs(this.top, [blob]);
    return {
      outlines: this.outlinesIn(path, this.hasChanged(path) ? textOf(bytes) : textOrNothing(path)),
      departed: (name) => (this.departedByName ??= this.findDeparted()).get(name) ?? [],
    };
  }

  private findDeparted(): Map<string, Outline[]> {
    const departed = new Map<string, Outline[]>();
    const files = [...this.changed.values()].flatMap(({ path, blob }) => (blob ? [{ path, blob }] : []));
    for (let first = 0; first < files.length; first += BLOBS_AT_ONCE) {
      const batch = files.slice(first, first + BLOBS_AT_ONCE);
      const contents = readBlobs(
        this.top,
        batch.map(({ blob }) => blob),
      );
      for (const [index, { path }] of batch.entries()) {
        const now = textOrNothing(path);
        const kept = new Set(this.outlinesIn(path, now).map((outline) => outline.path));
        for (const outline of this.outlinesIn(path, textOf(contents[index]))) {
          if (kept.has(outline.path)) continue;
          const namesakes = departed.get(outline.name) ?? [];
          // A copy, since a slice of a text keeps all of it in memory.
          namesakes.push(structuredClone(outline));
          departed.set(outline.name, namesakes);
        }
      }
    }
    return departed;
  }

  private outlinesIn(path: string, text: string | undefined): Outline[] {
    if (text === undefined) return [];
    const file = this.parser.parse(path, text);
    const outlines = outlinesOf(file);
    this.parser.release(file);
    return outlines;
  }
}

/** What could not be read then is as good as new now. */
function textOf(bytes: Buffer | undefined): string | undefined {
  try {
    return bytes && bytes.length <= LIMITS.fileBytes ? decode(bytes).text : undefined;
  } catch {
    return undefined;
  }
}
