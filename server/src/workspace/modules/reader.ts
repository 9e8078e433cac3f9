import { ecosystemEvaluator } from "../../ecosystem/conventions";
import type { EcosystemEvaluator, EcosystemHost } from "../../ecosystem/host";
import type { SourceParser } from "../../syntax/parser";
import { Disk } from "../disk";
import { textOrNothing } from "../read-file";
import { Sources } from "../sources";
import { kindClue, SETTINGS_CLUE } from "./clues";

/** Characters of source. lib's files are used all the time, so they stay. */
const MOST_KEPT = 1_200_000;

/** Reads modules for an index, and tells what it consults. */
export class ModuleReader {
  private readonly host: EcosystemHost;
  private note: (clue: string) => void = () => undefined;

  /** `own` holds the files that are not `open`, so that many of them do not push out what the editor uses. */
  constructor(
    host: EcosystemHost,
    private readonly open: Sources | undefined,
    private readonly own: Sources | undefined,
  ) {
    const noted = <T>(clue: string, value: T): T => (this.note(clue), value);
    const filesFor = (path: string): Pick<EcosystemHost["files"], "kindOf" | "list"> =>
      own && !open?.isOpen(path) ? own : host.files;
    this.host = {
      ...host,
      files: {
        readText: (path) => this.readText(path),
        kindOf: (path) => filesFor(noted(kindClue(path), path)).kindOf(path),
        list: (path) => filesFor(noted(path, path)).list(path),
      },
      syntaxOf: (path) => (own && !open?.isOpen(path) ? own : host).syntaxOf(noted(path, path)),
      readData: (path) => host.readData(noted(path, path)),
      lasting: (path, read) => host.lasting(noted(path, path), read),
      nixpkgsFor: (folder) => noted(SETTINGS_CLUE, host.nixpkgsFor(folder)),
      flakeInputs: (folder) => noted(SETTINGS_CLUE, host.flakeInputs(folder)),
      searchPath: (name) => noted(SETTINGS_CLUE, host.searchPath(name)),
      referrersOf: () => [],
    };
  }

  static ownSources(parser: SourceParser): Sources {
    return new Sources(parser, new Disk(() => undefined));
  }

  noting<T>(note: (clue: string) => void, read: () => T): T {
    this.note = note;
    return read();
  }

  readText(path: string): string | undefined {
    this.note(path);
    return this.open?.isOpen(path) ? this.open.readText(path) : textOrNothing(path);
  }

  /** Each reading has a new evaluator: one that remembered a file would not ask for it again. */
  evaluate<T>(read: (evaluator: EcosystemEvaluator) => T): T {
    this.own?.trim(MOST_KEPT);
    // A copy holds on to none of the files' text.
    return structuredClone(read(ecosystemEvaluator(this.host)));
  }

  close(): void {
    this.own?.forgetAll();
  }
}
