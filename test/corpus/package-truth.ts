import { declarationOf } from "../../server/src/syntax/declarations";
import { ancestorsOf, descendantsOf } from "../../server/src/syntax/navigate";
import { nixString } from "../../server/src/text/nix-names";
import { askNix } from "../support/oracle";

const pkgsOf = (nixpkgs) => `import ${nixString(nixpkgs)} { config.allowUnfree = true; overlays = [ ]; }`;

/** About `count` paths at even steps through a set of `pkgs`. */
export function sampleByNix(nixpkgs, set, count, offset = 0) {
  const names = askNix(
    nixpkgs,
    `builtins.attrNames (${pkgsOf(nixpkgs)})${set.map((name) => `.${nixString(name)}`).join("")}`,
  );
  const step = Math.max(1, Math.floor(names.length / count));
  return names.filter((_, index) => index % step === offset % step).map((name) => [...set, name]);
}

/** The description of the package at each path, or null. Nix cannot catch every error, so a batch that fails is halved. */
export function descriptionsByNix(nixpkgs, paths) {
  const expression = `
    let
      pkgs = ${pkgsOf(nixpkgs)};
      describe = path:
        let
          value = lib.attrByPath path null pkgs;
          tried = builtins.tryEval (if lib.isDerivation value then value.meta.description or null else null);
        in if tried.success && lib.isString tried.value && tried.value != "" then tried.value else null;
    in map describe (builtins.fromJSON ${nixString(JSON.stringify(paths))})`;
  try {
    return askNix(nixpkgs, expression);
  } catch {
    if (paths.length === 1) return [null];
    const half = paths.length >> 1;
    return [paths.slice(0, half), paths.slice(half)].flatMap((part) => descriptionsByNix(nixpkgs, part));
  }
}

/** Each `pkgs.a.b`, and each free `a.b` below `with pkgs;`, as its path in `pkgs` and the offset of its last name. */
export function packagesNamedIn(file) {
  return [...descendantsOf(file.root)].flatMap((node) => {
    if (node.kind !== "variable") return [];
    const { parent } = node;
    const names = parent.kind === "select" && parent.subject === node ? parent.path : [];
    const path = names.map(({ text }) => text);
    const offset = (names.at(-1) ?? node).start + 1;
    if (path.includes(undefined)) return [];
    if (node.name === "pkgs") return path.length > 0 ? [{ path, offset }] : [];
    const scope = [...ancestorsOf(node)].find(({ kind }) => kind === "with")?.scope;
    const isOfPkgs = scope?.kind === "variable" && scope.name === "pkgs" && !declarationOf(node.name, node);
    return isOfPkgs ? [{ path: [node.name, ...path], offset }] : [];
  });
}

/** Markdown's escapes and line breaks aside. */
export function shows(markdown, description) {
  const letters = (text) => text.replace(/&\w+;|[^\p{L}\d]/gu, "");
  return letters(markdown ?? "").includes(letters(description.slice(0, 400)));
}
