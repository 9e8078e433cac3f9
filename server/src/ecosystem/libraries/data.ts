// Sets that hold functions and are no library: records, rows of a table, and settings.
import { definitionOf } from "../../syntax/declarations";
import { lambdasOf, lastNameOf, resultOf, spineOf, wrapperOf } from "../../syntax/lambdas";
import { membersOf } from "../../syntax/members";
import type { AttrSet, Binding, Expr } from "../../syntax/tree";
import * as names from "../names";

/** What marks a typed value, a module or a test. */
const TAG = /^(?:_type|_class|expected|expectedError|testScript)$/;

/** Whether the functions in a set are there for other code to look up, and not for people to call. */
export function isData(set: AttrSet, isNested: boolean): boolean {
  const bindings = bindingsOf(set);
  const functions = bindings.filter(({ value }) => resultOf(value).kind === "lambda");
  const fields = bindings.filter(({ value }) => isLiteral(resultOf(value))).map(keyOf);
  if (
    fields.some((key) => TAG.test(key)) ||
    bindings.some((each) => isSetting(each)) ||
    isTableOfOverrides(bindings)
  )
    return true;
  // `{ file = "a"; onChange = old: …; }` or `shell = types.package // { check = x: …; };`
  const hasOnlyHooks =
    functions.length > 0 &&
    functions.every(({ path }) => path.some(({ text }) => names.isHookName(text ?? "")));
  if (!isNested || hasOnlyHooks) return hasOnlyHooks && (isNested || fields.length > 0);
  // `git = { name = "git"; matches = path: …; };`. A namespace of four functions or more may have a `name` too.
  const isRecord = functions.length < 4 && fields.some((key) => names.isRecordKey(key) || isColumn(set, key));
  return isRecord || fields.length > functions.length;
}

/** The `ext` of `{ a = { ext = "a"; run = …; }; b = { ext = "b"; run = …; }; }`. */
function isColumn(row: AttrSet, key: string): boolean {
  const table = wrapperOf(row).parent?.parent;
  return (table?.kind === "set" ? bindingsOf(table) : []).some(({ value }) => {
    const other = resultOf(value);
    return other !== row && other.kind === "set" && membersOf(other).named.has(key);
  });
}

function isLiteral(expr: Expr): boolean {
  if (expr.kind === "variable") return ["true", "false", "null"].includes(expr.name);
  return ["string", "number", "path", "list"].includes(expr.kind);
}

/** `a.b.enable = true;` or `options.port = mkOption { … };`, also with braces in place of the later dots. */
function isSetting({ path, value }: Binding, outer: readonly string[] = []): boolean {
  const keys = [...outer, ...path.map(({ text }) => text ?? "")];
  const result = resultOf(value);
  if (result.kind === "set")
    return keys.length > 1 || keys[0] === "options"
      ? bindingsOf(result).some((each) => isSetting(each, keys))
      : false;
  if (keys[0] === "options")
    return (
      keys.length > 1 &&
      (lastNameOf(spineOf(result).head) === "mkOption" || (keys.length > 2 && keys.at(-1) === "type"))
    );
  return (
    keys.length > 1 &&
    keys.at(-1) === "enable" &&
    isLiteral(result.kind === "apply" ? result.argument : result)
  );
}

/** `{ zlib-sys = attrs: { buildInputs = …; }; xml = needs libxml2; }` */
function isTableOfOverrides(bindings: readonly Binding[]): boolean {
  const values = bindings.map(({ value }) => resultOf(value));
  const others = values.filter((value) => !isOverride(value));
  return values.length - others.length > others.filter(({ kind }) => kind === "lambda").length;
}

/** `old: { buildInputs = …; }`, as `overrideAttrs` takes it, or a call that leaves just that. */
function isOverride(value: Expr): boolean {
  const { head, args } = spineOf(value);
  const [last, ...more] = lambdasOf(definitionOf(head) ?? head).slice(args.length);
  if (!last || more.length > 0) return false;
  const isOld = last.formals
    ? last.formals.ellipsis !== undefined
    : names.isPreviousAttrs(last.name?.text ?? "");
  const body = resultOf(last.body);
  return isOld && body.kind === "set" && [...membersOf(body).named.keys()].some(names.isDerivationAttribute);
}

function bindingsOf(set: AttrSet): Binding[] {
  return set.bindings.filter((binding) => binding.kind === "binding");
}

function keyOf({ path }: Binding): string {
  return path[0]?.text ?? "";
}
