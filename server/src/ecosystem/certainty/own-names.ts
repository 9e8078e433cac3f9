// certainty/ says how far what we read of nixpkgs can be taken for what a project really gets.
import { dirname, relative, sep } from "node:path";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import { ancestorsOf } from "../../syntax/navigate";
import { nodesNamed } from "../../syntax/scans/words";
import type { Name, SyntaxFile } from "../../syntax/tree";
import { wordsOf } from "../../text/nearest";
import type { EcosystemEvaluator } from "../host";
import { optionAt } from "../modules/options/look-up";
import { pathOfName } from "../modules/options/paths";
import { isLibOrPkgs } from "../names";
import { liesInNixpkgs } from "../nixpkgs/root";
import { inputsOf } from "./unread";

/**
 * Whether the project may give the name a meaning in a way that we cannot follow: it defines the name, or has it as a
 * file's name or a string, from which `readDir` and `genAttrs` make attributes.
 */
export function isDefinedInProject(
  evaluator: EcosystemEvaluator,
  file: SyntaxFile,
  name: string,
  as: "option" | "member",
): boolean {
  const { host } = evaluator;
  // What one test of nixpkgs adds to its `pkgs` does not reach another file.
  const root = liesInNixpkgs(evaluator, dirname(file.path)) ? undefined : host.projectFolderOf(file.path);
  const isNamedSo = (path: string): boolean =>
    path.includes(name) &&
    relative(root ?? "", path.slice(0, -".nix".length))
      .split(sep)
      .includes(name);
  if (root && [...host.projectFiles(file.path)].some(isNamedSo)) return true;

  const defines = (key: Name): boolean =>
    as === "option" ? declaresOption(key) : addsMember(evaluator, key);
  return [...new Set([file.path, ...(root ? host.filesHolding(file.path, name) : [])])].some((path) => {
    const other = host.syntaxOf(path);
    if (!other || other.text.includes(`"${name}"`)) return !!other;
    return [...nodesNamed(other, name)].some(
      (node) => node.kind === "name" && node.parent?.parent?.kind === "set" && defines(node),
    );
  });
}

/** `options.a.name = …;` or `name = mkBoolOpt false;` */
function declaresOption(key: Name): boolean {
  const bindings = [...ancestorsOf(key)].filter((node) => node.kind === "binding");
  const maker = bindings[0] && lastNameOf(spineOf(bindings[0].value).head);
  return (
    /Opt(?!ionDefault)/.test(maker ?? "") ||
    bindings.some(({ path }) => path.some(({ text }) => text === "options"))
  );
}

/** Any key may end up in an overlay, but for those of `inherit (pkgs) name;` and `programs.name.enable = true;`. */
function addsMember(evaluator: EcosystemEvaluator, key: Name): boolean {
  const { parent } = key;
  if (parent?.kind === "inherit") return !!parent.source && !isLibOrPkgs(lastNameOf(parent.source) ?? "");
  const path = pathOfName(evaluator, key);
  return !path || (optionAt(evaluator, path)?.relation ?? "inside") === "inside";
}

/** Whether an input of the flake may bring the name, as `sops-nix` brings `sops` and `niri-flake` brings `niri-stable`. */
export function isNamedLikeInput(evaluator: EcosystemEvaluator, file: SyntaxFile, name: string): boolean {
  const words = wordsOf(name);
  return inputsOf(evaluator, file).some((input) => {
    const own = wordsOf(input.name).filter((word) => !/^(?:nix|nixos|flake|overlay)$/.test(word));
    const isAlike = own.every((word) => words.includes(word)) || words.every((word) => own.includes(word));
    return !input.isNixpkgs && own.length > 0 && isAlike;
  });
}
