import type { SyntaxFile } from "../../syntax/tree";
import { apply, isCallable, withoutFunctor } from "../evaluation/apply";
import { type Attrs, attrsOf, LayeredAttrs, lazyAttrs, tableOf } from "../evaluation/attrs";
import type { Evaluator } from "../evaluation/evaluator";
import { importValue } from "../evaluation/primitives/control";
import { selectName } from "../evaluation/select";
import type { Thunk } from "../evaluation/thunk";
import {
  likeliest,
  mapOptions,
  type Native,
  nativeOf,
  pathOf,
  setOf,
  type Single,
  stepsOf,
  UNKNOWN,
  type Value,
} from "../evaluation/values";

/** An unlisted attribute that names the called file. Unlike a trail, it outlasts `// { … }`. */
const CALLED_FILE = "__calledFile";
const NO_ATTRS = tableOf(new Map());

/** A function with its arguments, which `override` can call again with others. */
interface Recipe {
  readonly given: Attrs;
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
    withRecipe(evaluator, scope, fn, args, ({ given, make }) =>
      mapOptions(make(given), (result) => {
        if (result.kind !== "set") return result;
        const { attrs } = result;
        const member = (name: string): Thunk | undefined => {
          const pick = (others: Attrs): Value =>
            others === given ? selectName(result, name) : selectName(make(others), name);
          return (
            attrs.get(name) &&
            evaluator.later(() => overridable(evaluator, { given, file: undefined, make: pick }))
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

function withRecipe(
  evaluator: Evaluator,
  scope: Attrs,
  fn: Thunk,
  args: Thunk,
  use: (recipe: Recipe) => Value,
): Value {
  const target = mapOptions(fn.force(), (option) =>
    option.kind === "path" || option.kind === "string" ? importValue(evaluator, option) : option,
  );
  return mapOptions(withoutFunctor(evaluator, target), (callee) => {
    const automatic = automaticArguments(evaluator, scope, callee);
    const call = (given: Attrs): Value => apply(evaluator, callee, evaluator.ready(setOf(given)));
    return use({
      given: new LayeredAttrs(evaluator, [automatic, attrsOf(evaluator, args.force())]),
      file: stepsOf(callee).find((step) => step.kind === "file")?.file,
      make: call,
    });
  });
}

/** A formal with a default that the scope lacks is a flag, and the default holds. */
function automaticArguments(evaluator: Evaluator, scope: Attrs, callee: Single): Attrs {
  const formals = (callee.kind === "closure" && callee.lambda.formals?.items) || [];
  const make = (wanted: string): Thunk | undefined => {
    const formal = formals.find(({ name }) => name.text === wanted);
    return formal && (scope.get(wanted) ?? (formal.fallback ? undefined : evaluator.ready(UNKNOWN)));
  };
  const names = (): string[] => formals.map(({ name }) => name.text ?? "").filter((name) => attrs.get(name));
  const attrs = lazyAttrs(make, names, true);
  return attrs;
}

function overridable(evaluator: Evaluator, recipe: Recipe): Value {
  return mapOptions(recipe.make(recipe.given), (result) => {
    const isFunction = result.kind === "closure" || result.kind === "native";
    if (result.kind !== "set" && !isFunction) return result;
    const added = new Map<string, Value>([
      ["override", overrideOf(recipe)],
      ["overrideDerivation", UNKNOWN],
    ]);
    // As in nixpkgs, a function becomes a callable set.
    if (isFunction)
      added.set(
        "__functor",
        nativeOf("__functor", ["self"], () => result),
      );
    const own = attrsOf(evaluator, isFunction ? setOf(NO_ATTRS) : result);
    if (own.get("overrideAttrs")) added.set("overrideAttrs", overrideAttrsOf(recipe, result));
    const listed = [...added.keys()];
    if (recipe.file) added.set(CALLED_FILE, pathOf(recipe.file.path));
    const table = tableOf(new Map([...added].map(([name, value]) => [name, evaluator.ready(value)])));
    const attrs = new LayeredAttrs(evaluator, [own, { ...table, names: () => listed }]);
    return { ...setOf(attrs), trail: isFunction ? undefined : result.trail };
  });
}

function overrideOf(recipe: Recipe): Native {
  return nativeOf("override", ["arguments"], (evaluator, change) => {
    const value = change.force();
    const changes = isCallable(likeliest(value))
      ? apply(evaluator, value, evaluator.ready(setOf(recipe.given)))
      : value;
    const given = new LayeredAttrs(evaluator, [recipe.given, attrsOf(evaluator, changes)]);
    return overridable(evaluator, { ...recipe, given });
  });
}

function overrideAttrsOf(recipe: Recipe, result: Single): Native {
  return nativeOf("overrideAttrs", ["change"], (evaluator, change) => {
    const make = (given: Attrs): Value => {
      const base = given === recipe.given ? result : recipe.make(given);
      return apply(evaluator, selectName(base, "overrideAttrs"), change);
    };
    return overridable(evaluator, { ...recipe, make });
  });
}
