import { dirname } from "node:path";
import { isFlakeOutputs } from "../../ecosystem/flakes/inputs";
import { isArgumentSet, isFixedPoint, meaningOf, overlayPartOf } from "../../ecosystem/names";
import {
  formalNames,
  lambdasOf,
  lastNameOf,
  outermostLambda,
  spineOf,
  wrapperOf,
} from "../../syntax/lambdas";
import type { Expr, Formal, Lambda } from "../../syntax/tree";
import { nixString } from "../../text/nix-names";
import { sliceOf } from "../../text/span";
import { HELPERS, lacks } from "./harness";
import { nixPath, relocated } from "./relocate";

const isLib = (name: string): boolean => meaningOf(name) === "lib";
const isPackages = (name: string): boolean => meaningOf(name) === "pkgs" || meaningOf(name) === "nixpkgs";

/**
 * An argument for a function whose caller is not run, as code for the scope around the function.
 * What has no conventional meaning ends an example as a skip, but only if the example needs it.
 * `texts` are searched for the attributes that a stand-in should answer for.
 */
export function standInFor(lambda: Lambda, texts: readonly string[]): string {
  if (isFlakeOutputs(lambda)) return flakeInputs(lambda, texts);
  const name = lambda.name?.text;
  if (!lambda.formals) return fixedPointOf(lambda, texts) ?? byName(name ?? "", texts);
  return argumentSet(lambda, texts);
}

/** The formals that need a value, and what is taken from the `args` of `{ ... }@args`. */
function argumentSet(lambda: Lambda, texts: readonly string[]): string {
  const { formals } = lambda;
  const whole = lambda.name?.text;
  const listed = formalNames(lambda);
  const isOpen = whole !== undefined && (!formals || formals.ellipsis !== undefined);
  const unlisted = isOpen ? membersUsed(whole, texts).filter((name) => !listed.includes(name)) : [];
  const given = formals?.items.filter(needsValue).map(({ name }) => name.text ?? "") ?? [];
  return setOf([...given, ...unlisted], (name) => byName(name, texts));
}

/** A flake's `self` is what its outputs give. */
function flakeInputs(outputs: Lambda, texts: readonly string[]): string {
  const inputs = `${HELPERS}Inputs`;
  const extras = `{ inputs = ${inputs}; outPath = ${nixPath(dirname(outputs.file.path))}; }`;
  const self = `(${relocated(outputs.file, outputs)}\n) ${inputs} // ${extras}`;
  return `(let ${inputs} = ${argumentSet(outputs, texts)} // { self = ${self}; }; in ${inputs})`;
}

/** A default that would fetch or search for nixpkgs gives way to the one that was found. */
function needsValue({ name, fallback, file }: Formal): boolean {
  if (!fallback || isPackages(name.text ?? "")) return true;
  return isLib(name.text ?? "") && /<|fetch|getFlake|pkgs|null/.test(sliceOf(file.text, fallback));
}

function byName(name: string, texts: readonly string[]): string {
  if (isLib(name)) return `${HELPERS}.lib`;
  const missing = (what: string): string => lacks(`it needs ${what}, an argument that is not known here`);
  const isOverlaid = overlayPartOf(name) !== undefined;
  if (isPackages(name) || isOverlaid) {
    const members = membersUsed(isOverlaid ? name : "(?:nix)?pkgs", texts);
    const fromLib = (member: string): string => (isOverlaid ? `${HELPERS}.lib.${nixString(member)} or ` : "");
    // `import nixpkgs` and `"${pkgs}"` ask for the path.
    return setOf(["lib", "outPath", ...members], (member) => {
      if (member === "outPath") return missing(name);
      return member === "lib" ? `${HELPERS}.lib` : fromLib(member) + missing(`${name}.${member}`);
    });
  }
  if (!isArgumentSet(name)) return missing(name);
  const members = membersUsed(name, texts);
  if (!members.some((member) => isLib(member) || isPackages(member))) return missing(name);
  return setOf(members, (member) => (isArgumentSet(member) ? missing(member) : byName(member, texts)));
}

/** The `self` of `fix (self: …)` is what that call gives, and an overlay's `final` holds what it adds. */
function fixedPointOf(lambda: Lambda, texts: readonly string[]): string | undefined {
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
  const rest = second ? standInFor(second, texts) : "";
  const self = `${HELPERS}Self`;
  return `(let ${self} = ${byName(name, texts)} // ${code(lambda)} ${self} ${rest}; in ${self})`;
}

/** The attributes that texts take from a set, whose name matches the pattern. */
export function membersUsed(pattern: string, texts: readonly string[]): string[] {
  const use = new RegExp(
    String.raw`\b(?:${pattern})\.([\w'-]+)|\binherit\s*\((?:${pattern})\)([\w\s'-]*)`,
    "g",
  );
  const found = texts.flatMap((text) => [...text.matchAll(use)]);
  return found.flatMap((match) => (match[1] ?? match[2] ?? "").split(/\s+/)).filter(Boolean);
}

function setOf(names: readonly string[], valueOf: (name: string) => string): string {
  return `{ ${[...new Set(names)].map((name) => `${nixString(name)} = ${valueOf(name)};`).join(" ")} }`;
}
