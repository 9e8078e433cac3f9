import type { AttrSet, Expr } from "../../syntax/tree";
import { declarationOf, isParameter } from "../../syntax/declarations";
import { apply, isCallable } from "../../evaluator/apply";
import { type Attrs, attrsOf, layered, tableOf } from "../../evaluator/attrs";
import type { Env } from "../../evaluator/env";
import type { Evaluator } from "../../evaluator/evaluator";
import { asList, words } from "../../evaluator/operators";
import { record } from "../../evaluator/primitives/control";
import { hasName, selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import {
  knownString,
  labelled,
  mapAlternatives,
  type Native,
  nativeOf,
  setOf,
  type Single,
  stringOf,
  UNKNOWN,
  type Value,
} from "../../evaluator/values";
import { lambdasOf, lastNameOf, resultOf, spineOf } from "../../syntax/lambdas";
import { membersOf } from "../../syntax/members";
import { builderNamed, isFetcher, isPythonBuilder, mayBeBuilder } from "../names";

/** Gives a derivation's attributes, from its final ones. */
type Attributes = (final: Thunk) => Value;

/** `stdenv.mkDerivation`, reduced to what a reader wants of it: a package has the attributes that it was given. */
export const mkDerivation: Native = nativeOf("mkDerivation", ["attrs"], (evaluator, argument) =>
  derivationOf(evaluator, (final) => calledWith(evaluator, argument.force(), final)),
);

/**
 * The result of a call that its shape gives away: a builder given a package, or a fetcher given as
 * `src`. To read the builder itself would take `all-packages.nix` and many files more.
 */
export function builtByName(evaluator: Evaluator, site: Expr, env: Env): Value | undefined {
  if (site.kind !== "apply") return undefined;
  const { argument, parent } = site;
  const { callee, name } = builderCalled(site.callee);
  const isSource = isFetcher(name) && parent?.kind === "binding" && parent.path[0]?.text === "src";
  const isBuild = mayBeBuilder(name) && !(parent?.kind === "apply" && parent.callee === site);
  if (!(isSource || (isBuild && setsIn(argument).some(describesPackage))) || isOwnFunction(callee))
    return undefined;
  const given = evaluator.delay(argument, env);
  if (isSource) return fetched(evaluator, name, given.force());
  const real = evaluator.later(() => apply(evaluator, evaluator.evaluate(site.callee, env), given, site));
  return derivationOf(
    evaluator,
    (final) => withGapsFilled(evaluator, calledWith(evaluator, given.force(), final), real),
    isPythonBuilder(name),
  );
}

/** `buildGoModule.override { go = go_1_24; }` is still `buildGoModule`. */
function builderCalled(callee: Expr): { callee: Expr; name: string } {
  const { head, args } = spineOf(callee);
  if (args.length !== 1 || head.kind !== "select" || lastNameOf(head) !== "override")
    return { callee, name: lastNameOf(callee) ?? "" };
  return { callee: head, name: head.path.at(-2)?.text ?? lastNameOf(head.subject) ?? "" };
}

/** A builder such as `mkKdeDerivation` supplies what its caller leaves out. It is read only when that is asked for. */
function withGapsFilled(evaluator: Evaluator, given: Value, real: Thunk): Value {
  const attrs = attrsOf(evaluator, given);
  const fromBuilder = (name: string): Value => selectName(real.force(), name);
  const gaps = ["pname", "version"].filter((name) => !attrs.get(name) && !attrs.get("name"));
  const meta = evaluator.later(() => {
    const own = selectName(given, "meta");
    return hasName(own, "description") ? own : layered(evaluator, [fromBuilder("meta"), own]);
  });
  const filled = Object.fromEntries(
    [...gaps, "override"].map((name) => [name, evaluator.later(() => fromBuilder(name))]),
  );
  return layered(evaluator, [given, record(evaluator, { ...filled, meta })]);
}

/** A builder such as `buildGoModule`, or the `overrideAttrs` of a package, whose code is out of reach. */
export function builderByName(evaluator: Evaluator, name: string): Value | undefined {
  if (name === "overrideAttrs")
    return selectName(
      derivationOf(evaluator, () => UNKNOWN),
      name,
    );
  return builderNamed(name)?.isLikeMkDerivation ? mkDerivation : undefined;
}

export function isDerivation(value: Single): boolean {
  return value.kind === "set" && knownString(selectName(value, "type")) === "derivation";
}

/** A package's `overrideAttrs`, labelled for our note on it. */
export function overrideAttrsBy(run: (change: Thunk) => Value): Value {
  return labelled(
    "package.overrideAttrs",
    nativeOf("overrideAttrs", ["change"], (_, change) => run(change)),
  );
}

function derivationOf(evaluator: Evaluator, attributes: Attributes, isPython = false): Value {
  const overrideAttrs = overrideAttrsBy((change) =>
    derivationOf(
      evaluator,
      (final) => overridden(evaluator, attributes(final), change.force(), final),
      isPython,
    ),
  );
  const final: Thunk = evaluator.later(() =>
    layered(evaluator, [given.force(), record(evaluator, { finalPackage, overrideAttrs }, false)]),
  );
  const given: Thunk = evaluator.later(() => attributes(final));
  const finalPackage: Thunk = evaluator.later(() => {
    const type = stringOf("derivation");
    const added = record(
      evaluator,
      { type, overrideAttrs, ...(isPython && { overridePythonAttrs: overrideAttrs }) },
      false,
    );
    const passthru = deferred(evaluator, () =>
      layered(evaluator, [outputsOf(given.force(), finalPackage), selectName(given.force(), "passthru")]),
    );
    const meta = evaluator.later(() => selectName(field("passthru"), "meta"));
    const field = (text: string): Value => selectName(given.force(), text);
    const name = evaluator.later(() => words(field("pname"), "-", field("version")));
    return layered(evaluator, [record(evaluator, { name, meta }), given.force(), setOf(passthru), added]);
  });
  return finalPackage.force();
}

/** `zlib.dev` is a part of the same package. */
function outputsOf(given: Value, whole: Thunk): Value {
  const listed = asList(selectName(given, "outputs")).items.flatMap(
    (item) => knownString(item.force()) ?? [],
  );
  return setOf(tableOf(new Map(["out", ...listed].map((name) => [name, whole])), false));
}

/** `overrideAttrs` takes a set, `previous: { … }` or `final: previous: { … }`. */
function overridden(evaluator: Evaluator, previous: Value, change: Value, final: Thunk): Value {
  const before = evaluator.ready(previous);
  const takesFinal = change.kind === "closure" && lambdasOf(change.lambda).length > 1;
  const rest = takesFinal ? apply(evaluator, change, final) : change;
  return layered(evaluator, [previous, calledWith(evaluator, rest, before)]);
}

/** Packages read the tag and the address of their source for their links. */
function fetched(evaluator: Evaluator, fetcher: string, given: Value): Value {
  const attrs = attrsOf(evaluator, given);
  const implied: Record<string, Thunk> = {};
  if (attrs.get("tag")) implied.rev = evaluator.later(() => words("refs/tags/", selectName(given, "tag")));
  if (fetcher === "fetchFromGitHub" && !attrs.get("githubBase")) {
    const homepage = evaluator.later(() =>
      words("https://github.com/", selectName(given, "owner"), "/", selectName(given, "repo")),
    );
    implied.meta = evaluator.ready(record(evaluator, { homepage }, false));
  }
  return layered(evaluator, [record(evaluator, implied, false), given]);
}

function calledWith(evaluator: Evaluator, value: Value, argument: Thunk): Value {
  return mapAlternatives(value, (alternative) =>
    isCallable(alternative) ? apply(evaluator, alternative, argument) : alternative,
  );
}

/** `passthru` can cost much, so it is read only for a name that describes no package. */
function deferred(evaluator: Evaluator, compute: () => Value): Attrs {
  const value = evaluator.later(compute);
  const attrs = (): Attrs => attrsOf(evaluator, value.force());
  return {
    get: (name) =>
      /^(?:__|(?:p?name|version|meta|src|outputs|outPath|override\w*)$)/.test(name)
        ? undefined
        : attrs().get(name),
    names: () => attrs().names(),
    complete: false,
  };
}

/** The set literals that an argument is made of, past `finalAttrs:` and `//`. */
function setsIn(argument: Expr): AttrSet[] {
  const sets: AttrSet[] = [];
  const pending = [argument];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const expr = resultOf(next);
    if (expr.kind === "set") sets.push(expr);
    else if (expr.kind === "lambda") pending.push(expr.body);
    else if (expr.kind === "binary" && expr.operator === "//") pending.push(expr.left, expr.right);
  }
  return sets;
}

function describesPackage(set: AttrSet): boolean {
  const { named } = membersOf(set);
  return (
    (named.has("pname") && (named.has("version") || named.has("src"))) ||
    (named.has("meta") && ["pname", "name", "version"].some((name) => named.has(name)))
  );
}

/** A function that the file defines, or takes from a set that it defines, is read like any other. */
function isOwnFunction(callee: Expr): boolean {
  const root = callee.kind === "select" ? callee.subject : callee;
  if (root.kind !== "variable") return true;
  const declaration = declarationOf(root.name, root);
  if (!declaration || isParameter(declaration) || declaration.parent?.kind !== "binding") return false;
  return (
    callee === root ||
    resultOf(declaration.parent.value).kind === "set" ||
    !builderNamed(lastNameOf(callee) ?? "")?.isLikeMkDerivation
  );
}
