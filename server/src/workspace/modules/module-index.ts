import type { EcosystemHost } from "../../ecosystem/host";
import type { ModulesHost, ModuleSystem } from "../../ecosystem/modules/model";
import type { OptionSummary } from "../../ecosystem/modules/options/summaries";
import type { Workspace } from "../workspace";
import { SETTINGS_CLUE } from "./clues";
import { ProjectIndex } from "./project/project-index";
import { SystemIndex } from "./system/system-index";
import type { SystemSource } from "./system/readings";

/** The modules of workspace folders and of the systems that they use, each read on first need. */
export class ModuleIndex {
  private readonly projects = new Map<string, ProjectIndex>();
  private readonly systems = new Map<string, SystemIndex>();
  /** The files that are open, which an index that comes from disk has not seen. */
  private readonly open = new Set<string>();

  readonly host: ModulesHost = {
    projectModules: (path, insists) => this.projectOf(path)?.modules(insists),
    projectSearch: (path) => this.projectOf(path)?.search(),
    systemModules: (system) => this.indexOf(this.sourceOf(system)),
  };

  constructor(
    private readonly workspace: Workspace,
    private readonly hostFor: () => EcosystemHost,
  ) {}

  /** Every option of a system, for search. In the server there are none until another process has read them. */
  summariesOf(system: ModuleSystem): readonly OptionSummary[] {
    return this.indexOf(this.sourceOf(system)).summaries();
  }

  whenSummarised(system: ModuleSystem): Promise<void> {
    return this.indexOf(this.sourceOf(system)).whenSummarised();
  }

  indexOf(source: SystemSource): SystemIndex {
    const key = `${source.system.root}\n${source.nixpkgs}`;
    return this.kept(this.systems, key, () => new SystemIndex(this.workspace, source, this.hostFor));
  }

  noteChange(path: string): void {
    if (this.workspace.sources.isOpen(path)) this.open.add(path);
    else this.open.delete(path);
    for (const index of [...this.projects.values(), ...this.systems.values()]) index.noteChange(path);
    // A lock file has changed, or an input has been fetched.
    if (
      !path.endsWith(".nix") &&
      !(this.workspace.folderOf(path) && this.workspace.sources.kindOf(path) === "directory")
    )
      this.noteSettings();
  }

  noteSettings(): void {
    for (const project of this.projects.values()) project.noteOutdated(SETTINGS_CLUE);
  }

  private projectOf(path: string): ProjectIndex | undefined {
    const root = this.workspace.folderOf(path)?.path;
    return root === undefined
      ? undefined
      : this.kept(this.projects, root, () => new ProjectIndex(this.workspace, root, this.hostFor));
  }

  private sourceOf(system: ModuleSystem): SystemSource {
    const { cacheFolder } = this.workspace;
    const nixpkgs =
      system.kind === "nixos" ? system.root : this.workspace.locateNixpkgs(system.user).found?.path;
    return { system, nixpkgs, cacheFolder };
  }

  private kept<Index extends ProjectIndex | SystemIndex>(
    all: Map<string, Index>,
    key: string,
    make: () => Index,
  ): Index {
    let index = all.get(key);
    if (!index) {
      all.set(key, (index = make()));
      for (const path of this.open) index.noteChange(path);
    }
    return index;
  }
}
