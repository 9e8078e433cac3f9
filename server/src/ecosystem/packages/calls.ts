import type { Formal, SyntaxFile } from "../../syntax/tree";
import { apply, isCallable, withoutFunctor } from "../../evaluator/apply";
import { type Attrs, attrsOf, LayeredAttrs, lazyAttrs, tableOf } from "../../evaluator/attrs";
import type { Evaluator } from "../../evaluator/evaluator";
import { importValue } from "../../evaluator/primitives/control";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import {
  DATA,
  labelled,
  likeliest,
  mapAlternatives,
  type Native,
  nativeOf,
  pathOf,
  type Primitive,
  setOf,
  type Single,
  stepsOf,
  UNKNOWN,
  type Value,
} from "../../evaluator/values";
import { overrideAttrsBy } from "./derivations";
import { isLibOrPkgs, isOnlyOfPkgs } from "../names";

/** An unlisted attribute that names the called file. Unlike a trail, it outlasts `// { … }`. */
const CALLED_FILE = "__calledFile";
const NO_ATTRS = tableOf(new Map());
/** For the code of each `override`, the formals that it can set. */
const overridden = new WeakMap<Primitive, readonly Formal[]>();

/** A function with its arguments, which `override` can call again with others. */
interface Recipe {
  readonly given: Attrs;
  readonly formals: readonly Formal[];
  readonly file: SyntaxFile | undefined;
  readonly make: (given: Attrs) => Value;
}

/** `callPackage`, taking the arguments that are not given from `scope`. */
export function callPackageIn(scope: Attrs): Native {
  return nativeOf("callPackage", ["fn", "args"], (evaluator, fn, args) =>
    withRecipe(evaluator, scope, fn, args, (recipe) => overridable(evaluator, recipe)),
  );
}

/** `callPackages`: each member of the result has its own `override`. */
export function callPackagesIn(scope: Attrs): Native {
  return nativeOf("callPackages", ["fn", "args"], (evaluator, fn, args) =>
    withRecipe(evaluator, scope, fn, args, ({ given, formals, make }) =>
      mapAlternatives(make(given), (result) => {
        if (result.kind !== "set") return result;
        const { attrs } = result;
        const member = (name: string): Thunk | undefined => {
          const pick = (others: Attrs): Value =>
            others === given ? selectName(result, name) : selectName(make(others), name);
          return (
            attrs.get(name) &&
            evaluator.later(() => overridable(evaluator, { given, formals, file: undefined, make: pick }))
          );
        };
        const members = lazyAttrs(member, () => attrs.names(), attrs.complete);
        return { ...result, attrs: { ...members, isDoubtful: (name) => attrs.isDoubtful?.(name) ?? false } };
      }),
    ),
  );
}

/** lib's function of this name, but its result remembers the file. */
export const makeOverridable: Native = { ...callPackageIn(NO_ATTRS), name: "makeOverridable" };

/** The file that `callPackage` made a value from. */
export function calledFileOf(evaluator: Evaluator, value: Single): SyntaxFile | undefined {
  const path = selectName(value, CALLED_FILE);
  return path.kind === "path" && path.value !== undefined ? evaluator.host.syntaxOf(path.value) : undefined;
}

/** The formals of the package that a value is the `override` of. */
export function formalsOverriddenBy(value: Single): readonly Formal[] | undefined {
  return value.kind === "native" ? overridden.get(value.run) : undefined;
}

function withRecipe(
  evaluator: Evaluator,
  scope: Attrs,
  fn: Thunk,
  args: Thunk,
  use: (recipe: Recipe) => Value,
): Value {
  const target = mapAlternatives(fn.force(), (alternative) =>
    alternative.kind === "path" || alternative.kind === "string"
      ? importValue(evaluator, alternative)
      : alternative,
  );
  return mapAlternatives(withoutFunctor(evaluator, target), (callee) => {
    const formals = (callee.kind === "closure" && callee.lambda.formals?.items) || [];
    const automatic = automaticArguments(evaluator, scope, formals);
    const call = (given: Attrs): Value =>
      apply(evaluator, callee, evaluator.ready(setOf(withoutGuesses(evaluator, scope, given))));
    return use({
      given: new LayeredAttrs(evaluator, [automatic, attrsOf(evaluator, args.force())]),
      formals,
      file: stepsOf(callee).find((step) => step.kind === "file")?.file,
      make: call,
    });
  });
}

