import type { AttrSet, Binding, Expr, Lambda, Name, Node } from "../../../syntax/tree";
import { mayBeModuleFile } from "../../file-kinds";
import { CONFIGURATION_MAKERS, keepsOptionPath, MODULE_CLASSES } from "../../names";
import { bindingIn, membersOf } from "../../../syntax/members";
import { usesOf } from "../../../syntax/declarations";
import { evaluateName } from "../../../evaluator/bindings";
import type { EcosystemEvaluator } from "../../host";
import { envAt } from "../../../evaluator/in-place";
import { stringValue } from "../../../syntax/navigate";
import { isFileArgument, lambdasOf, lastNameOf, spineOf, wrapperOf } from "../../../syntax/lambdas";
import { makesFlake } from "../configurations";
import type { ModuleSet } from "../module-set";
import { evaluationBy, pathOfFile } from "./given";
import type { Names, SystemKind } from "../model";

/** Where in the options an expression of a module stands. */
export interface OptionPath {
  readonly names: Names;
  /** The module that it starts at. */
  readonly module: Expr;
  /** Known where the module is written inside a call such as `nixosSystem`. */
  readonly kind?: SystemKind | undefined;
  /** All that the module is evaluated with, where it is given to a function such as `makeNixvim`. */
  readonly modules?: ModuleSet | undefined;
  /** For each name, and for the end of the path, the `type = "gpt";` of the set that it is written in. */
  readonly variants?: Names | undefined;
  /** True where the module is the argument of `submodule`, and its own options are all there is. */
  readonly isSubmodule?: boolean;
  /** True for a machine of a NixOS test and the like, which has some more options. */
  readonly isVirtualMachine?: boolean;
}

