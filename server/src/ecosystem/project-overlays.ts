import { dirname } from "node:path";
import { apply } from "../evaluator/apply";
import { attrsOf } from "../evaluator/attrs";
import { valueOfName } from "../evaluator/in-place";
import { asList } from "../evaluator/operators";
import { selectName } from "../evaluator/select";
import type { Thunk } from "../evaluator/thunk";
import { likeliest, listOf, type Value } from "../evaluator/values";
import { ancestorsOf } from "../syntax/navigate";
import { nodesNamed } from "../syntax/scans/words";
import type { Name, SyntaxFile } from "../syntax/tree";
import { STEPS_FOR } from "../text/limits";
import { isOverlay } from "./file-kinds";
import { flakeArguments, nearestFlake } from "./flakes/inputs";
import type { EcosystemEvaluator } from "./host";
import { configurationsOf, projectAround } from "./modules/kinds";
import { liesInNixpkgs } from "./nixpkgs/root";
import { asOverlay } from "./packages/overlays";
import { packageSet } from "./packages/package-set";

/** The `pkgs` of a file, with what its project's `nixpkgs.overlays = [ … ];` and `packageOverrides` add. */
export function packagesOfProject(evaluator: EcosystemEvaluator, file: SyntaxFile): Value {
  const folder = dirname(file.path);
  const plain = packageSet(evaluator, folder);
  const paths = liesInNixpkgs(evaluator, folder) ? [] : filesWithOverlays(evaluator, file.path);
  if (paths.length === 0) return plain;
  const pkgs = evaluator.once(packagesOfProject, paths.join("\n"), () => {
    const overlays = paths
      .flatMap((path) => evaluator.host.syntaxOf(path) ?? [])
      .flatMap(keysIn)
      .flatMap((key) => evaluator.budget.apart(() => overlaysAt(evaluator, key), STEPS_FOR.call));
    const given = evaluator.ready(listOf([...new Set(overlays)]));
    return overlays.length > 0 ? apply(evaluator, selectName(plain, "appendOverlays"), given) : plain;
  });
  // A list of overlays may itself use `pkgs`.
  return pkgs.kind === "set" ? pkgs : plain;
}

/** Which file gets which overlay is often hard to tell, so only those of other hosts are left out. */
function filesWithOverlays(evaluator: EcosystemEvaluator, path: string): string[] {
  const all = [...new Set(WORDS.flatMap((word) => evaluator.host.filesHolding(path, word)))];
  const project = all.some((other) => other !== path) ? projectAround(evaluator, path) : undefined;
  if (!project) return all;
  const hostsOf = (each: string): unknown[] =>
    configurationsOf(project, each).filter(
      ({ call }) => call && call.kind !== "flake-parts" && call.file !== each,
    );
  const own = hostsOf(path);
  const isForeign = (hosts: unknown[]): boolean =>
    own.length > 0 && hosts.length > 0 && !hosts.some((host) => own.includes(host));
  return all.filter((other) => !isForeign(hostsOf(other)));
}

const WORDS = ["overlays", "packageOverrides"];

/** Not those inside an overlay, which are for another set: `unstable = import nixpkgs-unstable { overlays = …; }`. */
function keysIn(file: SyntaxFile): Name[] {
  return WORDS.flatMap((word) => [...nodesNamed(file, word)])
    .filter((node) => node.kind === "name")
    .filter((key) => key.parent?.parent?.kind === "set" && isSettingOfNixpkgs(key))
    .filter((key) => ![...ancestorsOf(key)].some((each) => each.kind === "lambda" && isOverlay(each)));
}

/** Python and others have a `packageOverrides` too, outside any `config`. */
function isSettingOfNixpkgs(key: Name): boolean {
  const names = [...ancestorsOf(key)].flatMap((each) => (each.kind === "binding" ? each.path : []));
  return key.text === "overlays" || names.some(({ text }) => text === "config");
}

function overlaysAt(evaluator: EcosystemEvaluator, key: Name): readonly Thunk[] {
  const value = valueOfName(evaluator, key);
  if (key.text !== "overlays") return [evaluator.ready(asOverlay(evaluator.ready(value)))];
  const content = attrsOf(evaluator, value).get("content")?.force() ?? value;
  // A set is what a flake offers to others, or an option's declaration.
  if (likeliest(content).kind === "set") return [];
  const { items, complete } = asList(content);
  if (complete && items.every((item) => item.force().kind !== "unknown")) return items;
  // What cannot be read of such a list is most often the flake's own `overlays`.
  const flake = nearestFlake(evaluator, dirname(key.file.path));
  if (flake === undefined) return items;
  const own = attrsOf(evaluator, ["self", "overlays"].reduce(selectName, flakeArguments(evaluator, flake)));
  return [...own.names().flatMap((name) => own.get(name) ?? []), ...items];
}
