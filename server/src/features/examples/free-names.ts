import { GLOBAL_BUILTINS } from "../../evaluator/builtins";
import { declarationOf, isPlainInherit } from "../../syntax/declarations";
import { descendantsOf } from "../../syntax/navigate";
import { scopesAround } from "../../syntax/scopes";
import type { Node, SyntaxFile, With } from "../../syntax/tree";

/** The name that a node looks up, where no `let`, `rec` set or function declares it. */
export function freeName(node: Node): string | undefined {
  const isInherited = node.kind === "name" && isPlainInherit(node);
  const name = node.kind === "variable" ? node.name : isInherited ? node.text : undefined;
  return name === undefined || declarationOf(name, node) ? undefined : name;
}

export function withsAround(node: Node): With[] {
  return [...scopesAround(node)].filter((scope) => scope.kind === "with");
}

/** Why no Nix would load the file: a syntax error, or a variable that nothing can define. */
export function loadProblemOf(file: SyntaxFile): string | undefined {
  const lineOf = (offset: number): number => file.lines.positionAt(offset).line + 1;
  const [error] = file.errors;
  if (error) return `a syntax error in line ${lineOf(error.start)}`;
  for (const node of descendantsOf(file.root)) {
    const name = freeName(node);
    // Nix has every builtin as `__name` too.
    if (name === undefined || GLOBAL_BUILTINS.has(name) || name.startsWith("__")) continue;
    if (withsAround(node).length === 0) return `the undefined variable ${name} in line ${lineOf(node.start)}`;
  }
  return undefined;
}
