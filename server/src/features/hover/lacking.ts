import { fileKindOf } from "../../ecosystem/file-kinds";
import { meaningOf, OPTION_ROOTS } from "../../ecosystem/names";
import { hasPackages, nixpkgsRoot, unfoundLibPathOf } from "../../ecosystem/nixpkgs/root";
import { likeliest } from "../../evaluator/values";
import { declarationOf } from "../../syntax/declarations";
import { lastNameOf } from "../../syntax/lambdas";
import { ancestorsOf } from "../../syntax/navigate";
import type { Expr, Node } from "../../syntax/tree";
import { type Span, spanOf } from "../../text/span";
import { referenceAt, valueOfReference } from "../reference";
import { folderOf, type Subject } from "../subject";

/** A name that has no doc only because no nixpkgs was found, or one that holds only lib. */
export interface Lack extends Span {
  readonly part: "lib" | "options" | "packages";
}

export function lackAt(subject: Subject, offset: number): Lack | undefined {
  const { evaluator, file } = subject;
  const reference = referenceAt(file, offset);
  if (!reference || hasPackages(evaluator, nixpkgsRoot(evaluator, folderOf(subject)))) return undefined;
  const { node } = reference;
  const value = evaluator.ask(() => likeliest(valueOfReference(subject, reference)));
  if (setsOption(node)) return { ...spanOf(node), part: "options" };
  if (unfoundLibPathOf(value)) return { ...spanOf(node), part: "lib" };
  return value.kind === "unknown" && readsPackage(node) ? { ...spanOf(node), part: "packages" } : undefined;
}

function setsOption(node: Node): boolean {
  if (node.kind !== "name" || node.parent?.kind !== "binding" || fileKindOf(node.file) !== "module")
    return false;
  const bindings = [...ancestorsOf(node)].filter((each) => each.kind === "binding").toReversed();
  const first = bindings.flatMap(({ path }) => path).find(({ text }) => text !== "config");
  return bindings.every(({ parent }) => parent?.kind === "set") && OPTION_ROOTS.has(first?.text ?? "");
}

/** The `git` of `pkgs.git` or of `with pkgs; [ git ]`. */
function readsPackage(node: Node): boolean {
  const isPkgs = (expr: Expr): boolean => meaningOf(lastNameOf(expr) ?? "") === "pkgs";
  if (node.kind !== "variable") return node.parent?.kind === "select" && isPkgs(node.parent.subject);
  const isUnderPkgs = [...ancestorsOf(node)].some((each) => each.kind === "with" && isPkgs(each.scope));
  return isUnderPkgs && !declarationOf(node.name, node);
}
