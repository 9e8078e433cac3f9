import { basename, join } from "node:path";
import { hostsOf, mayMakeConfigurations, systemCallsIn } from "../../../ecosystem/modules/configurations";
import { factsOf, factsOfCall, modulesOfSystemAt, NO_FACTS } from "../../../ecosystem/modules/facts";
import type { Configuration, Locator, ModuleFacts, ProjectModules } from "../../../ecosystem/modules/model";
import { OptionIndex } from "../../../ecosystem/modules/options/option-index";
import { mayAddToConfiguration } from "../../../ecosystem/modules/sketched";
import { LIMITS } from "../../../text/limits";
import type { ModuleReader } from "../reader";
import { Readings } from "../readings";

interface Growing extends Configuration {
  readonly files: Set<string>;
  readonly homeFiles: Set<string>;
}

const NO_MODULE = { mayCall: false, mayAdd: false };

/** All that a scan reads. A second scan finds it here and opens no file. */
export class ProjectReadings {
  /** What a glance at each file of the workspace tells. */
  readonly glances = new Readings((reader, path) => {
    const text = reader.readText(path) ?? "";
    const [mayCall, mayAdd] = [mayMakeConfigurations(text), mayAddToConfiguration(text)];
    return mayCall || mayAdd ? { mayCall, mayAdd } : NO_MODULE;
  });
  readonly hosts = new Readings((reader, flake) =>
    reader.evaluate((evaluator) => evaluator.ask(() => hostsOf(evaluator, flake))),
  );
  readonly callStarts = new Readings((reader, path) =>
    reader.evaluate(({ host }) => {
      const file = host.syntaxOf(path);
      return file ? systemCallsIn(file).map(({ start }) => start) : [];
    }),
  );
  readonly calls = new Readings((reader, locator) =>
    reader.evaluate((evaluator) => factsOfCall(evaluator, JSON.parse(locator) as Locator)),
  );
  readonly facts = new Readings((reader, path) => reader.evaluate((evaluator) => factsOf(evaluator, path)));
  readonly systemFiles = new Readings((reader, root) =>
    reader.evaluate((evaluator) => new Set(modulesOfSystemAt(evaluator, root))),
  );
  readonly all = [this.glances, this.hosts, this.callStarts, this.calls, this.facts, this.systemFiles];
}

/** Finds a workspace's configurations and the modules of each. It can be asked while it is still reading. */
export class ProjectScan implements ProjectModules {
  readonly configurations: Growing[] = [];
  readonly facts = new Map<string, ModuleFacts>();
  readonly options = new OptionIndex();
  hasGaps = false;
  /** Where the workspace is itself a system, the modules that the system's own index has. */
  private systemFiles: ReadonlySet<string> = new Set();
  /** The calls that a flake's hosts lead to, which need no second reading. */
  private readonly sites = new Set<string>();

  constructor(
    private readonly known: ProjectReadings,
    private readonly reader: ModuleReader,
  ) {}

  *run(root: string, files: Iterable<string>): Generator<undefined> {
    const { known, reader } = this;
    this.systemFiles = known.systemFiles.get(root, reader);
    const [flakes, callers, modules]: [string[], string[], string[]] = [[], [], []];
    for (const path of files) {
      if (this.systemFiles.has(path)) continue;
      const { mayCall, mayAdd } = known.glances.get(path, reader);
      if (path === join(root, "flake.nix")) flakes.unshift(path);
      else if (basename(path) === "flake.nix") flakes.push(path);
      if (mayCall) callers.push(path);
      if (mayAdd) modules.push(path);
      yield;
    }

    for (const flake of flakes)
      for (const locator of known.hosts.get(flake, reader)) yield* this.addCall(locator);
    for (const file of callers) {
      for (const [ordinal, start] of known.callStarts.get(file, reader).entries())
        if (!this.sites.has(`${file}:${start}`)) yield* this.addCall({ file, ordinal });
      yield;
    }
    this.hasGaps ||= this.configurations.length === 0;
    for (const path of modules) {
      this.read(path);
      yield;
    }
    yield* this.addLooseFiles(modules);
  }

  private *addCall(locator: Locator): Generator<undefined> {
    if (this.configurations.length >= LIMITS.configurations) return;
    const call = this.known.calls.get(JSON.stringify(locator), this.reader);
    yield;
    if (!call) return;
    this.sites.add(`${call.file}:${call.start}`);
    this.hasGaps ||= call.hasGaps;
    // The calling file counts for the modules that are written inside the call.
    const configuration: Growing = {
      call,
      kind: call.kind,
      files: new Set([call.file]),
      homeFiles: new Set(),
    };
    this.configurations.push(configuration);
    yield* this.follow(configuration, call.imports, call.homeImports);
  }

  /** A file such as `configuration.nix`, which no call names and nothing imports, is a configuration too. */
  private *addLooseFiles(paths: readonly string[]): Generator<undefined> {
    const taken = new Set([
      ...[...this.facts.values()].flatMap(({ imports, homeImports }) => [...imports, ...homeImports]),
      ...this.configurations.flatMap(({ files, homeFiles }) => [...files, ...homeFiles]),
    ]);
    for (const path of paths) {
      const { imports, homeImports } = this.read(path);
      if (taken.has(path) || imports.length + homeImports.length === 0) continue;
      const growing: Growing = { call: undefined, kind: undefined, files: new Set(), homeFiles: new Set() };
      yield* this.follow(growing, [path], []);
      const guesses = [...growing.files].flatMap((file) => this.facts.get(file)?.guess ?? []);
      this.configurations.push({
        ...growing,
        kind: (guesses.find(({ isSure }) => isSure) ?? guesses[0])?.kind,
      });
    }
  }

  private *follow(
    { files, homeFiles }: Growing,
    start: readonly string[],
    homeStart: readonly string[],
  ): Generator<undefined> {
    const [pending, homePending] = [new Set(start), new Set(homeStart)];
    for (const [members, queue] of [
      [files, pending],
      [homeFiles, homePending],
    ] as const) {
      for (const path of queue) {
        members.add(path);
        const { imports, homeImports } = this.read(path);
        for (const next of imports) queue.add(next);
        for (const next of homeImports) homePending.add(next);
        yield;
      }
    }
  }

  private read(path: string): ModuleFacts {
    let facts = this.facts.get(path);
    if (facts) return facts;
    if (this.systemFiles.has(path) || this.facts.size >= LIMITS.indexedModules)
      return { ...NO_FACTS, hasGaps: true };
    this.facts.set(path, (facts = this.known.facts.get(path, this.reader)));
    this.options.add(path, facts);
    this.hasGaps ||= facts.hasGaps;
    return facts;
  }
}
