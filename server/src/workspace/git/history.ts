import { fingerprintsOf, type Past } from "../../features/drift/drift";
import type { Fingerprint } from "../../features/drift/definitions";
import type { SourceParser } from "../../syntax/parser";
import { decode } from "../../text/encoding";
import { LIMITS } from "../../text/limits";
import { type ChangedFile, filesChangedSince, readBlobs } from "./git";
import { textOrNothing } from "../platform/read-file";

const BLOBS_AT_ONCE = 200;

/** The definitions of one repository as they were at a ref. Paths are real paths. */
export class History {
  private readonly changed: ReadonlyMap<string, ChangedFile>;
  private readonly departedByFile = new Map<string, Fingerprint[]>();
  private oldTexts: ReadonlyMap<string, string> | undefined;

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
      fingerprints: this.fingerprintsIn(path, this.hasChanged(path) ? textOf(bytes) : textOrNothing(path)),
      departed: (name) => this.departed(name),
    };
  }

  /** Only files that had the name are parsed, since a change may span thousands. */
  private departed(name: string): Fingerprint[] {
    return [...(this.oldTexts ??= this.readOldTexts())].flatMap(([path, text]) =>
      text.includes(name)
        ? this.departedFrom(path, text).filter((fingerprint) => fingerprint.name === name)
        : [],
    );
  }

  private departedFrom(path: string, oldText: string): Fingerprint[] {
    let departed = this.departedByFile.get(path);
    if (!departed) {
      const kept = new Set(
        this.fingerprintsIn(path, textOrNothing(path)).map((fingerprint) => fingerprint.path),
      );
      departed = this.fingerprintsIn(path, oldText).filter((fingerprint) => !kept.has(fingerprint.path));
      this.departedByFile.set(path, departed);
    }
    return departed;
  }

  private readOldTexts(): Map<string, string> {
    const texts = new Map<string, string>();
    const files = [...this.changed.values()].flatMap(({ path, blob }) => (blob ? [{ path, blob }] : []));
    for (let first = 0; first < files.length; first += BLOBS_AT_ONCE) {
      const batch = files.slice(first, first + BLOBS_AT_ONCE);
      const contents = readBlobs(
        this.top,
        batch.map(({ blob }) => blob),
      );
      for (const [index, { path }] of batch.entries()) {
        const text = textOf(contents[index]);
        if (text !== undefined) texts.set(path, text);
      }
    }
    return texts;
  }

  private fingerprintsIn(path: string, text: string | undefined): Fingerprint[] {
    if (text === undefined || text.length > LIMITS.comparedLength) return [];
    const file = this.parser.parse(path, text);
    const fingerprints = fingerprintsOf(file);
    this.parser.release(file);
    return fingerprints;
  }
}

/** A version that cannot be read counts as empty, so all of today's file is new. */
function textOf(bytes: Buffer | undefined): string | undefined {
  try {
    return bytes && bytes.length <= LIMITS.comparedLength ? decode(bytes).text : undefined;
  } catch {
    return undefined;
  }
}
