import { basename, join } from "node:path";
import { NO_FACTS } from "../../ecosystem/modules/facts";
import type {
  CallFacts,
  Configuration,
  Locator,
  ModuleFacts,
  ProjectModules,
} from "../../ecosystem/modules/model";
import { OptionIndex } from "../../ecosystem/modules/options/option-index";
import { LIMITS } from "../../text/limits";
import { projectFiles } from "../files/project";
import { derived } from "../memory/derived";
import type { Workspace } from "../workspace";
import { callAt, callStartsIn, factsOfModule, glanceOf, hostsIn } from "./readings";

interface Growing extends Configuration {
  readonly files: Set<string>;
  readonly homeFiles: Set<string>;
}

/** The configurations of a workspace folder, and the modules of each. */
export const projectModules = derived((workspace, root: string): ProjectModules => {
  const scan = new ProjectScan(workspace, root);
  scan.run();
  const { configurations, facts, options, hasGaps } = scan;
  if (facts.size >= LIMITS.indexedModules)
    workspace.report(root, `Some options may be missing: only ${LIMITS.indexedModules} modules are read.`);
  return { configurations, facts, options, hasGaps };
});

class ProjectScan {
  readonly configurations: Growing[] = [];
  readonly facts = new Map<string, ModuleFacts>();
  readonly options = new OptionIndex();
  hasGaps = false;
  /** The calls that a flake's hosts lead to, which need no second reading. */
  private readonly sites = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly root: string,
  ) {}

  run(): void {
    const { workspace, root } = this;
    const [flakes, callers, modules]: [string[], string[], string[]] = [[], [], []];
    for (const path of projectFiles(workspace, root)) {
      const { mayCall, mayAdd } = glanceOf(workspace, path);
      if (path === join(root, "flake.nix")) flakes.unshift(path);
      else if (basename(path) === "flake.nix") flakes.push(path);
      if (mayCall) callers.push(path);
      if (mayAdd) modules.push(path);
    }

    for (const flake of flakes) for (const locator of hostsIn(workspace, root, flake)) this.addCall(locator);
    for (const file of callers) {
      for (const [ordinal, start] of callStartsIn(workspace, file).entries())
        if (!this.sites.has(`${file}:${start}`)) this.addCall({ file, ordinal });
    }
    this.hasGaps ||= this.configurations.length === 0;
    for (const path of modules) this.read(path);
    this.addLooseFiles(modules);
  }

  private addCall(locator: Locator): void {
    if (this.configurations.length >= LIMITS.configurations) return;
    const call = callAt(this.workspace, this.root, JSON.stringify(locator));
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
    this.follow(configuration, call.imports, call.homeImports);
  }

  /** A file such as `configuration.nix`, which no call names and nothing imports, is a configuration too. */
  private addLooseFiles(paths: readonly string[]): void {
    const taken = new Set([
      ...[...this.facts.values()].flatMap(({ imports, homeImports }) => [...imports, ...homeImports]),
      ...this.configurations.flatMap(({ files, homeFiles }) => [...files, ...homeFiles]),
    ]);
    for (const path of paths) {
      const { imports, homeImports } = this.read(path);
      if (taken.has(path) || imports.length + homeImports.length === 0) continue;
      const growing: Growing = { call: undefined, kind: undefined, files: new Set(), homeFiles: new Set() };
      this.follow(growing, [path], []);
      const guesses = [...growing.files].flatMap((file) => this.facts.get(file)?.guess ?? []);
      this.configurations.push({
        ...growing,
        kind: (guesses.find(({ isSure }) => isSure) ?? guesses[0])?.kind,
      });
    }
  }

  private follow(
    { call, files, homeFiles }: Growing,
    start: readonly string[],
    homeStart: readonly string[],
  ): void {
    const [pending, homePending] = [new Set(start), new Set(homeStart)];
    for (const [members, queue] of [
      [files, pending],
      [homeFiles, homePending],
    ] as const) {
      for (const path of queue) {
        members.add(path);
        const { imports, homeImports } = this.read(path, call, members === homeFiles);
        for (const next of imports) queue.add(next);
        for (const next of homeImports) homePending.add(next);
      }
    }
  }

  private read(path: string, call?: CallFacts, isHome = false): ModuleFacts {
    let facts = this.facts.get(path);
    if (facts) return facts;
    if (this.facts.size >= LIMITS.indexedModules) return { ...NO_FACTS, hasGaps: true };
    this.facts.set(path, (facts = factsOfModule(this.workspace, this.root, path, call, isHome)));
    this.options.add(path, facts);
    this.hasGaps ||= facts.hasGaps;
    return facts;
  }
}