/** What `callPackage` passes. In `{ zlib, withDocs ? false }:`, `pkgs` has no `withDocs`, so its default holds. */
function automaticArguments(evaluator: Evaluator, scope: Attrs, formals: readonly Formal[]): Attrs {
  const make = (wanted: string): Thunk | undefined => {
    const formal = formals.find(({ name }) => name.text === wanted);
    return formal && (scope.get(wanted) ?? (formal.fallback ? undefined : evaluator.ready(UNKNOWN)));
  };
  const names = (): string[] => formals.map(({ name }) => name.text ?? "").filter((name) => attrs.get(name));
  const attrs = lazyAttrs(make, names, true);
  return attrs;
}

/** An unknown argument is taken for the package of its name, but `{ llvm = other; }` says that it is not that. */
function withoutGuesses(evaluator: Evaluator, scope: Attrs, given: Attrs): Attrs {
  const make = (name: string): Thunk | undefined => {
    const thunk = given.get(name);
    if (!thunk || isLibOrPkgs(name) || isOnlyOfPkgs(name)) return thunk;
    return evaluator.later(() => {
      const value = thunk.force();
      const isReplaced = value.kind === "unknown" && (scope.get(name) ?? thunk) !== thunk;
      return isReplaced ? { ...DATA, trail: value.trail } : value;
    });
  };
  return {
    ...lazyAttrs(make, () => given.names(), given.complete),
    isDoubtful: (name) => given.isDoubtful?.(name) ?? false,
    suppliedBy: (name) => given.suppliedBy?.(name),
  };
}

function overridable(evaluator: Evaluator, recipe: Recipe): Value {
  return mapAlternatives(recipe.make(recipe.given), (result) => {
    const isFunction = result.kind === "closure" || result.kind === "native";
    if (result.kind !== "set" && !isFunction) return result;
    const added = new Map<string, Value>([
      ["override", overrideOf(recipe)],
      ["overrideDerivation", UNKNOWN],
    ]);
    // As in nixpkgs, a function gets its `override` by becoming a set with a `__functor`.
    if (isFunction)
      added.set(
        "__functor",
        nativeOf("__functor", ["self"], () => result),
      );
    const own = attrsOf(evaluator, isFunction ? setOf(NO_ATTRS) : result);
    if (own.get("overrideAttrs")) added.set("overrideAttrs", overrideAttrsOf(evaluator, recipe, result));
    const listed = [...added.keys()];
    if (recipe.file) added.set(CALLED_FILE, pathOf(recipe.file.path));
    const table = tableOf(new Map([...added].map(([name, value]) => [name, evaluator.ready(value)])));
    const attrs = new LayeredAttrs(evaluator, [own, { ...table, names: () => listed }]);
    return { ...setOf(attrs), trail: isFunction ? undefined : result.trail };
  });
}

function overrideOf(recipe: Recipe): Value {
  const run: Primitive = (evaluator, change) => {
    const value = change.force();
    const changes = isCallable(likeliest(value))
      ? apply(evaluator, value, evaluator.ready(setOf(recipe.given)))
      : value;
    const given = new LayeredAttrs(evaluator, [recipe.given, attrsOf(evaluator, changes)]);
    return overridable(evaluator, { ...recipe, given });
  };
  overridden.set(run, recipe.formals);
  return labelled("package.override", nativeOf("override", ["arguments"], run));
}

function overrideAttrsOf(evaluator: Evaluator, recipe: Recipe, result: Single): Value {
  return overrideAttrsBy((change) => {
    const make = (given: Attrs): Value => {
      const base = given === recipe.given ? result : recipe.make(given);
      return apply(evaluator, selectName(base, "overrideAttrs"), change);
    };
    return overridable(evaluator, { ...recipe, make });
  });
}
