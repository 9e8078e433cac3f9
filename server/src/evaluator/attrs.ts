import type { Evaluator } from "./evaluator";
import type { Thunk } from "./thunk";
import {
  isScalar,
  knownString,
  mapAlternatives,
  oneOf,
  alternativesOf,
  setOf,
  UNKNOWN,
  type Value,
} from "./values";

/** The attributes of a set, as far as they can be known. */
export interface Attrs {
  /** The attribute, where the set has it or may have it. */
  get(name: string): Thunk | undefined;
  names(): readonly string[];
  /** For a set of many thousands: its names as a few sorted lists, which cost nothing to ask for again. */
  sortedNames?(): readonly (readonly string[])[];
  /** Whether `names` lists all that the set can have. */
  readonly complete: boolean;
  /** For a set that a convention supplies, which is never `complete`: whether `get` knows every name all the same. */
  listsAll?(): boolean;
  /** What a name that is not known selects, where all attributes are alike. */
  readonly anyAttribute?: Thunk;
  /** True for an attribute that only some alternatives have. */
  isDoubtful?(name: string): boolean;
  /** The trial argument that would supply an attribute which `get` lacks. */
  suppliedBy?(name: string): Attrs | undefined;
}

export function tableOf(table: ReadonlyMap<string, Thunk>, complete = true): Attrs {
  return { get: (name) => table.get(name), names: () => [...table.keys()], complete };
}

export const UNKNOWN_ATTRS: Attrs = tableOf(new Map(), false);

/** The layer for the names that the right side of `//` may have beside those that were read. */
const UNREAD_OVERRIDES: Attrs = tableOf(new Map(), false);

/** Makes each attribute once, when first asked for. */
export function lazyAttrs(
  make: (name: string) => Thunk | undefined,
  names: () => readonly string[],
  complete: boolean,
): Attrs {
  const made = new Map<string, Thunk | undefined>();
  const get = (name: string): Thunk | undefined => {
    if (!made.has(name)) made.set(name, make(name));
    return made.get(name);
  };
  return { get, names, complete };
}

/** `__functor`, `__toString`, `outPath` and their like, which the evaluator asks of any set that is called or interpolated. */
export function isSpecialAttribute(name: string): boolean {
  return name.startsWith("__") || name === "outPath";
}

/** A set that may have any attribute, but for those such as `__functor` that change what a set is. */
export function openSet(make: (name: string) => Thunk): Value {
  const attrs = lazyAttrs(
    (name) => (name.startsWith("__") ? undefined : make(name)),
    () => [],
    false,
  );
  return setOf({ ...attrs, isDoubtful: () => true });
}

/** Undefined where it cannot be told. */
export function hasAttr(attrs: Attrs, name: string): boolean | undefined {
  if (attrs.get(name)) return attrs.isDoubtful?.(name) ? undefined : true;
  return attrs.complete ? false : undefined;
}

/** Whether `names` lists exactly what the set has. */
export function isExact(attrs: Attrs): boolean {
  return attrs.complete && !attrs.names().some((name) => attrs.isDoubtful?.(name));
}

/** Any value seen as a set: what is not one has unknown attributes. */
export function attrsOf(evaluator: Evaluator, value: Value): Attrs {
  if (value.kind === "set") return value.attrs;
  if (value.kind === "unknown" && value.selection) {
    const { selection } = value;
    const member: Value = {
      kind: "unknown",
      selection: { ...selection, path: [...selection.path, undefined] },
    };
    return { ...UNKNOWN_ATTRS, anyAttribute: evaluator.ready(member) };
  }
  if (value.kind !== "alternatives") return (value.kind === "unknown" && value.attrs) || UNKNOWN_ATTRS;
  const all = alternativesOf(value).map((alternative) => attrsOf(evaluator, alternative));
  return {
    ...lazyAttrs(
      (name) =>
        eitherThunk(
          evaluator,
          all.map((attrs) => attrs.get(name)),
        ),
      () => namesIn(all),
      all.every((attrs) => attrs.complete),
    ),
    isDoubtful: (name) => all.some((attrs) => hasAttr(attrs, name) !== true),
    suppliedBy: (name) => supplierIn(all, name),
  };
}

/** `a // b // c`: later layers win. */
export class LayeredAttrs implements Attrs {
  readonly complete: boolean;
  readonly listsAll?: () => boolean;
  private readonly layers: readonly Attrs[];
  private readonly found = new Map<string, Thunk | undefined>();

