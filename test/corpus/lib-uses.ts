import { declarationOf } from "../../server/src/syntax/declarations";
import { ancestorsOf, descendantsOf } from "../../server/src/syntax/navigate";

/**
 * The places where a file may use lib, found by scope alone. Each has the paths below lib that it
 * may mean, innermost `with` first; Nix says which of them exists.
 */
export function libUsesIn(file) {
  const uses = [];
  for (const node of descendantsOf(file.root)) {
    const isSubject = node.parent?.kind === "select" && node.parent.subject === node;
    if (isSubject || (node.kind !== "select" && node.kind !== "variable")) continue;
    const paths = pathsOf(node).filter((path) => path.length > 0 && !path.includes(undefined));
    if (paths.length > 0) uses.push({ node, paths });
  }
  return uses;
}

function pathsOf(expr) {
  if (expr.kind === "select")
    return pathsOf(expr.subject).map((path) => [...path, ...expr.path.map(({ text }) => text)]);
  if (expr.kind !== "variable") return [];
  const owner = declarationOf(expr.name, expr)?.parent;
  if (owner?.kind === "formal") return expr.name === "lib" ? [[]] : [];
  if (owner)
    return owner.kind === "inherit" && owner.source
      ? pathsOf(owner.source).map((path) => [...path, expr.name])
      : [];
  if (GLOBALS.test(expr.name)) return [];
  const scopes = [...ancestorsOf(expr)].filter(
    (node) => node.kind === "with" && node.body.start <= expr.start,
  );
  return scopes.flatMap(({ scope }) => pathsOf(scope)).map((path) => [...path, expr.name]);
}

const GLOBALS =
  /^(?:map|toString|removeAttrs|import|isNull|baseNameOf|dirOf|throw|abort|fromTOML|placeholder|true|false|null|builtins)$/;
