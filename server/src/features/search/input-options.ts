// The options of flake inputs such as disko or nixvim. Their files cannot be evaluated singly, as a system's can.
import { join } from "node:path";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import {
  type InputModules,
  inputsWithModules,
  modulesOfInput,
  modulesOfTool,
} from "../../ecosystem/modules/exported";
import type { ModuleSystem, Names } from "../../ecosystem/modules/model";
import { dottedPath } from "../../ecosystem/modules/options/doc";
import { optionInModules } from "../../ecosystem/modules/options/look-up";
import { INNER_SYSTEMS } from "../../ecosystem/names";
import type { Candidate, Located } from "./model";
import { locateOption, optionCandidate } from "./options";

/** An input's modules for one system, or a tool's own file such as `devenv.nix`. Plain data. */
export type InputOptions = InputModules | { readonly input: string; readonly file: string };

/** A group of options that is known only by its name so far. */
export interface GroupGlimpse extends Candidate {
  readonly offer: InputOptions;
  readonly group: Names;
}

/** Groups of options that are opened in one go. */
const MOST_GROUPS = 100;
/** Of so many groups side by side, as nixvim's `plugins.*` are, each is opened only for a question with its name. */
const CROWDED = 40;

export function inputOptionsFor(
  evaluator: EcosystemEvaluator,
  folder: string,
  systems: readonly ModuleSystem[],
): InputOptions[] {
  const locks = [...(evaluator.host.files.list(folder)?.keys() ?? [])].filter(
    (name) => name.endsWith(".lock") && name !== "flake.lock",
  );
  const tools = locks.map((name) => name.slice(0, -".lock".length));
  return [
    ...systems.flatMap(({ kind }) => evaluator.ask(() => inputsWithModules(evaluator, folder, kind))),
    ...tools.map((input) => ({ input, file: join(folder, `${input}.nix`) })),
  ];
}

/** The options below a path, the outer ones first. A group that is left unopened becomes a glimpse. */
export function optionsOffered(
  evaluator: EcosystemEvaluator,
  offer: InputOptions,
  start: Names,
): (Located | GroupGlimpse)[] {
  const modules = evaluator.ask(() =>
    "file" in offer ? modulesOfTool(evaluator, offer.file) : modulesOfInput(evaluator, offer),
  );
  const found: (Located | GroupGlimpse)[] = [];
  const groups = [start];
  for (const group of groups) {
    evaluator.ask(() => {
      const match = modules && optionInModules(evaluator, modules, group);
      const children = match?.children().filter(({ isHidden }) => !isHidden) ?? [];
      // Below `sops.secrets`, the options follow a name of the user's choice.
      if (children.length === 0 && match?.relation === "option" && group.at(-1) !== undefined)
        groups.push([...group, undefined]);
      for (const { name, declarations } of children) {
        const path = [...group, name];
        const option = locateOption(dottedPath(path), declarations, offer.input);
        if (option) found.push(option);
        // `home-manager.users` holds a whole system, which is searched as such.
        const isSystem = INNER_SYSTEMS.some(({ at }) => at[0] === path[0] && at[1] === name);
        const mayHoldMore = !isSystem && (!option || /submodule|attribute set/.test(option.type ?? ""));
        if (mayHoldMore && children.length < CROWDED && groups.length < MOST_GROUPS) groups.push(path);
        else if (!option)
          found.push({ ...optionCandidate(dottedPath(path), "", offer.input), offer, group: [...path] });
      }
    });
  }
  return found;
}