  constructor(
    private readonly evaluator: Evaluator,
    layers: readonly Attrs[],
  ) {
    // Flat and without repeats, so that neither a fold nor `s // s` builds a deep or wide tree.
    const flat = layers.flatMap((layer) => (layer instanceof LayeredAttrs ? layer.layers : [layer]));
    this.layers = [...new Set(flat.toReversed())].toReversed();
    this.complete = this.layers.every((layer) => layer.complete);
    if (this.layers.some((layer) => layer.listsAll !== undefined))
      this.listsAll = (): boolean => this.layers.every((layer) => layer.listsAll?.() ?? layer.complete);
  }

  get(name: string): Thunk | undefined {
    if (this.found.has(name)) return this.found.get(name);
    const candidates: Thunk[] = [];
    let mayBeReplaced = false;
    for (const layer of this.layers.toReversed()) {
      const thunk = layer.get(name);
      if (thunk) candidates.push(thunk);
      if (thunk && !layer.isDoubtful?.(name)) break;
      mayBeReplaced ||= !thunk && layer === UNREAD_OVERRIDES && !name.startsWith("_");
    }
    const { evaluator } = this;
    const known = eitherThunk(evaluator, candidates);
    const thunk = mayBeReplaced && known ? known.map(orReplaced) : known;
    this.found.set(name, thunk);
    return thunk;
  }

  names(): readonly string[] {
    return namesIn(this.layers);
  }

  isDoubtful(name: string): boolean {
    return this.layers.findLast((layer) => hasAttr(layer, name) === true) === undefined;
  }

  suppliedBy(name: string): Attrs | undefined {
    return supplierIn(this.layers, name);
  }
}

/** `defaults // overrides`. Where `overrides` is not wholly known, it may replace any of the defaults. */
export function updated(evaluator: Evaluator, operands: readonly Value[]): Value {
  const layers = operands.flatMap((operand, index) => {
    const attrs = attrsOf(evaluator, operand);
    return index === 0 || attrs.complete ? [attrs] : [UNREAD_OVERRIDES, attrs];
  });
  return setOf(new LayeredAttrs(evaluator, layers));
}

/** Values merged by a convention, which knows that a later one replaces only the names that it lists. */
export function layered(evaluator: Evaluator, layers: readonly Value[]): Value {
  const all = layers.map((layer) => attrsOf(evaluator, layer));
  return setOf(new LayeredAttrs(evaluator, all));
}

/** The attributes that `keeps` does not refuse; where it cannot tell, they are doubtful. */
export function filteredAttrs(attrs: Attrs, keeps: (name: string) => boolean | undefined): Attrs {
  return {
    get: (name) => (keeps(name) === false ? undefined : attrs.get(name)),
    names: () => attrs.names().filter((name) => keeps(name) !== false),
    complete: attrs.complete,
    anyAttribute: attrs.anyAttribute,
    isDoubtful: (name) => keeps(name) === undefined || (attrs.isDoubtful?.(name) ?? false),
    suppliedBy: (name) => (keeps(name) === false ? undefined : attrs.suppliedBy?.(name)),
  };
}

/** Still the best guess for a doc, but no call of it is sure to be made, and no name sure to be missing. */
function replaceable(value: Value): Value {
  return mapAlternatives(value, (alternative) => {
    if (alternative.kind === "closure" || alternative.kind === "native")
      return { ...alternative, mayBeReplaced: true };
    if (alternative.kind !== "set" || !alternative.attrs.complete) return alternative;
    const { attrs } = alternative;
    const members = lazyAttrs(
      (name) => attrs.get(name)?.map(replaceable),
      () => attrs.names(),
      false,
    );
    return { ...alternative, attrs: { ...members, isDoubtful: (name) => attrs.isDoubtful?.(name) ?? false } };
  });
}

function eitherThunk(evaluator: Evaluator, candidates: readonly (Thunk | undefined)[]): Thunk | undefined {
  const thunks = candidates.filter((thunk) => thunk !== undefined);
  return thunks.length > 1 ? evaluator.later(() => oneOf(thunks.map((thunk) => thunk.force()))) : thunks[0];
}

function namesIn(all: readonly Attrs[]): string[] {
  return [...new Set(all.flatMap((attrs) => attrs.names()))];
}

function supplierIn(all: readonly Attrs[], name: string): Attrs | undefined {
  return all.map((attrs) => attrs.suppliedBy?.(name)).find((supplier) => supplier !== undefined);
}

/** A value that the unread right side of `//` may replace. `drv // extra` is still a package, so its `type` stays. */
function orReplaced(value: Value): Value {
  if (knownString(value) === "derivation") return value;
  return isScalar(value) ? oneOf([value, UNKNOWN]) : replaceable(value);
}
