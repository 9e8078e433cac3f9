// What is read of each file of a project. A reading depends on its keys and on files, never on how far a scan has come.
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { hostsOf, mayMakeConfigurations, systemCallsIn } from "../../ecosystem/modules/configurations";
import { moduleFactsOf, factsOfCall, NO_FACTS } from "../../ecosystem/modules/facts";
import type { CallFacts, Locator, ModuleFacts, ProjectModules } from "../../ecosystem/modules/model";
import { NO_PROJECT } from "../../ecosystem/modules/no-modules";
import { OptionIndex } from "../../ecosystem/modules/options/option-index";
import { glanceAt } from "../../ecosystem/modules/sketched";
import { keptText, projectFiles } from "../files/project";
import { derived, stored } from "../memory/derived";
import type { Workspace } from "../workspace";

export const glanceOf = derived((workspace, path: string) => {
  const text = keptText(workspace, path);
  return { ...glanceAt(text), mayCall: mayMakeConfigurations(text) };
});

export const hostsIn = stored("hosts", (workspace, _root: string, flake: string): Locator[] =>
  evaluateIn(workspace, undefined, (evaluator) => evaluator.ask(() => hostsOf(evaluator, flake))),
);

export const callStartsIn = derived(({ sources }, path: string): number[] => {
  const file = sources.syntaxOf(path);
  return file ? systemCallsIn(file).map(({ start }) => start) : [];
});

/** `locator` is JSON. */
export const callAt = stored("calls", (workspace, _root: string, locator: string): CallFacts | undefined =>
  evaluateIn(workspace, undefined, (evaluator) => factsOfCall(evaluator, JSON.parse(locator) as Locator)),
);

/** Most modules can be read on their own, and are then untouched by edits of `flake.nix` or of other modules. */
export function factsOfModule(
  workspace: Workspace,
  root: string,
  path: string,
  call: CallFacts | undefined,
  isHome: boolean,
): ModuleFacts {
  const alone = factsAlone(workspace, root, path);
  if (!alone.hasGaps && !alone.mayNeedArguments) return alone;
  return factsWithArguments(
    workspace,
    root,
    path,
    call ? JSON.stringify(call.locator) : "",
    isHome ? "home" : "",
  );
}

const factsAlone = stored("own modules", (workspace, _root: string, path: string): ModuleFacts =>
  evaluateIn(workspace, undefined, (evaluator) => moduleFactsOf(evaluator, path)),
);

/** For `{ host, ... }: { imports = [ ./${host} ]; }`: it is told of one call that leads to it, and who may provide arguments. */
const factsWithArguments = stored(
  "own modules with arguments",
  (workspace, root: string, path: string, locator: string, part: string): ModuleFacts => {
    const call = locator === "" ? undefined : callAt(workspace, root, locator);
    const providers = providersIn(workspace, root);
    const withFile = new Set([...providers, path]);
    const [files, homeFiles] =
      part === "home" ? [new Set(providers), withFile] : [withFile, new Set<string>()];
    const project: ProjectModules = {
      configurations: call ? [{ call, kind: call.kind, files, homeFiles }] : [],
      facts: new Map(providers.map((each) => [each, { ...NO_FACTS, providesArguments: true }])),
      options: new OptionIndex(),
      hasGaps: true,
    };
    return evaluateIn(workspace, project, (evaluator) => moduleFactsOf(evaluator, path));
  },
);

const providersIn = derived((workspace, root: string): string[] =>
  [...projectFiles(workspace, root)].filter((path) => glanceOf(workspace, path).providesArguments),
);

function evaluateIn<T>(
  workspace: Workspace,
  project: ProjectModules | undefined,
  read: (evaluator: EcosystemEvaluator) => T,
): T {
  return workspace.evaluate(read, {
    ...NO_PROJECT,
    projectModules: () => project,
    // So that `lib.types` is looked for in `specialArgs` too.
    filesHolding: (path) => (project ? [path] : []),
  });
}
