import type { EcosystemHost } from "../../ecosystem/host";
import type { ModuleSystem, ProjectModules } from "../../ecosystem/modules/model";
import { openModules } from "../../ecosystem/modules/open";
import { OptionIndex } from "../../ecosystem/modules/options/option-index";
import { moduleListOf } from "../../ecosystem/modules/systems";
import { LIMITS } from "../../text/limits";
import type { Job } from "../background";
import { isFrozen } from "../disk";
import type { Workspace } from "../workspace";
import { ModuleReader, type StampedFacts } from "./module-reader";
import { ProjectScan } from "./project-scan";

/** An index, which stays in use while a newer one is being read. */
interface Slot<Index> {
  index?: Index;
  /** What the index says, to tell whether a new reading has changed anything. */
  digest?: string;
  isReading: boolean;
  /** When to read again, in `performance.now()` time. */
  staleAt: number;
}

/** Files may change without word from the editor, so an index in use is checked this often. */
const LIFETIME_MILLISECONDS = 10_000;
/** A small project is read within the request that first needs it. */
const HEAD_START_MILLISECONDS = 40;

/** The modules of workspace folders and of the systems that they use, read in the background on first need. */
export class ModuleIndex {
  private readonly projects = new Map<string, Slot<ProjectModules>>();
  private readonly systems = new Map<string, Slot<OptionIndex>>();
  private readonly known = new Map<string, StampedFacts>();

  constructor(
    private readonly workspace: Workspace,
    private readonly hostFor: () => EcosystemHost,
  ) {}

  project(root: string, insists: boolean): ProjectModules | undefined {
    if (!insists) return this.projects.get(root)?.index;
    return this.current(this.projects, root, "Reading the project's modules", () => this.readProject(root));
  }

  system(system: ModuleSystem): OptionIndex | undefined {
    return this.current(this.systems, system.root, `Reading the options of ${system.kind}`, () =>
      this.readSystem(system),
    );
  }

  noteChange(path: string): void {
    this.known.delete(path);
    for (const [root, slot] of [...this.projects, ...this.systems])
      if (path.startsWith(root)) slot.staleAt = 0;
  }

  /** For changes that may alter what any module imports: a lock file, a setting, a new file in a listed folder. */
  forgetProjects(): void {
    for (const [root, slot] of this.projects) {
      slot.staleAt = 0;
      for (const [path, { facts }] of this.known) {
        if (path.startsWith(root) && facts.imports.length + facts.homeImports.length > 0)
          this.known.delete(path);
      }
    }
  }

  private current<Index>(
    slots: Map<string, Slot<Index>>,
    root: string,
    title: string,
    read: () => Generator<undefined, [Index, string]>,
  ): Index | undefined {
    const slot = slots.get(root) ?? { isReading: false, staleAt: 0 };
    slots.set(root, slot);
    if (slot.isReading || performance.now() < slot.staleAt) return slot.index;
    const isFirst = slot.digest === undefined;
    const job = this.fill(slot, read(), isFrozen(root));
    let isDone = false;
    for (
      const end = performance.now() + HEAD_START_MILLISECONDS;
      isFirst && !isDone && performance.now() < end;
    )
      isDone = job.next().done ?? false;
    if (isDone) return slot.index;
    if (isFirst) this.workspace.addWithProgress(job, title);
    else this.workspace.background.add(job);
    return slot.index;
  }

  private *fill<Index>(
    slot: Slot<Index>,
    reading: Generator<undefined, [Index, string]>,
    isForGood: boolean,
  ): Job {
    slot.isReading = true;
    slot.staleAt = Infinity;
    try {
      const [index, digest] = yield* reading;
      slot.index = index;
      if (digest !== slot.digest) this.workspace.invalidate();
      slot.digest = digest;
    } finally {
      slot.isReading = false;
      if (!isForGood) slot.staleAt = Math.min(slot.staleAt, performance.now() + LIFETIME_MILLISECONDS);
    }
  }

  private *readProject(root: string): Generator<undefined, [ProjectModules, string]> {
    const scan = new ProjectScan();
    const reader = this.reader(scan);
    yield* scan.run(root, reader);
    reader.close();
    const members = scan.configurations.map(({ locator, files, homeFiles }) => [
      locator,
      [...files],
      [...homeFiles],
    ]);
    return [scan, digestOf([members, [...scan.facts], scan.hasGaps])];
  }

  private *readSystem(system: ModuleSystem): Generator<undefined, [OptionIndex, string]> {
    const { cacheFolder } = this.workspace;
    const { readSystemCache, writeSystemCache } =
      require("./system-cache") as typeof import("./system-cache");
    const isFirst = this.systems.get(system.root)?.digest === undefined;
    const cached = isFirst ? readSystemCache(cacheFolder, system.root) : [];
    for (const [path, facts] of cached) if (!this.known.has(path)) this.known.set(path, facts);
    yield;

    const reader = this.reader(undefined, system.user);
    const { evaluator } = reader;
    // Its steps grow with the number of modules, since folders of them are listed and filtered.
    const paths = new Set(
      evaluator.ask(() => openModules(evaluator, [moduleListOf(evaluator, system)]).files, 10 * LIMITS.steps),
    );
    const index = new OptionIndex();
    const read: [string, StampedFacts][] = [];
    for (const path of paths) {
      yield;
      const { imports, options } = reader.factsOf(path);
      index.add(path, options);
      if (paths.size < LIMITS.indexedModules) for (const next of imports) paths.add(next);
      const stamped = this.known.get(path);
      if (stamped && stamped.stamp !== "open") read.push([path, stamped]);
    }
    reader.close();
    if (isFirst && digestOf(read) !== digestOf(cached)) writeSystemCache(cacheFolder, system.root, read);
    return [index, digestOf([...paths].map((path) => [path, this.known.get(path)?.facts.options]))];
  }

  /** A system's files count as part of the project that uses it, whose nixpkgs they get. */
  private reader(project: ProjectModules | undefined, user?: string): ModuleReader {
    const { parser, sources } = this.workspace;
    const host = this.hostFor();
    const nixpkgsFor = (folder: string): string | undefined => host.nixpkgsFor(user ?? folder);
    return new ModuleReader(
      parser,
      sources,
      { ...host, nixpkgsFor, projectModules: () => project, referrersOf: () => [] },
      this.known,
    );
  }
}

function digestOf(data: unknown): string {
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  return createHash("sha1").update(JSON.stringify(data)).digest("hex");
}
