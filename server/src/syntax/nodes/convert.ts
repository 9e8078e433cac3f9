import type { Branch } from "../tree-sitter/branch";
import * as compound from "./compounds";
import type { Origin } from "./lazy-node";
import { MissingNode, NumberNode, PathNode, StringNode, VariableNode } from "./literals";
import type { Expr, Node, SyntaxFile } from "../tree";

/** The root of a file, given the branch of its one expression. */
export function convertRoot(file: SyntaxFile, branch: Branch): Expr {
  const convert = (child: Branch, parent: Node | undefined): Expr => {
    // Only a placeholder that the repair inserted has no written text.
    const isPlaceholder = child.type === "variable_expression" && child.start === child.end;
    const NodeClass = isPlaceholder ? MissingNode : NODE_CLASSES.get(child.type);
    if (!NodeClass) throw new Error(`A ${child.type} is not an expression.`);
    return new NodeClass(origin, child, parent);
  };
  const origin: Origin = { file, convert };
  return convert(branch, undefined);
}

type NodeClass = new (origin: Origin, branch: Branch, parent: Node | undefined) => Expr;

const NODE_CLASSES = new Map<string, NodeClass>([
  ["variable_expression", VariableNode],
  ["integer_expression", NumberNode],
  ["float_expression", NumberNode],
  ["string_expression", StringNode],
  ["indented_string_expression", StringNode],
  ["uri_expression", StringNode],
  ["path_expression", PathNode],
  ["spath_expression", PathNode],
  ["list_expression", compound.ListNode],
  ["attrset_expression", compound.SetNode],
  ["rec_attrset_expression", compound.SetNode],
  ["let_attrset_expression", compound.SetNode],
  ["let_expression", compound.LetNode],
  ["select_expression", compound.SelectNode],
  ["has_attr_expression", compound.HasAttrNode],
  ["apply_expression", compound.ApplyNode],
  ["function_expression", compound.LambdaNode],
  ["with_expression", compound.WithNode],
  ["assert_expression", compound.AssertNode],
  ["if_expression", compound.IfNode],
  ["binary_expression", compound.BinaryNode],
  ["unary_expression", compound.UnaryNode],
  ["parenthesized_expression", compound.ParensNode],
]);
