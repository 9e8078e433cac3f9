import { basename, join } from "node:path";
import { selectName } from "../../evaluator/select";
import {
  builderCallsIn,
  hostsOf,
  MENTIONS_BUILDER,
  systemCallAt,
} from "../../ecosystem/modules/configurations";
import { homeImportsOf } from "../../ecosystem/modules/facts";
import type { Configuration, Locator, ModuleFacts, ProjectModules } from "../../ecosystem/modules/model";
import { openModules } from "../../ecosystem/modules/open";
import { OptionIndex } from "../../ecosystem/modules/options/option-index";
import { LIMITS } from "../../text/limits";
import { nixFilesBelow } from "../file-walk";
import { textOrNothing } from "../read-file";
import type { ModuleReader } from "./module-reader";

interface Growing extends Configuration {
  readonly files: Set<string>;
  readonly homeFiles: Set<string>;
}

/** Finds a workspace's configurations and the modules of each. It can be asked while it is still reading. */
export class ProjectScan implements ProjectModules {
  readonly configurations: Growing[] = [];
  readonly facts = new Map<string, ModuleFacts>();
  readonly options = new OptionIndex();
  hasGaps = false;

  *run(root: string, reader: ModuleReader): Generator<undefined> {
    const paths: string[] = [];
    const callers: string[] = [];
    for (const path of nixFilesBelow(root, () => paths.length < LIMITS.indexedModules)) {
      if (paths.push(path) > LIMITS.indexedModules) break;
      if (basename(path) === "flake.nix" || textOrNothing(path)?.match(MENTIONS_BUILDER)) callers.push(path);
      yield;
    }

    const sites = new Set<string>();
    const flakes = callers
      .filter((path) => basename(path) === "flake.nix")
      .sort((a, b) => Number(b === join(root, "flake.nix")) - Number(a === join(root, "flake.nix")));
    for (const flake of flakes) {
      const { evaluator } = reader;
      for (const locator of evaluator.ask(() => hostsOf(evaluator, flake)))
        yield* this.addCall(reader, locator, sites);
    }
    for (const file of callers) {
      const syntax = reader.evaluator.host.syntaxOf(file);
      const starts = syntax ? builderCallsIn(syntax).map(({ start }) => start) : [];
      for (const [ordinal, start] of starts.entries()) {
        if (!sites.has(`${file}:${start}`)) yield* this.addCall(reader, { file, ordinal }, sites);
      }
    }

    this.hasGaps ||= this.configurations.length === 0;
    for (const path of paths) {
      this.read(reader, path);
      yield;
    }
    yield* this.addLooseFiles(reader, paths);
  }

  /** `sites` are the calls that a flake's hosts lead to, which need no second reading. */
  private *addCall(reader: ModuleReader, locator: Locator, sites: Set<string>): Generator<undefined> {
    if (this.configurations.length >= LIMITS.configurations) return;
    const { evaluator } = reader;
    const start = evaluator.ask(() => {
      const call = systemCallAt(evaluator, locator);
      if (!call) return undefined;
      if (call.site) sites.add(`${call.site.file.path}:${call.site.start}`);
      const { modules, files, hasGaps } = openModules(evaluator, [selectName(call.settings, "modules")]);
      this.hasGaps ||= hasGaps;
      return {
        kind: call.kind,
        caller: call.site?.file.path ?? locator.file,
        files,
        homeFiles: homeImportsOf(evaluator, modules),
      };
    });
    yield;
    if (!start) return;
    // The calling file counts for the modules that are written inside the call.
    const configuration: Growing = {
      locator,
      kind: start.kind,
      files: new Set([start.caller]),
      homeFiles: new Set(),
    };
    this.configurations.push(configuration);
    reader.startOver();
    yield* this.follow(reader, configuration, start.files, start.homeFiles);
  }

  /** A file such as `configuration.nix`, which no call names and nothing imports, is a configuration too. */
  private *addLooseFiles(reader: ModuleReader, paths: readonly string[]): Generator<undefined> {
    const taken = new Set([
      ...[...this.facts.values()].flatMap(({ imports, homeImports }) => [...imports, ...homeImports]),
      ...this.configurations.flatMap(({ files, homeFiles }) => [...files, ...homeFiles]),
    ]);
    for (const path of paths) {
      const { imports, homeImports } = this.read(reader, path);
      if (taken.has(path) || imports.length + homeImports.length === 0) continue;
      const growing: Growing = {
        locator: undefined,
        kind: undefined,
        files: new Set(),
        homeFiles: new Set(),
      };
      yield* this.follow(reader, growing, [path], []);
      const kind = [...growing.files].map((file) => this.facts.get(file)?.kind).find(Boolean);
      this.configurations.push({ ...growing, kind });
    }
  }

  private *follow(
    reader: ModuleReader,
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
        if (this.facts.size >= LIMITS.indexedModules && !this.facts.has(path)) continue;
        members.add(path);
        const { imports, homeImports } = this.read(reader, path);
        for (const next of imports) queue.add(next);
        for (const next of homeImports) homePending.add(next);
        yield;
      }
    }
  }

  private read(reader: ModuleReader, path: string): ModuleFacts {
    let facts = this.facts.get(path);
    if (!facts) {
      this.facts.set(path, (facts = reader.factsOf(path)));
      this.options.add(path, facts.options);
      this.hasGaps ||= facts.hasGaps;
    }
    return facts;
  }
}
