import { dirname } from "node:path";
import { pathsNaming } from "../../evaluator/callers";
import { fileKindOf } from "../../ecosystem/file-kinds";
import { liesInNixpkgs } from "../../ecosystem/nixpkgs/root";
import { usesOf } from "../../syntax/declarations";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { formalNames, isFileArgument, lastNameOf, spineOf } from "../../syntax/lambdas";
import { selectionsIn } from "../../syntax/selections";
import type { Expr, Node, SyntaxFile } from "../../syntax/tree";
import { replace } from "../../text/edits";
import { nixPath, relocated } from "./relocate";
import { fileHeadsAround, inScopeAt } from "./scope";
import { substituteFor } from "./substitutes";

/** A call that imports a file and gives it arguments. */
interface ImportSite {
  /** The path of the imported file. */
  readonly path: Expr;
  /** The call around the path, such as `import ./a.nix { … }`. */
  readonly load: Expr;
  /** Where `load` is bound to a name first: the use of that name, and the call around it. */
  readonly use?: { readonly name: Expr; readonly call: Expr };
}

/** How a file gets its arguments: through these imports, nearest first, and from our substitutes beyond them. */
export type Route = readonly ImportSite[];

// Each route may cost a run of Nix, so only the few likeliest are tried.
const LONGEST_ROUTE = 3;
const MOST_SITES = 2;
const MOST_ROUTES = 4;
const MOST_REFERRERS = 8;

/** The ways to supply the file's arguments around a node, likeliest first. The last uses substitutes alone. */
export function routesTo(
  evaluator: EcosystemEvaluator,
  place: Node,
  seen: readonly SyntaxFile[] = [],
): Route[] {
  const { file } = place;
  const heads = fileHeadsAround(place);
  const takesOnlyLib = heads.every((head) => formalNames(head).join() === "lib");
  const isSettled = heads.length === 0 || (takesOnlyLib && liesInNixpkgs(evaluator, dirname(file.path)));
  if (isSettled || seen.length === LONGEST_ROUTE || fileKindOf(file) === "module") return [[]];
  const routes = pathsNaming(evaluator, file, MOST_REFERRERS)
    .filter((path) => path.file.errors.length === 0)
    .flatMap(sitesAt)
    .filter(({ path }) => !seen.includes(path.file))
    .slice(0, MOST_SITES)
    .flatMap((site) =>
      routesTo(evaluator, site.use?.call ?? site.load, [...seen, file]).map((rest) => [site, ...rest]),
    );
  return [...routes.slice(0, MOST_ROUTES - 1), []];
}

/**
 * Writes the files that evaluate `inner` at a node, and gives the one to load. The first holds `inner` in
 * its scope. Then an importer's `import ./a.nix { inherit lib; }` becomes a file that holds
 * `import FIRST { inherit lib; }` in the importer's scope, and so on outwards.
 */
export function writeRoute(
  place: Node,
  inner: string,
  route: Route,
  write: (code: string) => string,
): string {
  const uses = [place, ...route.map(({ path }) => path)].map(({ file }) => selectionsIn(file.root));
  const scoped = (node: Node, code: string, isImported: boolean): string =>
    write(
      inScopeAt(node, code, (head) =>
        isImported && isFileArgument(head) ? undefined : substituteFor(head, uses),
      ),
    );
  return route.reduce(
    (imported, { path, load, use }, index) => {
      const loading = relocated(path.file, load, [replace(path, nixPath(imported))]);
      const call = use ? relocated(path.file, use.call, [replace(use.name, `(${loading})`)]) : loading;
      return scoped(use?.call ?? load, call, index < route.length - 1);
    },
    scoped(place, inner, route.length > 0),
  );
}

function sitesAt(path: Expr): ImportSite[] {
  if (path.parent?.kind !== "apply" || path.parent.argument !== path) return [];
  const load = callAround(path.parent);
  const { head, args } = spineOf(load);
  if (lastNameOf(head) !== "import" || args.length > 1) return [{ path, load }];
  const name =
    load.parent?.kind === "binding" && load.parent.path.length === 1 ? load.parent.path[0] : undefined;
  return (name ? usesOf(name) : []).flatMap((use) => {
    const call = use.kind === "variable" ? callAround(use) : undefined;
    return use.kind === "variable" && call?.kind === "apply"
      ? [{ path, load, use: { name: use, call } }]
      : [];
  });
}

/** The expression with all the arguments that it is given. */
function callAround(expr: Expr): Expr {
  let call = expr;
  for (let outer = expr, { parent } = outer; ; { parent } = outer) {
    if (parent?.kind === "apply" && parent.callee === outer) call = parent;
    else if (parent?.kind !== "parens") return call;
    outer = parent;
  }
}
