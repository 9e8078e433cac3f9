import { dirname } from "node:path";
import { isFlakeOutputs } from "../../ecosystem/flakes/inputs";
import {
  isArgumentSet,
  isFetcher,
  isFixedPoint,
  meaningOf,
  moduleArgumentNamed,
  overlayPartOf,
} from "../../ecosystem/names";
import {
  formalNames,
  lambdasOf,
  lastNameOf,
  outermostLambda,
  spineOf,
  wrapperOf,
} from "../../syntax/lambdas";
import { descendantsOf } from "../../syntax/navigate";
import { selectedFrom, type Selections } from "../../syntax/selections";
import type { Expr, Formal, Lambda, Node } from "../../syntax/tree";
import { nixString } from "../../text/nix-names";
import { lacks } from "./harness";
import { HELPERS, nixPath, relocated } from "./relocate";

export const isLib = (name: string): boolean => meaningOf(name) === "lib";
export const isPackages = (name: string): boolean =>
  meaningOf(name) === "pkgs" || meaningOf(name) === "nixpkgs";

/**
 * Code for the argument of a function whose caller is not run. For `{ lib, config }:` it is a set with
 * nixpkgs' `lib`, and with a `config` that skips any example which needs it.
 * `uses` says which attributes the code takes, such as `pkgs.hello`, so that a skip can name them.
 */
export function substituteFor(lambda: Lambda, uses: readonly Selections[]): string {
  if (isFlakeOutputs(lambda)) return flakeInputs(lambda, uses);
  const name = lambda.name?.text;
  if (!lambda.formals) return fixedPointOf(lambda, uses) ?? byName(name ?? "", uses);
  return argumentSet(lambda, uses);
}

/** The formals that need a value, and what is taken from the `args` of `{ ... }@args`. */
function argumentSet(lambda: Lambda, uses: readonly Selections[]): string {
  const { formals } = lambda;
  const whole = lambda.name?.text;
  const listed = formalNames(lambda);
  const isOpen = whole !== undefined && (!formals || formals.ellipsis !== undefined);
  const unlisted = isOpen
    ? selectedFrom(uses, (name) => name === whole).filter((name) => !listed.includes(name))
    : [];
  const given = formals?.items.filter(needsValue).map(({ name }) => name.text ?? "") ?? [];
  return setOf([...given, ...unlisted], (name) => byName(name, uses));
}

/** A flake's `self` is what its outputs give. */
function flakeInputs(outputs: Lambda, uses: readonly Selections[]): string {
  const inputs = `${HELPERS}Inputs`;
  const extras = `{ inputs = ${inputs}; outPath = ${nixPath(dirname(outputs.file.path))}; }`;
  const self = `(${relocated(outputs.file, outputs)}\n) ${inputs} // ${extras}`;
  return `(let ${inputs} = ${argumentSet(outputs, uses)} // { self = ${self}; }; in ${inputs})`;
}

/** A default that would fetch or search for nixpkgs gives way to the one that was found. */
export function needsValue({ name, fallback }: Formal): boolean {
  if (!fallback || isPackages(name.text ?? "")) return true;
  return isLib(name.text ?? "") && [...descendantsOf(fallback)].some(leadsOutside);
}

/** A part of `import <nixpkgs/lib>`, `pkgs.lib`, `import (fetchTarball …)` or `null`. */
function leadsOutside(node: Node): boolean {
  if (node.kind === "path") return node.isSearchPath;
  const name = (node.kind === "variable" ? node.name : node.kind === "name" ? node.text : undefined) ?? "";
  return isPackages(name) || isFetcher(name) || name === "getFlake" || name === "null";
}

function byName(name: string, uses: readonly Selections[]): string {
  if (isLib(name)) return `${HELPERS}.lib`;
  const missing = (what: string): string => lacks(`it needs ${what}, an argument that is not known here`);
  const isOverlaid = overlayPartOf(name) !== undefined;
  if (isPackages(name) || isOverlaid) {
    const members = selectedFrom(uses, isOverlaid ? (each) => each === name : isPackages);
    const fromLib = (member: string): string => (isOverlaid ? `${HELPERS}.lib.${nixString(member)} or ` : "");
    // `import nixpkgs` and `"${pkgs}"` ask for the path.
    return setOf(["lib", "outPath", ...members], (member) => {
      if (member === "outPath") return missing(name);
      return member === "lib" ? `${HELPERS}.lib` : fromLib(member) + missing(`${name}.${member}`);
    });
  }
  const members = selectedFrom(uses, (each) => each === name);
  // `args.lib` and `core-inputs.nixpkgs` are nixpkgs', where `self.lib` and `config.nixpkgs` are not.
  const isKnown = isArgumentSet(name)
    ? members.some((member) => isLib(member) || isPackages(member))
    : members.includes("nixpkgs") && !moduleArgumentNamed(name);
  if (!isKnown) return missing(name);
  return setOf(members, (member) =>
    isLib(member) || isPackages(member) ? byName(member, uses) : missing(`${name}.${member}`),
  );
}

/** The `self` of `fix (self: …)` is what that call gives, and an overlay's `final` holds what it adds. */
function fixedPointOf(lambda: Lambda, uses: readonly Selections[]): string | undefined {
  const name = lambda.name?.text ?? "";
  const outermost = outermostLambda(lambda);
  const argument = wrapperOf(outermost);
  const call =
    argument.parent?.kind === "apply" && argument.parent.argument === argument ? argument.parent : undefined;
  const callee = call && spineOf(call).head;
  const code = (expr: Expr): string => `(${relocated(expr.file, expr)}\n)`;
  if (call && callee && isFixedPoint(lastNameOf(callee) ?? "")) {
    if (lambda === outermost) return code(call);
    const extended = callee.kind === "select" ? (callee.path.at(-2) ?? callee.subject) : undefined;
    if (extended && lambdasOf(outermost)[1] === lambda)
      return `(${relocated(lambda.file, { start: callee.start, end: extended.end })})`;
  }
  if (overlayPartOf(name) !== "final") return undefined;
  const second = lambdasOf(lambda)[1];
  const rest = second ? substituteFor(second, uses) : "";
  const self = `${HELPERS}Self`;
  return `(let ${self} = ${byName(name, uses)} // ${code(lambda)} ${self} ${rest}; in ${self})`;
}

function setOf(names: readonly string[], valueOf: (name: string) => string): string {
  return `{ ${[...new Set(names)].map((name) => `${nixString(name)} = ${valueOf(name)};`).join(" ")} }`;
}
