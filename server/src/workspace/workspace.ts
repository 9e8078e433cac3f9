// workspace/ holds the files, the memory of what is derived from them and the schedule, and runs Nix and git. It knows nothing of the protocol.
import { homedir } from "node:os";
import { ecosystemEvaluator } from "../ecosystem/conventions";
import type { EcosystemEvaluator, EcosystemHost } from "../ecosystem/host";
import type { NoteCatalog } from "../ecosystem/notes/catalog";
import type { Subject } from "../features/subject";
import type { SourceParser } from "../syntax/parser";
import { isWithin, spelled } from "../text/paths";
import { cacheFolder } from "./platform/cache-folder";
import { Files, isInNixStore } from "./files/files";
import { Sources } from "./files/sources";
import { DiskWatch } from "./files/watch";
import { hostOf } from "./host";
import { derived } from "./memory/derived";
import { type Observation, Memory } from "./memory/memory";
import { Store } from "./memory/store";
import { locateNixpkgs, type NixpkgsLocation, type Surroundings } from "./nixpkgs/locate";
import { shippedNotes } from "./platform/note-files";
import { realPathOf } from "./platform/read-file";
import { PAUSES, Schedule } from "./schedule";
import { DEFAULT_SETTINGS, type Settings } from "./settings";

export interface WorkspaceOptions {
  readonly env: Record<string, string | undefined>;
  /** Told once of each file that is broken and passed over. */
  report(path: string, message: string): void;
  onError(error: unknown): void;
  /** Something has changed on disk. */
  onChange?(): void;
}

export interface Folder {
  readonly path: string;
  readonly settings: Settings;
}

/** The variables that decide where nixpkgs and a flake's inputs are. */
const PLACING_VARIABLE = /^(?:NIX_(?!DOC_|CFLAGS|LDFLAGS|BUILD_TOP)|XDG_.*(?:HOME|DIRS)$|HOME$|USER$)/;

/** Open buffers, the disk and the settings, with an evaluator that is always true to them. */
export class Workspace {
  readonly memory: Memory = new Memory((aspect, path) =>
    aspect === "settings" ? this.stampOfSettings() : this.files.stampOf(aspect, path),
  );
  readonly files: Files;
  readonly sources: Sources;
  readonly store: Store;
  readonly schedule: Schedule;
  readonly watch: DiskWatch = new DiskWatch(this);
  readonly catalog: NoteCatalog;
  readonly surroundings: Surroundings;
  readonly cacheFolder: string;
  builtinDocs: ReadonlyMap<string, { markdown: string }> | undefined;
  private configured: { settings: Settings; folders: readonly Folder[]; first?: string | undefined } = {
    settings: DEFAULT_SETTINGS,
    folders: [],
  };
  private readonly reported = new Set<string>();
  private current: EcosystemEvaluator | undefined;

  constructor(
    readonly parser: SourceParser,
    readonly options: WorkspaceOptions,
  ) {
    const { env } = options;
    const { memory, report } = this;
    this.files = new Files(memory, report);
    this.surroundings = { files: this.files, env, home: env.HOME || homedir(), report };
    this.cacheFolder = spelled(cacheFolder(env, this.surroundings.home));
    this.sources = new Sources(parser, this.files);
    this.schedule = new Schedule((error) => options.onError(error));
    this.store = new Store(memory, this.cacheFolder, () =>
      this.schedule.after("store", PAUSES.calm, () => this.store.save()),
    );
    this.catalog = shippedNotes(parser);
  }

  readonly report = (path: string, message: string): void => {
    if (!this.reported.has(path + message)) this.options.report(path, message);
    this.reported.add(path + message);
  };

  /**
   * The evaluator for requests. Its values refer to one another across files, so any change drops them all. The
   * trees stay.
   */
  get evaluator(): EcosystemEvaluator {
    return (this.current ??= this.newEvaluator());
  }

  /** An evaluator that has read nothing yet, so that the memory sees every file that an answer rests on. */
  newEvaluator(host: Partial<EcosystemHost> = {}): EcosystemEvaluator {
    if (this.sources.trim()) this.apply([]);
    return ecosystemEvaluator({ ...hostOf(this), ...host });
  }

  /** Evaluates plain data for the memory. It gives a copy, since a slice of a file's text keeps all of it alive. */
  evaluate<T>(read: (evaluator: EcosystemEvaluator) => T, host?: Partial<EcosystemHost>): T {
    // This is never interrupted, since its evaluator is thrown away and the work would be lost.
    return this.memory.until(
      () => false,
      () => structuredClone(read(this.newEvaluator(host))),
    );
  }

