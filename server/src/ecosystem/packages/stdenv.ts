import { join } from "node:path";
import { apply } from "../../evaluator/apply";
import { type Attrs, attrsOf, isSpecialAttribute, LayeredAttrs, lazyAttrs } from "../../evaluator/attrs";
import type { Evaluator } from "../../evaluator/evaluator";
import { record } from "../../evaluator/primitives/control";
import { selectName } from "../../evaluator/select";
import { Thunk } from "../../evaluator/thunk";
import {
  boolOf,
  DATA,
  isScalar,
  labelled,
  mapAlternatives,
  nativeOf,
  setOf,
  stringOf,
  type Value,
  withStep,
} from "../../evaluator/values";
import { bodyOf } from "../../syntax/lambdas";
import { bindingIn } from "../../syntax/members";
import { ancestorsOf } from "../../syntax/navigate";
import { mkDerivation } from "./derivations";
import type { PackageTree } from "./scopes";

const IS_MAC = process.platform === "darwin";
/** What Nix would build for here. On Windows it runs in a Linux. */
const HOST_SYSTEM = `${process.arch === "arm64" ? "aarch64" : "x86_64"}-${IS_MAC ? "darwin" : "linux"}`;
/** `stdenv` has these of its `hostPlatform` too. */
const SHORTHANDS =
  `system isDarwin isLinux isBSD isFreeBSD isOpenBSD isSunOS isCygwin isi686 isx86_32 isx86_64
  is32bit is64bit isAarch32 isAarch64 isMips isBigEndian`.split(/\s+/);

/**
 * The real `stdenv` is the end of a bootstrap. nixpkgs' own files get one for this machine. A user's
 * code may be meant for any machine, so its `stdenv` has the same names and decides no condition.
 */
export function stdenvOf(tree: PackageTree, machine: "this" | "any"): Value {
  const { evaluator } = tree;
  const platform = evaluator.later(() =>
    machine === "this"
      ? hostPlatformOf(tree)
      : undecided(evaluator, hostPlatformOf(tree), "stdenv.hostPlatform"),
  );
  const shorthand = (name: string): Thunk => evaluator.later(() => selectName(platform.force(), name));
  const stdenv: Value = record(
    evaluator,
    {
      ...Object.fromEntries(SHORTHANDS.map((name) => [name, shorthand(name)])),
      mkDerivation: evaluator.later(() => labelled("stdenv.mkDerivation", documentedMkDerivation(tree))),
      override: nativeOf("override", ["arguments"], () => stdenv),
      buildPlatform: evaluator.later(() => labelled("stdenv.buildPlatform", platform.force())),
      hostPlatform: evaluator.later(() => labelled("stdenv.hostPlatform", platform.force())),
      targetPlatform: evaluator.later(() => labelled("stdenv.targetPlatform", platform.force())),
      hasCC: boolOf(machine === "this" || undefined),
      cc: evaluator.later(() => compilerOf(tree, machine)),
    },
    false,
  );
  return stdenv;
}

function hostPlatformOf({ evaluator, paths, pkgs }: PackageTree): Value {
  return evaluator.once(hostPlatformOf, paths, () => {
    const systems = (...path: string[]): Value =>
      ["lib", "systems", ...path].reduce<Value>(selectName, setOf(pkgs));
    const attrs = attrsOf(
      evaluator,
      apply(evaluator, systems("elaborate"), evaluator.ready(stringOf(HOST_SYSTEM))),
    );
    // `isDarwin` is computed from a pattern of that name, which is the place to show.
    const member = (text: string): Thunk | undefined => {
      const thunk = attrs.get(text);
      const name = thunk?.name
        ? undefined
        : attrsOf(evaluator, systems("inspect", "patterns")).get(text)?.name;
      return thunk && name ? new Thunk(evaluator.budget, () => thunk.force(), name) : thunk;
    };
    return setOf({
      ...lazyAttrs(member, () => attrs.names(), attrs.complete),
      isDoubtful: (name) => attrs.isDoubtful?.(name) ?? false,
    });
  });
}

/** A value with its names, types and docs, but none of its strings, numbers or flags. */
function undecided(evaluator: Evaluator, value: Value, label: string): Value {
  return mapAlternatives(value, (alternative) => {
    const { trail } = alternative;
    if (alternative.kind === "null" || alternative.kind === "list") return { ...DATA, trail };
    if (isScalar(alternative)) return { kind: alternative.kind, trail };
    if (alternative.kind !== "set") return alternative;
    const { attrs } = alternative;
    const member = (name: string): Thunk | undefined => {
      const thunk = attrs.get(name);
      const path = `${label}.${name}`;
      return thunk && evaluator.later(() => labelled(path, undecided(evaluator, thunk.force(), path)));
    };
    return { ...setOf(lazyAttrs(member, () => attrs.names(), false)), trail };
  });
}

/** Many packages ask which compiler it is, and that must not cost the reading of one. */
function compilerOf({ evaluator, pkgs }: PackageTree, machine: "this" | "any"): Value {
  const flags = {
    isGNU: !IS_MAC,
    isClang: IS_MAC,
    isZig: false,
    isArocc: false,
    nativeTools: false,
    nativeLibc: false,
  };
  const known = record(
    evaluator,
    Object.fromEntries(
      Object.entries(flags).map(([name, flag]) => [name, boolOf(machine === "this" ? flag : undefined)]),
    ),
  );
  const compiler = (): Attrs => attrsOf(evaluator, selectName(setOf(pkgs), IS_MAC ? "clang" : "gcc"));
  const rest: Attrs = {
    get: (name) => (isSpecialAttribute(name) ? undefined : compiler().get(name)),
    names: () => compiler().names(),
    complete: false,
  };
  return setOf(new LayeredAttrs(evaluator, [rest, attrsOf(evaluator, known)]));
}

/** Our `mkDerivation` with the name, and so the doc, of the real one. In older releases that is the whole file. */
function documentedMkDerivation({ evaluator, paths }: PackageTree): Value {
  const file = evaluator.host.syntaxOf(join(paths.base, "stdenv", "generic", "make-derivation.nix"));
  if (!file) return mkDerivation;
  const result = bodyOf(file.root);
  for (const scope of [result, ...ancestorsOf(result)]) {
    const binding =
      scope.kind === "let" || scope.kind === "set" ? bindingIn(scope, "mkDerivation") : undefined;
    const name = binding?.path[0];
    if (name) return withStep(mkDerivation, { kind: "name", name });
  }
  return withStep(mkDerivation, { kind: "file", file });
}
