import type { AttrSet, Binding, Expr, Lambda, Name, Node } from "../../../syntax/tree";
import { fileKindOf } from "../../file-kinds";
import { CONFIGURATION_MAKERS } from "../../names";
import { usesOf } from "../../../syntax/declarations";
import { evaluateName } from "../../../evaluator/bindings";
import type { EcosystemEvaluator } from "../../host";
import { envAt } from "../../../evaluator/in-place";
import { lambdasOf, lastNameOf, spineOf, wrapperOf } from "../../../syntax/lambdas";
import type { SystemKind } from "../model";

/** An undefined name is one that is computed. */
export type Names = readonly (string | undefined)[];

/** Where in the options an expression of a module stands. */
export interface OptionPath {
  readonly names: Names;
  /** The module that it starts at. */
  readonly module: Expr;
  /** Known where the module is written inside a call such as `nixosSystem`. */
  readonly kind?: SystemKind | undefined;
  /** True where the module is the argument of `submodule`, and its own options are all there is. */
  readonly isSubmodule?: boolean;
}

/** Functions whose last argument is, as far as options go, their result. */
const WRAPPERS =
  /^(?:mk(?:If|Merge|Default|Force|Override|OptionDefault|Before|After|Order|Assert)|optional(?:s|Attrs)?|entry(?:Anywhere|After|Before|Between)|singleton)$/;
const MERGERS = /^(?:recursiveUpdate|mergeAttrs|mergeAttrsList)$/;
/** Functions that call a function for each name of their result, or for each item. */
const PER_NAME = /^(?:mapAttrs|genAttrs|nameValuePair)$/;
const PER_ITEM = /^(?:map|forEach|mapAttrsToList|concatMap|concatMapAttrs|mapAttrs')$/;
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
function pathOfExpr(evaluator: EcosystemEvaluator, start: Expr, below: Names = []): OptionPath | undefined {
  let names = below;
  let expr: Expr | undefined = start;
  for (let steps = 0; expr && steps < MOST_STEPS; steps++) {
    const whole: Expr = wrapperOf(expr);
    const parent: Node | undefined = whole.parent;
    if (!parent) return mayBeModuleFile(whole) ? { names, module: whole } : undefined;
    const start = moduleStart(whole);
    if (start) return { ...start, names, module: whole };

    if (parent.kind === "binding" && parent.parent?.kind === "let") {
      names = [...textsOf(evaluator, parent.path.slice(1)), ...names];
      expr = onlyUse(parent);
    } else if (parent.kind === "binding" && parent.parent?.kind === "set") {
      const own = textsOf(evaluator, parent.path);
      // What a module imports starts where the module does.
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
        (WRAPPERS.test(callee) && call === parent) ||
        (PER_ITEM.test(callee) && isCallback)
      ))
        return undefined;
      expr = call;
    } else expr = handsOn(parent, whole) ? parent : undefined;
  }
  return undefined;
}

/** The module that a function is, if it is one: `config` in it starts there. */
export function pathOfModule(evaluator: EcosystemEvaluator, lambda: Lambda): OptionPath {
  return pathOfExpr(evaluator, lambda) ?? { names: [], module: lambda, isSubmodule: true };
}

function handsOn(node: Node, part: Expr): node is Expr {
  if (node.kind === "binary") return node.operator === "//" || node.operator === "++";
  return node.kind === "list" || node.kind === "lambda" || (node.kind === "if" && node.condition !== part);
}

/** Whether an expression is a whole module by where it stands. */
function moduleStart(expr: Expr): Pick<OptionPath, "kind" | "isSubmodule"> | undefined {
  const { parent } = expr;
  if (parent?.kind === "apply" && parent.argument === expr) {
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
  const output = /^(nixos|darwin|home(?:Manager)?)Modules$/.exec(names.at(-2) ?? "")?.[1];
  return output
    ? { kind: output === "nixos" ? "nixos" : output === "darwin" ? "nix-darwin" : "home-manager" }
    : undefined;
}

function mayBeModuleFile(root: Expr): boolean {
  const last = lambdasOf(root).at(-1);
  const role = fileKindOf(root.file);
  return (
    role === "module" ||
    (role === "plain" && (!last || last.formals?.ellipsis !== undefined || last.name?.text === "_"))
  );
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
