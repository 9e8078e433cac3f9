// A module that is given to something else takes its options from there.
import { dirname, join } from "node:path";
import { type Call, withoutFunctor } from "../../../evaluator/apply";
import { pathsNaming } from "../../../evaluator/callers";
import { valueAt } from "../../../evaluator/in-place";
import { absolutePath } from "../../../evaluator/primitives/control";
import { likeliest } from "../../../evaluator/values";
import { bodyOf, spineOf } from "../../../syntax/lambdas";
import { membersOf } from "../../../syntax/members";
import type { Expr, SyntaxFile } from "../../../syntax/tree";
import { LIMITS, STEPS_FOR } from "../../../text/limits";
import { foldersUpFrom } from "../../../text/paths";
import { fileKindOf } from "../../file-kinds";
import type { EcosystemEvaluator } from "../../host";
import { CONFIGURATION_MAKERS } from "../../names";
import { liesInNixpkgs } from "../../nixpkgs/root";
import { wholeCall } from "../calls-made";
import { modulesOf } from "./evaluated";
import { modulesOfTool } from "../exported";
import { guessOf } from "../kinds";
import type { Names, SystemKind } from "../model";
import type { ModuleSet } from "../module-set";
import { kindInTree } from "../systems";
import { optionAt, withinInnermostSystem } from "./look-up";
import { type OptionPath, pathOfExpr } from "./paths";

/** `isCalled` is true for the file of `import ./a.nix { … }`. */
type FilePath = OptionPath & { readonly isCalled: boolean };

/**
 * Where a file's settings start, as its importer tells: `programs = import ./shared.nix;` or `evalModule pkgs ./treefmt.nix`.
 * Undefined for an ordinary module of a system.
 */
export function pathOfFile(evaluator: EcosystemEvaluator, file: SyntaxFile): FilePath | undefined {
  const kind = fileKindOf(file);
  if ((kind !== "module" && kind !== "plain") || kindInTree(evaluator, file.path)) return undefined;
  const find = (): FilePath | undefined => {
    if (guessOf(evaluator, file)?.isSure || liesInNixpkgs(evaluator, dirname(file.path))) return undefined;
    const ofTool = modulesOfTool(evaluator, file.path);
    if (ofTool) return { names: [], module: file.root, modules: ofTool, isCalled: false };
    const literals = pathsNaming(evaluator, file, LIMITS.callers);
    if (literals.length === 0) return pathOfListingFile(evaluator, file);
    for (const literal of literals) {
      const path = pathOfExpr(evaluator, literal);
      if (!path) continue;
      const { names, modules } = withinInnermostSystem({ ...path, names: [...path.names, undefined] });
      if (names.length === 1 && !modules) return undefined;
      const call = literal.parent?.kind === "apply" ? literal.parent : undefined;
      const match = names.length > 1 ? optionAt(evaluator, path) : undefined;
      // `{ monitors = import ./monitors.nix; }` lists a module under the name of the options that it declares.
      if (match && declaresOptions(file) && !match.declarations.some(({ place }) => place?.file !== file))
        continue;
      // `source = ./a.nix;` only names the file.
      if (names.length === 1 || (match && (call || match.children().length > 0)))
        return { ...path, isCalled: call?.parent?.kind === "apply" && call.parent.callee === call };
    }
    return undefined;
  };
  return evaluator.remember(pathOfFile, file, () => evaluator.lazily(find, undefined))();
}

function declaresOptions({ root }: SyntaxFile): boolean {
  const body = bodyOf(root);
  return body.kind === "set" && membersOf(body).named.has("options");
}

/** A file that nothing names is most often imported by the `default.nix` above it, which lists its folder. */
function pathOfListingFile(evaluator: EcosystemEvaluator, { path }: SyntaxFile): FilePath | undefined {
  const { host } = evaluator;
  const lister = [...foldersUpFrom(dirname(path))]
    .map((folder) => join(folder, "default.nix"))
    .find((each) => each !== path && host.projectFiles(path).has(each));
  const file = lister === undefined ? undefined : host.syntaxOf(lister);
  return file && pathOfFile(evaluator, file);
}

/** For a call of a function that ends in `evalModules` or `nixosSystem`: the path from the one of its `parts` that becomes a module. */
export function evaluationBy(
  evaluator: EcosystemEvaluator,
  call: Expr,
  parts: ReadonlyMap<Expr, Names>,
): OptionPath | undefined {
  const made = evaluator.remember(evaluationBy, call, () =>
    evaluator.lazily(() => modulesEvaluatedBy(evaluator, call), undefined),
  )();
  if (!made) return undefined;
  const { modules, files } = made.set.roots();
  const isModule = (part: Expr): boolean => {
    const path = part.kind === "path" ? absolutePath(valueAt(evaluator, part)) : undefined;
    return path === undefined
      ? modules.some(({ code }) => code === part)
      : files.includes(evaluator.fileOf(path));
  };
  const [module, names] = [...parts].findLast(([part]) => isModule(part)) ?? [];
  if (!module || !names) return undefined;
  return {
    module,
    names,
    kind: made.kind,
    modules: made.kind === "other" ? made.set : undefined,
  };
}

function modulesEvaluatedBy(
  evaluator: EcosystemEvaluator,
  site: Expr,
): { kind: SystemKind; set: ModuleSet } | undefined {
  const callee = likeliest(withoutFunctor(evaluator, valueAt(evaluator, spineOf(site).head)));
  // nixpkgs' builders take long to read, and evaluate no modules of the caller's.
  if (callee.kind !== "closure" || liesInNixpkgs(evaluator, dirname(callee.lambda.file.path)))
    return undefined;
  const kindOf = (call: Call): SystemKind | undefined =>
    wholeCall(call)
      .names.map((name) => CONFIGURATION_MAKERS.get(name))
      .find(Boolean);
  const { result: calls } = evaluator.budget.settle(() =>
    evaluator.observe(
      () => evaluator.ask(() => valueAt(evaluator, site), STEPS_FOR.call),
      (call) => kindOf(call) !== undefined,
    ),
  );
  const last = calls.at(-1);
  const kind = last && kindOf(last);
  return kind && { kind, set: modulesOf(evaluator, last.argument.force()) };
}
