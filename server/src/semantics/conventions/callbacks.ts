import type { AttrSet, Expr } from "../../syntax/tree";
import { resultOf } from "../lambdas";
import { membersOf } from "../members";
import { isModuleFunction, isOverlay } from "./file-roles";

/** Names under which other code looks for a function to call. */
const CALLBACK_NAME =
  /^(?:(?:\w+P|p)ackageOverrides|(?:allow|deny)\w*Predicate|permitted\w*Predicate|overrides|overlays?|replaceStdenv|rewriteURL|handleEvalIssue|perSystem|outputsBuilder|testScript|specialArgs)$/;
/** In a nested set, these say that it describes a thing. */
const RECORD_KEY = /^(?:_type|name|pname|description|enable|type|default|id|url|src|kind|version|port)$/;
const HOOK = /^(?:on[A-Z]\w*|\w*(?:[hH]ook|[cC]allback|[hH]andler)|apply|check|merge)$/;

/** Whether a function under this name is there for a framework to call: an overlay, a module or a hook. */
export function isCallback(name: string, value: Expr): boolean {
  if (CALLBACK_NAME.test(name)) return true;
  if (value.kind !== "lambda") return false;
  return isOverlay(value) || (value.formals !== undefined && isModuleFunction(value));
}

/** Whether a set is data that may hold callbacks, and no namespace of functions. */
export function isRecord(set: AttrSet, isNested: boolean): boolean {
  const { named } = membersOf(set);
  if (named.has("expr") && (named.has("expected") || named.has("expectedError"))) return true;
  if (named.has("_type")) return true;
  const data: string[] = [];
  const functions: string[] = [];
  for (const binding of set.bindings) {
    if (binding.kind !== "binding") continue;
    const { kind } = resultOf(binding.value);
    const name = binding.path.at(-1)?.text ?? "";
    if (kind === "lambda") functions.push(name);
    else if (isLiteral(resultOf(binding.value))) data.push(name);
  }
  if (data.length > 0 && functions.length > 0 && functions.every((name) => HOOK.test(name))) return true;
  if (!isNested) return false;
  return (
    data.length > functions.length || (data.some((name) => RECORD_KEY.test(name)) && functions.length < 4)
  );
}

function isLiteral(expr: Expr): boolean {
  if (expr.kind === "variable") return ["true", "false", "null"].includes(expr.name);
  return ["string", "number", "path", "list"].includes(expr.kind);
}
