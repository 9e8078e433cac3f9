// A system's options are glimpsed from tokens, and only the modules whose glimpses fit a question are evaluated.
import type { ModuleSystem, Names } from "../../ecosystem/modules/model";
import { NO_PROJECT } from "../../ecosystem/modules/no-modules";
import { openFile } from "../../ecosystem/modules/open";
import { type InputOptions, optionsOffered } from "../../features/search/input-options";
import type { Candidate, Located } from "../../features/search/model";
import {
  isOptionMaker,
  glimpseOptions,
  locateOptions,
  type OptionGlimpse,
} from "../../features/search/options";
import { optionsSketchedIn } from "../../syntax/scans/options";
import { keptText } from "../files/project";
import { derived, stored } from "../memory/derived";
import { hostOfSystem, moduleFiles, keyOfSystem } from "../modules/system";
import type { Workspace } from "../workspace";
import { withNamedFiles } from "./nearby";
import { inSteps, type Reporting } from "./steps";

export function listOptions(workspace: Workspace, system: ModuleSystem): Reporting<OptionGlimpse[]> {
  const [source, kind] = [keyOfSystem(workspace, system), system.kind];
  return inSteps(`Reading the modules of ${kind}`, moduleFiles(workspace, source), (path) =>
    glimpsesIn(workspace, source, kind, path),
  );
}

export function locatedOptionsOf(workspace: Workspace, system: ModuleSystem, path: string): Located[] {
  return declaredIn(workspace, keyOfSystem(workspace, system), system.kind, path);
}

const declaredIn = stored("options", (workspace, source: string, kind: string, path: string): Located[] =>
  workspace.evaluate(
    (evaluator) => locateOptions(evaluator, evaluator.ask(() => openFile(evaluator, path)).modules, kind),
    hostOfSystem(source),
  ),
);

export function locatedOptionsOfInput(
  workspace: Workspace,
  offer: InputOptions,
  group: Names = [],
): Candidate[] {
  return offered(workspace, JSON.stringify(offer), JSON.stringify(group));
}

const offered = stored("offered options", (workspace, offer: string, group: string): Candidate[] => {
  // JSON has null for a name of the user's choice.
  const names = (JSON.parse(group) as (string | null)[]).map((name) => name ?? undefined);
  return workspace.evaluate(
    (evaluator) => optionsOffered(evaluator, JSON.parse(offer) as InputOptions, names),
    NO_PROJECT,
  );
});

const glimpsesIn = stored(
  "option glimpses",
  (workspace, _source: string, kind: string, path: string): OptionGlimpse[] =>
    // A copy, since a slice of a text keeps all of it in memory.
    structuredClone(
      glimpseOptions(path, kind, new Map(withNamedFiles((each) => keptText(workspace, each), path))),
    ),
);

/** The options that one of the workspace's files declares. */
export const ownOptionsIn = derived((workspace, path: string): Located[] =>
  optionsSketchedIn(keptText(workspace, path), isOptionMaker).length > 0
    ? workspace.evaluate((evaluator) =>
        locateOptions(evaluator, evaluator.ask(() => openFile(evaluator, path)).modules),
      )
    : [],
);
