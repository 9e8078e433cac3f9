import { resolve } from "node:path";
import { isPrivateFile } from "../../ecosystem/file-kinds";
import type { FixKind } from "../../features/findings/fix-all";
import { Triage } from "../../features/findings/triage";
import type { Workspace } from "../../workspace/workspace";
import { openWorkspace } from "../open-workspace";
import { Baseline } from "./baseline";
import type { CheckOptions } from "./command";
import { Since } from "./since";
import type { Targets } from "./targets";

/** What is the same for every file of a run. */
export interface Plan {
  readonly workspace: Workspace;
  readonly targets: Targets;
  readonly triage: Triage;
  readonly fixKinds: readonly FixKind[];
  readonly baseline: Baseline | undefined;
  readonly since: Since | undefined;
  readonly wantsCoverage: boolean;
}

export async function planFor(targets: Targets, options: CheckOptions): Promise<Plan> {
  const { since, fix, diff, stubs } = options;
  const isFiltered = options.baseline !== undefined && options.writeBaseline === undefined;
  const baseline = isFiltered ? Baseline.read(resolve(options.baseline)) : undefined;
  const workspace = await openWorkspace(options, targets.roots);
  const fixKinds: FixKind[] = stubs ? ["safe", "stub", "comment"] : fix || diff ? ["safe"] : [];
  return {
    workspace,
    targets,
    triage: new Triage(workspace.parser, {
      countsFunctions: options.coverage,
      isPrivate: (path) => isPrivateFile(path, workspace.folderOf(path)?.path),
    }),
    fixKinds,
    baseline,
    since: since === undefined ? undefined : new Since(workspace.parser, targets.named, since),
    wantsCoverage: options.coverage ?? false,
  };
}