const MERGERS = /^(?:recursiveUpdate|mergeAttrs|mergeAttrsList)$/;
const IMPORTERS = /^import(?:Apply)?$/;
/** Functions that call a function for each name of their result, or for each item. */
const PER_NAME = /^(?:mapAttrs|genAttrs|nameValuePair)$/;
const PER_ITEM = /^(?:map|forEach|mapAttrsToList|concatMap|concatMapAttrs|mapAttrs')$/;
/** The climb follows `let` names to their uses, which may go round in a circle. */
const MOST_STEPS = 200;

/** The path that a name in a binding or an `inherit` sets. */
export function pathOfName(evaluator: EcosystemEvaluator, name: Name): OptionPath | undefined {
  const { parent } = name;
  if ((parent?.kind !== "binding" && parent?.kind !== "inherit") || parent.parent?.kind !== "set")
    return undefined;
  const names = parent.kind === "inherit" ? [name] : parent.path.slice(0, parent.path.indexOf(name) + 1);
  return pathOfExpr(evaluator, parent.parent, textsOf(evaluator, names));
}

/** The path that a set's binding has reached before the name `key`; without one, that of the set. */
export function pathBefore(
  evaluator: EcosystemEvaluator,
  set: AttrSet,
  key: Name | undefined,
): OptionPath | undefined {
  const names = key?.parent?.kind === "binding" ? key.parent.path.slice(0, key.parent.path.indexOf(key)) : [];
  return pathOfExpr(evaluator, set, textsOf(evaluator, names));
}

/** Climbs from an expression to its module. `below` are the names inside the expression. */
export function pathOfExpr(
  evaluator: EcosystemEvaluator,
  start: Expr,
  below: Names = [],
): OptionPath | undefined {
  const passed = new Map<Expr, Names>();
  const path = climb(evaluator, start, below, passed);
  if (!path) return undefined;
  const variants = path.names.map((): string | undefined => undefined);
  for (const [expr, { length }] of passed) {
    const type = expr.kind === "set" && length <= path.names.length && bindingIn(expr, "type")?.value;
    if (type) variants[path.names.length - length] = stringValue(type);
  }
  return { ...path, variants };
}

/** Adds each expression on the way to `passed`, with the names that lie inside it. */
function climb(
  evaluator: EcosystemEvaluator,
  start: Expr,
  below: Names,
  passed: Map<Expr, Names>,
): OptionPath | undefined {
  let names = below;
  let expr: Expr | undefined = start;
  /** For `a = { b = { c = 1; }; }` from `c`: 1 gives `{ c = 1; }`, and 2 the value of `a`. */
  const values = new Map<number, Expr>();
  for (let steps = 0; expr && steps < MOST_STEPS; steps++) {
    passed.set(expr, names);
    const inner = expr.kind === "set" ? innerModule(expr, names) : undefined;
    if (inner) return { ...inner, module: values.get(inner.names.length) ?? expr };
    const whole: Expr = wrapperOf(expr);
    const parent: Node | undefined = whole.parent;
    if (!parent) {
      const outer = pathOfFile(evaluator, whole.file);
      if (outer) return { ...outer, names: [...outer.names, ...names] };
      return mayBeModuleFile(whole.file) ? { names, module: whole } : undefined;
    }
    const module = moduleStart(whole);
    if (module) return { ...module, names, module: whole };

    if (parent.kind === "binding" && parent.parent?.kind === "let") {
      names = [...textsOf(evaluator, parent.path.slice(1)), ...names];
      expr = onlyUse(parent);
    } else if (parent.kind === "binding" && parent.parent?.kind === "set") {
      const own = textsOf(evaluator, parent.path);
      values.set(names.length, whole);
      // In `a = { imports = [ { b = 1; } ]; }`, the path of `b` is `a.b`.
      names = [...(own.at(-1) === "imports" ? own.slice(0, -1) : own), ...names];
      expr = parent.parent;
    } else if (parent.kind === "apply") {
      const call = wholeCall(parent);
      const callee = parent.argument === whole ? (lastNameOf(spineOf(call).head) ?? "") : "";
      const isCallback = whole.kind === "parens" ? lambdasOf(whole).length > 0 : false;
      if (PER_NAME.test(callee) && (isCallback || (callee === "nameValuePair" && call === parent)))
        names = [undefined, ...names];
      else if (!(
        MERGERS.test(callee) ||
        (keepsOptionPath(callee) && call === parent) ||
        (PER_ITEM.test(callee) && isCallback) ||
        (IMPORTERS.test(callee) && expr.kind === "path")
      ))
        return evaluationBy(evaluator, call, passed);
      expr = call;
    } else expr = handsOn(parent, whole) ? parent : undefined;
  }
  return undefined;
}

/** The module that a function is, if it is one: `config` in it starts there. */
export function pathOfModule(evaluator: EcosystemEvaluator, lambda: Lambda): OptionPath {
  // In `programs = import ./shared.nix { inherit config; }`, the file gets its importer's `config`.
  if (isFileArgument(lambda) && pathOfFile(evaluator, lambda.file)?.isCalled)
    return { names: [], module: lambda.file.root };
  // With a name below it, `nodes.a = { config, ... }: …` is seen to be a module of its own.
  const path = pathOfExpr(evaluator, lambda, ["config"]);
  return path
    ? { ...path, names: path.names.slice(0, -1) }
    : { names: [], module: lambda, isSubmodule: true };
}

/** A path that reaches into a module of another system: `flake.modules.nixos.<name>`, or a test's `nodes.<name>`. */
function innerModule(set: AttrSet, names: Names): Omit<OptionPath, "module"> | undefined {
  const [first, second, third] = names;
  if (first === "flake" && second === "modules" && names.length > 4) {
    const kind = MODULE_CLASSES.get(third ?? "");
    return kind && { kind, names: names.slice(4) };
  }
  const skipped = first === "nodes" || first === "containers" ? 2 : first === "defaults" ? 1 : Infinity;
  const isTest = names.length > skipped && membersOf(set).named.has("testScript");
  return isTest ? { kind: "nixos", names: names.slice(skipped), isVirtualMachine: true } : undefined;
}

function handsOn(node: Node, part: Expr): node is Expr {
  if (node.kind === "binary") return node.operator === "//" || node.operator === "++";
  return node.kind === "list" || node.kind === "lambda" || (node.kind === "if" && node.condition !== part);
}

/** Whether an expression is a whole module by where it stands. */
function moduleStart(expr: Expr): Pick<OptionPath, "kind" | "isSubmodule"> | undefined {
  const { parent } = expr;
  if (parent?.kind === "apply" && parent.argument === expr) {
    if (makesFlake(parent)) return { kind: "flake-parts" };
    return lastNameOf(parent.callee) === "submodule" ? { isSubmodule: true } : undefined;
  }
  if (parent?.kind !== "binding") return undefined;
  const outer = parent.parent?.kind === "set" ? wrapperOf(parent.parent).parent : undefined;
  const names = [...(outer?.kind === "binding" ? outer.path : []), ...parent.path].map(
    ({ text }) => text ?? "",
  );
  if (outer?.kind === "apply" && names.join() === "modules") {
    const builder = lastNameOf(outer.callee) ?? "";
    if (builder === "submoduleWith") return { isSubmodule: true };
    if (CONFIGURATION_MAKERS.has(builder)) return { kind: CONFIGURATION_MAKERS.get(builder) };
  }
  const output = names.at(-2) ?? "";
  const kind = output.endsWith("Modules")
    ? MODULE_CLASSES.get(output.slice(0, -"Modules".length))
    : undefined;
  return kind && { kind };
}

/** A value that is named in a `let` counts where it is used. */
function onlyUse({ path: [name] }: Binding): Expr | undefined {
  return (
    name &&
    usesOf(name).find(
      (use): use is Extract<typeof use, { kind: "variable" }> =>
        use.kind === "variable" && use.parent?.kind !== "select",
    )
  );
}

function wholeCall(call: Expr): Expr {
  return call.parent?.kind === "apply" && call.parent.callee === call ? wholeCall(call.parent) : call;
}

function textsOf(evaluator: EcosystemEvaluator, names: readonly Name[]): (string | undefined)[] {
  return names.map((name) => name.text ?? evaluateName(evaluator, name, envAt(evaluator, name)) ?? undefined);
}
