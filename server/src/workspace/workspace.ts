// workspace/ holds the buffers, the disk, caches and settings, and runs Nix and git. It knows nothing of the protocol.
import { homedir } from "node:os";
import { dirname, sep } from "node:path";
import type { Subject } from "../features/subject";
import { ecosystemEvaluator } from "../ecosystem/conventions";
import type { EcosystemEvaluator, EcosystemHost } from "../ecosystem/host";
import type { NoteCatalog } from "../ecosystem/notes/catalog";
import type { SourceParser } from "../syntax/parser";
import { isWithin } from "../text/paths";
import { Background, type Job } from "./background";
import { cacheFolder } from "./cache-folder";
import { now } from "./clock";
import { readDataFile } from "./data-file";
import { Disk, isFrozen } from "./disk";
import { ModuleIndex } from "./modules/module-index";
import { readFlakeInputs } from "./nixpkgs/flake-lock";
import { locateNixpkgs, type NixpkgsLocation, standingOf, type Surroundings } from "./nixpkgs/locate";
import { resolveSearchPath } from "./nixpkgs/search-path";
import { shippedNotes } from "./note-files";
import { ReferenceIndex } from "./reference-index";
import { DEFAULT_SETTINGS, type Settings } from "./settings";
import { Sources } from "./sources";

export interface WorkspaceOptions {
  readonly env: Record<string, string | undefined>;
  /** Told once of each file that is broken and passed over. */
  report(path: string, message: string): void;
  onError(error: unknown): void;
  /** Answers may have changed, though no buffer has. With no one to tell, there is no work in the background. */
  onChange?(): void;
  /** Long work has begun. The function that it returns is called when that ends. */
  onProgress?(title: string): () => void;
}

export interface Folder {
  readonly path: string;
  readonly settings: Settings;
}

/** Looking for changes on disk may take one part in this many of the time. */
const CHECK_SHARE = 50;
/** With more paths to look at, forgetting them all is cheaper than checking each. */
const MOST_PATHS_WATCHED = 20_000;
const MOST_ROUNDS = 3;

/** Open buffers, the disk and the settings, with an evaluator that is always true to them. */
export class Workspace {
  readonly background: Background;
  readonly sources: Sources;
  readonly catalog: NoteCatalog;
  folders: readonly Folder[] = [];
  private settings = DEFAULT_SETTINGS;
  private readonly disk: Disk;
  private readonly references: ReferenceIndex;
  readonly modules = new ModuleIndex(this, () => this.host());
  private readonly surroundings: Surroundings;
  private readonly indexedRoots = new Set<string>();
  /** What was worked out from the disk and the settings alone. */
  private readonly derived = new Map<string, unknown>();
  private builtinDocs: ReadonlyMap<string, { markdown: string }> | undefined;
  private current: EcosystemEvaluator | undefined;
  private nextCheck = 0;
  private invalidations = 0;

  constructor(
    readonly parser: SourceParser,
    readonly options: WorkspaceOptions,
  ) {
    const reported = new Set<string>();
    const report = (path: string, message: string): void => {
      if (!reported.has(path + message)) options.report(path, message);
      reported.add(path + message);
    };
    this.background = new Background((error) => options.onError(error), options.onChange !== undefined);
    this.disk = new Disk(report);
    this.sources = new Sources(parser, this.disk);
    this.catalog = shippedNotes(parser);
    this.references = new ReferenceIndex(this.sources);
    this.surroundings = { files: this.disk, env: options.env, home: options.env.HOME || homedir(), report };
  }

  /** Values refer to one another across files, so they all go together. With the syntax kept, they are soon back. */
  get evaluator(): EcosystemEvaluator {
    return (this.current ??= ecosystemEvaluator(this.host()));
  }

  get cacheFolder(): string {
    return cacheFolder(this.surroundings.env, this.surroundings.home);
  }

  /** A file, ready for a question. Hold on to it for one request only. */
  subject(path: string): Subject | undefined {
    this.background.noteRequest();
    if (this.sources.trim()) this.current = undefined;
    const file = this.sources.syntaxOf(path);
    return file && { evaluator: this.evaluator, file };
  }

  /** Asks about a file, and again where the question itself has made the workspace learn something. */
  ask<T>(path: string, question: (subject: Subject) => T): T | undefined {
    for (let left = MOST_ROUNDS; ; left--) {
      const before = this.invalidations;
      const subject = this.subject(path);
      const answer = subject && question(subject);
      if (before === this.invalidations || left === 1) return answer;
    }
  }

  configure(settings: Settings, folders: readonly Folder[]): void {
    this.settings = settings;
    this.folders = folders.toSorted((a, b) => b.path.length - a.path.length);
    this.derived.clear();
    this.modules.noteSettings();
    this.current = undefined;
  }

  settingsFor(path: string): Settings {
    return this.folderOf(path)?.settings ?? this.settings;
  }

  folderOf(path: string): Folder | undefined {
    return this.folders.find((folder) => isWithin(folder.path, path));
  }

