import { dirname } from "node:path";
import { apply, isCallable } from "../../evaluator/apply";
import { attrsOf } from "../../evaluator/attrs";
import { valueAt, valueOfName } from "../../evaluator/in-place";
import { importValue } from "../../evaluator/primitives/control";
import { isScalar, nativeOf, optionsOf, type Value } from "../../evaluator/values";
import { lastNameOf } from "../../syntax/lambdas";
import { nodesNamed } from "../../syntax/scans/words";
import type { Name, Node, SyntaxFile } from "../../syntax/tree";
import { STEPS_FOR } from "../../text/limits";
import { nearestFlake } from "../flakes/inputs";
import type { EcosystemEvaluator } from "../host";
import { meaningOf } from "../names";
import { liesInNixpkgs, nixpkgsLib } from "../nixpkgs/root";
import { packageSet } from "../packages/package-set";
import { SET_UP_WORDS, setUpFilesOf } from "./set-up-files";

/** Overlays may be nested in lists and sets, as in a flake's `overlays.default`, and each takes two arguments. */
const DEEPEST_OVERLAY = 6;

/**
 * The names that anything in the project adds to `lib` or `pkgs`, or replaces there. Which file gets
 * which overlay is often hard to tell, so all count for all. Undefined where one cannot be read.
 */
export function namesAddedTo(
  evaluator: EcosystemEvaluator,
  file: SyntaxFile,
  target: "lib" | "pkgs",
): ReadonlySet<string> | undefined {
  return evaluator.remember(file, `names added to ${target}`, () => {
    const own = setUpFilesOf(evaluator, file);
    const imported = target === "pkgs" ? importedModulesOf(evaluator, file) : [];
    if (!own || !imported) return undefined;
    const base = (target === "lib" ? nixpkgsLib : packageSet)(evaluator, dirname(file.path));
    const names = new Set<string>();
    const isRead = [...new Set([...own, ...imported])]
      .flatMap((each) => (target === "lib" ? libExtensionsIn : overlaysIn)(evaluator, each))
      .every((addition) =>
        evaluator.ask(() => gather(evaluator, addition(), base, names), STEPS_FOR.overlay),
      );
    return isRead ? names : undefined;
  });
}

/** A module from elsewhere may set `nixpkgs.overlays` too. Undefined where one may be out of reach. */
function importedModulesOf(evaluator: EcosystemEvaluator, file: SyntaxFile): SyntaxFile[] | undefined {
  const { host } = evaluator;
  const folder = dirname(file.path);
  if (liesInNixpkgs(evaluator, folder)) return [];
  const project = host.projectModules(file.path);
  if (!project) return [];
  const flake = nearestFlake(evaluator, folder);
  const inputs = flake === undefined ? undefined : host.flakeInputs(flake);
  const isAllFetched = inputs !== undefined && [...inputs.values()].every(({ path }) => path !== undefined);
  const hasGaps =
    flake === undefined ? [...project.facts.values()].some((facts) => facts.hasGaps) : project.hasGaps;
  if (hasGaps && !isAllFetched) return undefined;
  return [...project.facts.keys()]
    .filter((path) => !liesInNixpkgs(evaluator, dirname(path)))
    .filter((path) => SET_UP_WORDS.test(host.files.readText(path) ?? ""))
    .flatMap((path) => host.syntaxOf(path) ?? []);
}

/** `overlays = [ … ];`, `overlays.default = …;`, `packageOverrides = …;` and `pkgs.extend …`. */
function overlaysIn(evaluator: EcosystemEvaluator, file: SyntaxFile): (() => Value)[] {
  const keys = ["overlays", "packageOverrides"]
    .flatMap((word) => [...nodesNamed(file, word)])
    .filter(isSetting);
  return [
    ...keys.map((key) => (): Value => valueOfName(evaluator, key)),
    ...extensionsIn(evaluator, file, false),
  ];
}

/** `lib.extend (final: prev: { … })` and `lib // { … }`. */
function libExtensionsIn(evaluator: EcosystemEvaluator, file: SyntaxFile): (() => Value)[] {
  const merged = [...nodesNamed(file, "lib")].flatMap((node) => {
    const lib = node.kind === "name" ? node.parent : node;
    const merge = lib?.parent;
    const isMerged = merge?.kind === "binary" && merge.operator === "//" && merge.left === lib;
    if (!isMerged || lastNameOf(merge.left) !== "lib") return [];
    // The function makes the set count as what an overlay gives, and not as a set of overlays.
    return (): Value => asResult(valueAt(evaluator, merge.right));
  });
  return [...merged, ...extensionsIn(evaluator, file, true)];
}

function extensionsIn(evaluator: EcosystemEvaluator, file: SyntaxFile, isOfLib: boolean): (() => Value)[] {
  return ["extend", "appendOverlays"]
    .flatMap((word) => [...nodesNamed(file, word)])
    .flatMap(({ parent: select }) => {
      const call = select?.parent;
      if (select?.kind !== "select" || call?.kind !== "apply" || call.callee !== select) return [];
      const extended = select.path.at(-2)?.text ?? lastNameOf(select.subject) ?? "";
      return (meaningOf(extended) === "lib") === isOfLib
        ? (): Value => valueAt(evaluator, call.argument)
        : [];
    });
}

/** A key of a set, outside the declaration of an option of that name. */
function isSetting(node: Node): node is Name {
  const { parent } = node;
  if (node.kind !== "name" || parent?.parent?.kind !== "set") return false;
  const value = parent.kind === "binding" ? parent.value : undefined;
  return !(value?.kind === "apply" && lastNameOf(value.callee) === "mkOption");
}

function asResult(set: Value): Value {
  return nativeOf("overlay", ["prev"], () => set);
}

/** Adds the names that overlays give, and says whether that is all of them. */
function gather(
  evaluator: EcosystemEvaluator,
  overlays: Value,
  base: Value,
  names: Set<string>,
  left = DEEPEST_OVERLAY,
  isCalled = false,
): boolean {
  const inner = (value: Value, called = false): boolean =>
    left > 0 && gather(evaluator, value, base, names, left - 1, called);
  return optionsOf(overlays).every((value) => {
    if (isCallable(value)) return inner(apply(evaluator, value, evaluator.ready(base)), true);
    if (value.kind === "list") return value.complete && value.items.every((item) => inner(item.force()));
    if (value.kind === "path") return inner(importValue(evaluator, value));
    if (value.kind !== "set") return isScalar(value);
    const attrs = attrsOf(evaluator, value);
    if (isCalled) for (const name of attrs.names()) names.add(name);
    return (
      attrs.complete && (isCalled || attrs.names().every((name) => inner(attrs.get(name)?.force() ?? value)))
    );
  });
}
