import { apply, applyAll } from "../../evaluator/apply";
import { type Attrs, attrsOf, LayeredAttrs } from "../../evaluator/attrs";
import type { Evaluator } from "../../evaluator/evaluator";
import { asList } from "../../evaluator/operators";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { listOf, nativeOf, setOf, type Value } from "../../evaluator/values";
import { STEPS_FOR } from "../../text/limits";

/** A package set with overlays. As in nixpkgs, the set below them takes its packages' arguments from the final one. */
export function overlaid(
  evaluator: Evaluator,
  overlays: readonly Thunk[],
  isLarge: boolean,
  makeBase: (final: Attrs) => Attrs,
): Value {
  const layer = (previous: Attrs, overlay: Thunk): Attrs => {
    const sets = [final, previous].map((attrs) => evaluator.ready(setOf(attrs)));
    const changes = evaluator.budget.apart(
      () => applyAll(evaluator, overlay.force(), ...sets),
      STEPS_FOR.overlay,
    );
    const added = attrsOf(evaluator, changes);
    const both = new LayeredAttrs(evaluator, [previous, added]);
    return viewOf(
      () => both,
      () => [...(previous.sortedNames?.() ?? []), added.names().toSorted()],
      () => added.complete && (previous.listsAll?.() ?? false),
    );
  };
  const stack = evaluator.later(() => setOf(overlays.reduce(layer, base)));
  // An overlay that reads `final` to find its own names gets the set below.
  const top = (): Attrs => {
    const value = stack.force();
    return value.kind === "set" ? value.attrs : base;
  };
  const final: Attrs = viewOf(
    top,
    isLarge ? () => top().sortedNames?.() ?? [] : undefined,
    () => top().listsAll?.() ?? false,
  );
  const base = makeBase(final);
  return setOf(final);
}

/** `pkgs` with what the argument of `import <nixpkgs>` adds to it. */
export function configured(evaluator: Evaluator, pkgs: Value, settings: Value): Value {
  const overrides = attrsOf(evaluator, selectName(settings, "config")).get("packageOverrides");
  const overlays = [
    ...(overrides ? [evaluator.ready(asOverlay(overrides))] : []),
    ...asList(selectName(settings, "overlays")).items,
  ];
  if (overlays.length === 0) return pkgs;
  return apply(evaluator, selectName(pkgs, "appendOverlays"), evaluator.ready(listOf(overlays)));
}

/** `packageOverrides = pkgs: { … };` as an overlay. */
export function asOverlay(change: Thunk): Value {
  return nativeOf("overlay", ["final", "prev"], (evaluator, _final, prev) =>
    apply(evaluator, change.force(), prev),
  );
}

function viewOf(attrs: () => Attrs, sortedNames: Attrs["sortedNames"], listsAll: () => boolean): Attrs {
  return {
    get: (name) => attrs().get(name),
    names: () => attrs().names(),
    isDoubtful: (name) => attrs().isDoubtful?.(name) ?? false,
    complete: false,
    listsAll,
    ...(sortedNames && { sortedNames }),
  };
}