  /** Undefined closes the buffer. */
  setBuffer(path: string, text: string | undefined): void {
    if (text === undefined) this.sources.closeBuffer(path);
    else this.sources.setBuffer(path, text);
    this.references.noteChange(path);
    this.modules.noteChange(path);
    this.current = undefined;
  }

  /** Notices changes to anything that was read. Unless `isUrgent`, it skips a turn rather than cost much. */
  checkDisk(isUrgent = false): void {
    const start = now();
    if (!isUrgent && start < this.nextCheck) return;
    const changed = this.disk.takeChanges();
    const end = now();
    this.nextCheck = end + Math.min(1000, (end - start) * CHECK_SHARE);
    if (this.disk.size > MOST_PATHS_WATCHED) this.startAfresh();
    if (changed.length > 0) this.noteChanges(changed);
  }

  noteChanges(paths: readonly string[]): void {
    for (const path of paths) {
      this.disk.forget(path);
      this.sources.forget(path);
      this.references.noteChange(path);
      this.modules.noteChange(path);
    }
    this.derived.clear();
    this.invalidate();
  }

  /** For background work that has learnt something. */
  invalidate(): void {
    this.invalidations++;
    this.current = undefined;
    this.options.onChange?.();
  }

  /** Adds a background job that the user is told of. */
  addWithProgress(job: Job, title: string): void {
    const end = this.options.onProgress?.(title);
    this.background.add(job, end);
  }

  /** Keeps a result until the disk or the settings change. It must read through `files` only. */
  fromDisk<T>(key: string, read: (surroundings: Surroundings) => T): T {
    if (!this.derived.has(key)) this.derived.set(key, read(this.surroundings));
    return this.derived.get(key) as T;
  }

  locateNixpkgs(folder: string): NixpkgsLocation {
    return this.fromDisk(`nixpkgs ${folder}`, (surroundings) => {
      // A file that was reached by going to a definition belongs to the project that led there.
      const workspaceFolder = (this.folderOf(folder) ?? this.folders.at(-1))?.path;
      const { nixpkgs: setting } = this.settingsFor(
        this.folderOf(folder) ? folder : (workspaceFolder ?? folder),
      );
      const own = locateNixpkgs({ setting, folder, workspaceFolder }, surroundings);
      const isVisitor =
        workspaceFolder !== undefined && !this.folderOf(folder) && own.found?.source !== "checkout";
      return isVisitor && (isFrozen(folder) || !own.found) ? this.locateNixpkgs(workspaceFolder) : own;
    });
  }

  /** Whether a file is part of something that the workspace only uses, such as its nixpkgs. */
  isDependency(path: string): boolean {
    if (isFrozen(path) || path.startsWith(this.cacheFolder + sep)) return true;
    const used = this.folderOf(path)
      ? []
      : this.folders.flatMap((folder) => this.locateNixpkgs(folder.path).found?.path ?? []);
    return used.some((root) => path.startsWith(root + sep));
  }

  /** Runs the installed Nix, to show its own text for builtins. */
  async loadBuiltinDocs(): Promise<void> {
    const { loadBuiltinDocs } = await import("./nix/builtin-docs");
    this.builtinDocs = await loadBuiltinDocs({ env: this.options.env, cacheFolder: this.cacheFolder });
    this.current = undefined;
  }

  private host(): EcosystemHost {
    return {
      files: this.sources,
      catalog: this.catalog,
      syntaxOf: (path) => this.sources.syntaxOf(path),
      readData: (path) => readDataFile(this, path),
      lasting: (path, read) =>
        this.sources.isOpen(path)
          ? read(this.sources)
          : this.fromDisk(`lasting ${path}`, ({ files }) => read(files)),
      nixpkgsFor: (folder) => this.locateNixpkgs(folder).found?.path,
      nixpkgsStanding: (folder) => standingOf(this.locateNixpkgs(folder)),
      setUpFiles: (path) => {
        const root = this.scannedRootOf(path);
        return root === undefined ? [] : this.references.setUpFilesIn(root);
      },
      projectFolderOf: (path) => this.folderOf(path)?.path,
      flakeInputs: (folder) => this.fromDisk(`inputs ${folder}`, (around) => readFlakeInputs(folder, around)),
      searchPath: (name) => this.fromDisk(`search ${name}`, (around) => resolveSearchPath(name, around)),
      referrersOf: (path) => this.references.referrersOf(path, this.scannedRootOf(path) ?? dirname(path)),
      ...this.modules.host,
      builtinDoc: (name) => this.builtinDocs?.get(name)?.markdown,
    };
  }

  /** The workspace folder of a file. Its scan starts when it is first asked for. */
  private scannedRootOf(path: string): string | undefined {
    const root = this.folderOf(path)?.path;
    if (root !== undefined && !this.indexedRoots.has(root)) {
      this.indexedRoots.add(root);
      this.background.add(this.references.scanAll(root, () => this.invalidate()));
    }
    return root;
  }

  private startAfresh(): void {
    this.disk.forgetAll();
    this.sources.forgetAll();
    this.derived.clear();
    this.current = undefined;
  }
}
