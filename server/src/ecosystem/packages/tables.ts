import type { AttrSet, Expr } from "../../syntax/tree";
import { lambdaEnv } from "../../evaluator/apply";
import { type Attrs, attrsOf, layered, lazyAttrs, tableOf } from "../../evaluator/attrs";
import { evaluateSet, recursiveEnv } from "../../evaluator/bindings";
import { EMPTY_ENV, type Env } from "../../evaluator/env";
import type { Evaluator } from "../../evaluator/evaluator";
import type { Thunk } from "../../evaluator/thunk";
import { selectName } from "../../evaluator/select";
import { boolOf, setOf, readableString, UNKNOWN, type Value, warned, withStep } from "../../evaluator/values";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import { outermostNames } from "../../syntax/scans/bound-names";
import { hasWord } from "../../syntax/scans/words";
import { bindingIn } from "../../syntax/members";
import type { EcosystemEvaluator } from "../host";
import { warnsOnBuild } from "../names";
import { makeOverridable } from "./calls";

/** The set that a file such as `all-packages.nix` adds to `pkgs`, and the scope around it. */
interface Table {
  readonly set: AttrSet;
  readonly env: Env;
  readonly attrs: Attrs;
  /** The `others` of `{ … } // others`. */
  readonly others: Thunk;
}

interface ScannedFile {
  readonly text: string;
  /** The names that its outermost sets bind, found without a parse. */
  names?: ReadonlySet<string>;
  sorted?: readonly string[];
}

/** The bindings of such a file, whose `pkgs` or `self` is the given set. It is parsed only when the value of one is needed. */
export function packageTable(evaluator: EcosystemEvaluator, path: string, pkgs: Attrs): Attrs {
  const open = (): Table | undefined =>
    evaluator.remember(pkgs, path, () => openTable(evaluator, path, pkgs));
  const others = (): Attrs => attrsOf(evaluator, open()?.others.force() ?? UNKNOWN);
  const member = (name: string): Value => {
    const table = open();
    return table ? memberOf(evaluator, table, name) : UNKNOWN;
  };
  const has = (name: string): boolean => {
    // `// genAttrs [ "a" "b" ] …` adds names that no binding shows.
    const mayBeListed = (): boolean =>
      isAliases(path) && !!scannedFile(evaluator, path)?.text.includes(`"${name}"`);
    return tableBinds(evaluator, path, name) || (mayBeListed() && !!others().get(name));
  };
  const names = (): readonly string[] => {
    const file = scannedFile(evaluator, path);
    return file ? (file.sorted ??= [...namesOf(file)].sort()) : [];
  };
  const listsAll = (): boolean =>
    !!open()?.attrs.complete && others().complete && others().names().every(has);
  const make = (name: string): Thunk | undefined =>
    has(name) ? evaluator.later(() => member(name)) : undefined;
  return { ...lazyAttrs(make, names, true), listsAll };
}

export function tableBinds(evaluator: EcosystemEvaluator, path: string, name: string): boolean {
  const file = scannedFile(evaluator, path);
  // Most tables do not even mention a name, and then need not be lexed.
  return !!file && (!!file.names || hasWord(file.text, name)) && namesOf(file).has(name);
}

function namesOf(file: ScannedFile): ReadonlySet<string> {
  return (file.names ??= outermostNames(file.text));
}

function scannedFile(evaluator: EcosystemEvaluator, path: string): ScannedFile | undefined {
  return evaluator.host.lasting(scanFile, path);
}

function scanFile({ host }: EcosystemEvaluator, path: string): ScannedFile | undefined {
  const text = host.files.readText(path);
  return text === undefined ? undefined : { text };
}

/** These files differ in their arguments from release to release, but each is `pkgs` or a member of it. */
function openTable(evaluator: Evaluator, path: string, pkgs: Attrs): Table | undefined {
  const member = (name: string | undefined): Thunk => pkgs.get(name ?? "") ?? evaluator.ready(UNKNOWN);
  const self = evaluator.ready(setOf(pkgs));
  let env = EMPTY_ENV;
  let expr: Expr | undefined = evaluator.host.syntaxOf(path)?.root;
  const wholes = new Map([
    ["lib", member("lib")],
    // An alias checks that `super` lacks its name.
    ["super", isAliases(path) ? evaluator.ready(setOf(tableOf(new Map()))) : self],
    ["actuallySplice", evaluator.ready(boolOf(false))],
  ]);
  const added: Thunk[] = [];
  for (; expr && expr.kind !== "set"; expr = towardsSet(expr)) {
    if (expr.kind === "binary") added.push(evaluator.delay(expr.right, env));
    else if (expr.kind === "lambda") {
      const whole = wholes.get(expr.name?.text ?? "") ?? self;
      env = lambdaEnv(expr, env, whole, ({ name }) => member(name.text));
    } else if (expr.kind === "let") env = recursiveEnv(evaluator, expr, env);
    else if (expr.kind === "with") env = { parent: env, withScope: self };
  }
  if (!expr) return undefined;
  env = { parent: env, names: tableOf(new Map([["makeOverridable", evaluator.ready(makeOverridable)]])) };
  const others = evaluator.later(() =>
    layered(
      evaluator,
      added.map((thunk) => thunk.force()),
    ),
  );
  return { set: expr, env, others, attrs: attrsOf(evaluator, evaluateSet(evaluator, expr, env)) };
}

function isAliases(path: string): boolean {
  return path.endsWith("aliases.nix");
}

/** `aliases.nix` gives `mapAliases { … } // others`. */
function towardsSet(expr: Expr): Expr | undefined {
  if (expr.kind === "apply") return expr.argument;
  if (expr.kind === "binary") return expr.left;
  if (expr.kind === "parens") return expr.inner;
  return "body" in expr ? expr.body : undefined;
}

/**
 * `old = warnAlias "…" new;` and `old = throw "…";` both get their message as a warning, so that `old` is struck
 * through.
 */
function memberOf(evaluator: Evaluator, { set, env, attrs, others }: Table, name: string): Value {
  const binding = bindingIn(set, name);
  const call = binding && spineOf(binding.value);
  const [text, target] = call?.args ?? [];
  const key = binding?.path[0];
  if (key && call && text && target && warnsOnBuild(lastNameOf(call.head) ?? "")) {
    const value = evaluator.evaluate(target, env);
    return withStep(warned(readableString(evaluator.evaluate(text, env)), value), {
      kind: "name",
      name: key,
    });
  }
  const value = attrs.get(name)?.force() ?? { ...selectName(others.force(), name), trail: undefined };
  const isRemoved = value.kind === "failure" && isAliases(set.file.path);
  return isRemoved ? warned(value.message, value) : value;
}
