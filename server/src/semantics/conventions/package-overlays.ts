import { dirname } from "node:path";
import type { Lambda } from "../../syntax/tree";
import { apply, applyAll } from "../evaluation/apply";
import { type Attrs, attrsOf, LayeredAttrs } from "../evaluation/attrs";
import type { Evaluator } from "../evaluation/evaluator";
import { asList } from "../evaluation/operators";
import { selectName } from "../evaluation/select";
import type { Thunk } from "../evaluation/thunk";
import { listOf, nativeOf, setOf, type Value } from "../evaluation/values";
import { valueAt } from "../in-place";
import { packageSet } from "./packages";

/** An overlay from another flake may be large, and must leave steps for the question. */
const STEPS_PER_OVERLAY = 10_000;

/** A package set with overlays. As in nixpkgs, the set below them takes its packages' arguments from the final one. */
export function overlaid(
  evaluator: Evaluator,
  overlays: readonly Thunk[],
  isLarge: boolean,
  makeBase: (final: Attrs) => Attrs,
): Value {
  const layer = (previous: Attrs, overlay: Thunk): Attrs => {
    const sets = [final, previous].map((attrs) => evaluator.ready(setOf(attrs)));
    const changes = evaluator.ask(() => applyAll(evaluator, overlay.force(), ...sets), STEPS_PER_OVERLAY);
    const added = attrsOf(evaluator, changes);
    const both = new LayeredAttrs(evaluator, [previous, added]);
    return viewOf(
      () => both,
      (prefix) => [...(previous.namesStarting?.(prefix) ?? []), ...added.names()],
    );
  };
  const stack = evaluator.later(() => setOf(overlays.reduce(layer, base)));
  // An overlay that reads `final` to find its own names gets the set below.
  const top = (): Attrs => {
    const value = stack.force();
    return value.kind === "set" ? value.attrs : base;
  };
  const final: Attrs = viewOf(top, isLarge ? (prefix) => top().namesStarting?.(prefix) ?? [] : undefined);
  const base = makeBase(final);
  return setOf(final);
}

/** `pkgs` with what the argument of `import <nixpkgs>` adds to it. */
export function configured(evaluator: Evaluator, pkgs: Value, settings: Value): Value {
  const overrides = attrsOf(evaluator, selectName(settings, "config")).get("packageOverrides");
  const asOverlay = (change: Thunk): Value =>
    nativeOf("overlay", ["final", "prev"], (_, _final, prev) => apply(evaluator, change.force(), prev));
  const overlays = [
    ...(overrides ? [evaluator.ready(asOverlay(overrides))] : []),
    ...asList(selectName(settings, "overlays")).items,
  ];
  if (overlays.length === 0) return pkgs;
  return apply(evaluator, selectName(pkgs, "appendOverlays"), evaluator.ready(listOf(overlays)));
}

/** `final` or `prev` of an overlay that is read on its own. `pyfinal` and `hself` are those of other sets. */
export function overlayArgument(evaluator: Evaluator, overlay: Lambda, isFinal: boolean): Value | undefined {
  if (!/^(?:_\w*|final|self)$/.test(overlay.name?.text ?? "")) return undefined;
  const pkgs = packageSet(evaluator, dirname(overlay.file.path));
  const itself = evaluator.later(() => valueAt(evaluator, overlay));
  return isFinal ? apply(evaluator, selectName(pkgs, "extend"), itself) : pkgs;
}

function viewOf(attrs: () => Attrs, namesStarting: Attrs["namesStarting"]): Attrs {
  return {
    get: (name) => attrs().get(name),
    names: () => attrs().names(),
    isDoubtful: (name) => attrs().isDoubtful?.(name) ?? false,
    complete: false,
    ...(namesStarting && { namesStarting }),
  };
}
