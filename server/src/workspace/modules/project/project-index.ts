import { sep } from "node:path";
import type { EcosystemHost } from "../../../ecosystem/host";
import type { OptionFinder, ProjectModules } from "../../../ecosystem/modules/model";
import { LIMITS } from "../../../text/limits";
import { keepHeapSmall } from "../../engine";
import { nixFilesBelow } from "../../file-walk";
import { isPackageTree } from "../../nixpkgs/recognise";
import { statOf } from "../../read-file";
import type { Workspace } from "../../workspace";
import { LiveIndex } from "../live-index";
import type { ModuleReader } from "../reader";
import { ModuleSearch } from "../search";
import { ProjectReadings, ProjectScan } from "./scan";

const TOO_MANY = `Some options may be missing: only ${LIMITS.indexedModules} modules among ${LIMITS.indexedFiles} files are read.`;

/** The modules of one workspace folder, read in the pauses between requests, since open buffers count. */
export class ProjectIndex extends LiveIndex<ProjectModules> {
  private readonly known = new ProjectReadings();
  protected readonly readings = this.known.all;
  private files: Set<string> | undefined;
  /** What a module that is being read is told of its project. */
  private scan: ProjectScan | undefined;
  private searcher: ModuleSearch | undefined;
  private hasReportedCut = false;

  constructor(
    workspace: Workspace,
    private readonly root: string,
    private readonly hostOfWorkspace: () => EcosystemHost,
  ) {
    super(workspace);
  }

  modules(insists: boolean): ProjectModules | undefined {
    if (!insists) return this.index;
    if (!this.scan) this.rebuild("Reading the project's modules");
    return this.current();
  }

  search(): OptionFinder {
    return (this.searcher ??= new ModuleSearch(this.walk(LIMITS.searchedModules)));
  }

  protected *build(reader: ModuleReader): Generator<undefined, ProjectModules> {
    const scan = (this.scan = new ProjectScan(this.known, reader));
    // What such a file imports may come from an argument that it is given only now.
    this.known.facts.forgetWhere(({ hasGaps }) => hasGaps);
    this.files ??= yield* this.listing();
    if (this.files.size > LIMITS.searchedModules) keepHeapSmall();
    yield* scan.run(this.root, this.files);
    this.searcher = undefined;
    const isCut = scan.facts.size >= LIMITS.indexedModules || this.files.size >= LIMITS.indexedFiles;
    if (isCut && !this.hasReportedCut) this.workspace.options.report(this.root, TOO_MANY);
    this.hasReportedCut ||= isCut;
    return scan;
  }

  protected host(): EcosystemHost {
    return { ...this.hostOfWorkspace(), projectModules: () => this.scan, projectSearch: () => undefined };
  }

  protected override takeInFiles(paths: readonly string[]): boolean {
    const { files } = this;
    const own = paths.filter((path) => path.endsWith(".nix") && path.startsWith(this.root + sep));
    const changed = own.filter((path) => files?.has(path) !== (statOf(path)?.isFile() ?? false));
    for (const path of changed) if (!files?.delete(path)) files?.add(path);
    return changed.length > 0;
  }

  protected override *checkDisk(): Generator<undefined> {
    yield* super.checkDisk();
    for (const path of yield* this.listing()) if (!this.files?.has(path)) this.noteChange(path);
  }

  private *listing(): Generator<undefined, Set<string>> {
    const files = new Set<string>();
    for (const path of this.walk(LIMITS.indexedFiles)) {
      files.add(path);
      yield;
    }
    return files;
  }

  private *walk(most: number): Generator<string> {
    let [files, folders] = [0, 0];
    // A module among nixpkgs' packages is still read once it is opened or imported.
    const enters = (folder: string): boolean =>
      ++folders <= 2 * most && !isPackageTree(folder, this.workspace.sources);
    for (const path of nixFilesBelow(this.root, { enters })) {
      if (++files > most) return;
      yield path;
    }
  }
}