  /** A file, ready for a question. Hold on to it for one request only. */
  subject(path: string): Subject | undefined {
    if (this.sources.trim()) this.apply([]);
    const { evaluator } = this;
    const file = evaluator.host.syntaxOf(path);
    return file && { evaluator, file };
  }

  /** Every change comes through here, with the inputs that it may have touched. False where none has changed. */
  apply(inputs: readonly Observation[], keepsValues = false): boolean {
    const hasChanged = this.memory.refresh(inputs);
    if (hasChanged || !keepsValues) this.current = undefined;
    return hasChanged;
  }

  /** Undefined closes the buffer. */
  setBuffer(path: string, text: string | undefined): void {
    this.files.setBuffer(path, text);
    if (text === undefined) this.sources.forget(path);
    this.apply(this.memory.knownInputs(path));
  }

  configure(settings: Settings, folders: readonly Folder[]): void {
    this.configured = {
      settings,
      folders: folders.toSorted((a, b) => b.path.length - a.path.length),
      first: folders[0]?.path,
    };
    this.apply(this.memory.knownInputs(""));
  }

  /** The innermost come first. */
  get folders(): readonly Folder[] {
    this.memory.consult("settings", "");
    return this.configured.folders;
  }

  /** In the order that the editor gives them. */
  get firstFolder(): string | undefined {
    return this.configured.first;
  }

  folderOf(path: string): Folder | undefined {
    return this.folders.find((folder) => isWithin(folder.path, path));
  }

  settingsFor(path: string): Settings {
    return this.folderOf(path)?.settings ?? this.configured.settings;
  }

  get allSettings(): Settings[] {
    return [this.configured.settings, ...this.folders.map(({ settings }) => settings)];
  }

  locateNixpkgs(folder: string): NixpkgsLocation {
    return nixpkgsOf(this, folder);
  }

  isInStore(path: string): boolean {
    const { NIX_STORE_DIR } = this.options.env;
    return isInNixStore(path) || (!!NIX_STORE_DIR && isWithin(NIX_STORE_DIR, path));
  }

  /** A folder of a dependency, which a definition or an import led to, is read for the project that led there. */
  userFolderOf(folder: string): string {
    return (this.isInStore(folder) && !this.folderOf(folder) && this.folders.at(-1)?.path) || folder;
  }

  /** Whether Nix or `fetch-lib` has put a file there. A channel's path is a link into the store. */
  isFetched(path: string): boolean {
    return this.isInStore(realPathOf(path)) || isWithin(this.cacheFolder, path);
  }

  /** Whether a file is part of something that the workspace only uses, such as its nixpkgs. */
  isDependency(path: string): boolean {
    if (this.isFetched(path)) return true;
    const used = this.folderOf(path)
      ? []
      : this.folders.flatMap((folder) => this.locateNixpkgs(folder.path).found?.path ?? []);
    return used.some((root) => isWithin(root, path));
  }

  /** Runs the installed Nix, to show its own text for builtins. */
  async loadBuiltinDocs(): Promise<void> {
    const { loadBuiltinDocs } = await import("./nix/builtin-docs");
    this.builtinDocs = await loadBuiltinDocs({ env: this.options.env, cacheFolder: this.cacheFolder });
    this.apply([]);
  }

  private stampOfSettings(): string {
    const variables = Object.entries(this.options.env).filter(([name]) => PLACING_VARIABLE.test(name));
    return JSON.stringify([this.configured, variables.sort(([a], [b]) => (a < b ? -1 : 1))]);
  }
}

const nixpkgsOf = derived((workspace, folder: string): NixpkgsLocation => {
  const own = workspace.folderOf(folder);
  // A file that was reached by going to a definition belongs to the project that led there.
  const workspaceFolder = (own ?? workspace.folders.at(-1))?.path;
  const { nixpkgs: setting } = workspace.settingsFor(workspaceFolder ?? folder);
  const location = locateNixpkgs({ setting, folder, workspaceFolder }, workspace.surroundings);
  const { found } = location;
  const isVisitor = workspaceFolder !== undefined && !own && found?.source !== "checkout";
  if (isVisitor && (workspace.isInStore(folder) || !found)) return nixpkgsOf(workspace, workspaceFolder);
  return { ...location, found: found && { ...found, path: spelled(found.path) } };
});
