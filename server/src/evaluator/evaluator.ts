// evaluator/ knows Nix and nothing else: no name of nixpkgs, no module system. Those come as `Conventions`.
import { dirname, join, resolve } from "node:path";
import type { Expr, If, PathLiteral, StringLiteral } from "../syntax/tree";
import type { Host } from "./host";
import { type Call, evaluateApply } from "./apply";
import type { Attrs } from "./attrs";
import { evaluateSet, recursiveEnv } from "./bindings";
import { Budget } from "./budget";
import { type Conventions, NO_CONVENTIONS } from "./conventions";
import { EMPTY_ENV, type Env, lexicalThunk, lookUpVariable } from "./env";
import { concatenate, evaluateBinary, evaluateUnary } from "./operators";
import { globalNames } from "./primitives";
import { evaluateHasAttr, evaluateSelect } from "./select";
import { Thunk } from "./thunk";
import {
  knownString,
  listOf,
  mapAlternatives,
  oneOf,
  pathOf,
  stringOf,
  truthOf,
  UNKNOWN,
  type Value,
  withStep,
} from "./values";

/** A recursion whose end cannot be decided is followed this far. */
const MOST_UNDECIDED_REPEATS = 2;

/**
 * Reads Nix as Nix would run it, but lazily, within a budget, and with unknowns. It keeps what it
 * has computed, so it lives only until a file that it read changes.
 */
export class Evaluator {
  readonly budget = new Budget();
  readonly globals: Attrs = globalNames(this);
  /** Each is told of every application. */
  readonly observers: ((call: Call) => void)[] = [];
  /** Whether the code under evaluation is a branch that may not be taken. */
  isInDoubt = false;
  private readonly undecided = new Map<If, number>();
  private readonly remembered = new Map<object, Map<unknown, unknown>>();

  constructor(
    readonly host: Host,
    readonly conventions: Conventions = NO_CONVENTIONS,
  ) {}

  /** All evaluation happens inside a question, which gives it a fresh budget. */
  ask<T>(question: () => T, steps?: number): T {
    return this.budget.spend(question, steps);
  }

  evaluate(node: Expr, env: Env): Value {
    if (!this.budget.enter()) return this.budget.cutShort();
    const value = this.valueOf(node, env);
    this.budget.leave();
    return value;
  }

  /** A variable is passed on as it is, so that an argument can be recognised wherever it goes. */
  delay(node: Expr, env: Env): Thunk {
    const bound = node.kind === "variable" ? lexicalThunk(env, node.name) : undefined;
    return bound ?? this.later(() => this.evaluate(node, env));
  }

  later(compute: () => Value): Thunk {
    return new Thunk(this.budget, compute);
  }

  ready(value: Value): Thunk {
    return this.later(() => value);
  }

  /** Keeps one result for each `key` within a `topic`. What it keeps must not depend on the budget. */
  remember<T>(topic: object, key: unknown, make: () => T): T {
    let results = this.remembered.get(topic);
    if (!results) this.remembered.set(topic, (results = new Map()));
    if (!results.has(key)) results.set(key, make());
    return results.get(key) as T;
  }

  /** Like `remember`, for a value. */
  once(topic: object, key: unknown, compute: () => Value): Value {
    return this.remember(topic, key, () => this.later(compute)).force();
  }

  /** Like `later`, for a result that is no value. Work that needs its own result gets `meanwhile`. */
  lazily<T>(make: () => T, meanwhile: T): () => T {
    let result = meanwhile;
    const thunk = this.later(() => ((result = make()), UNKNOWN));
    return () => (thunk.force(), result);
  }

  importPath(path: string): Value {
    return this.once(Evaluator, path, () => {
      const filePath = this.fileOf(path);
      const known = this.conventions.importedFile(filePath);
      if (known) return known;
      const file = this.host.syntaxOf(filePath);
      if (!file) return UNKNOWN;
      return this.once(Evaluator, file, () =>
        withStep(this.evaluate(file.root, EMPTY_ENV), { kind: "file", file }),
      );
    });
  }

  /** The file that importing a path reads. */
  fileOf(path: string): string {
    return this.host.files.kindOf(path) === "directory" ? join(path, "default.nix") : path;
  }

  inDoubt(work: () => Value): Value {
    const before = this.isInDoubt;
    this.isInDoubt = true;
    try {
      return work();
    } finally {
      this.isInDoubt = before;
    }
  }

  /** Runs `work` and lists the applications that it made, giving up after one that `isLast`. */
  observe(work: () => void, isLast?: (call: Call) => boolean): Call[] {
    const calls: Call[] = [];
    this.observers.push((call) => {
      calls.push(call);
      if (isLast?.(call)) this.budget.giveUp();
    });
    try {
      work();
    } finally {
      this.observers.pop();
    }
    return calls;
  }

  private valueOf(node: Expr, env: Env): Value {
    switch (node.kind) {
      case "variable":
        return lookUpVariable(this, env, node.name, node);
      case "number":
        return { kind: "number", value: node.value, isFloat: node.isFloat };
      case "string":
        return this.interpolate(node, env);
      case "path":
        return this.pathValue(node, env);
      case "list":
        return listOf(node.items.map((item) => this.delay(item, env)));
      case "set":
        return evaluateSet(this, node, env);
      case "let":
        return this.evaluate(node.body, recursiveEnv(this, node, env));
      case "select":
        return evaluateSelect(this, node, env);
      case "has":
        return evaluateHasAttr(this, node, env);
      case "apply":
        return evaluateApply(this, node, node.callee, node.argument, env);
      case "lambda":
        return { kind: "closure", lambda: node, env };
      case "with":
        return this.evaluate(node.body, { parent: env, withScope: this.delay(node.scope, env) });
      case "assert":
        return this.evaluate(node.body, env);
      case "if":
        return this.branch(node, env);
      case "binary":
        return evaluateBinary(this, node, env);
      case "unary":
        return evaluateUnary(this, node, env);
      case "parens":
        return this.evaluate(node.inner, env);
      case "missing":
        return UNKNOWN;
    }
  }

  private branch(node: If, env: Env): Value {
    const condition = this.evaluate(node.condition, env);
    if (condition.kind === "failure") return condition;
    const truth = truthOf(condition);
    if (truth !== undefined) return this.evaluate(truth ? node.whenTrue : node.whenFalse, env);

    const repeats = this.undecided.get(node) ?? 0;
    if (repeats >= MOST_UNDECIDED_REPEATS) return this.budget.cutShort();
    this.undecided.set(node, repeats + 1);
    try {
      return this.inDoubt(() =>
        oneOf([this.evaluate(node.whenTrue, env), this.evaluate(node.whenFalse, env)]),
      );
    } finally {
      this.undecided.set(node, repeats);
    }
  }

  private interpolate({ parts }: StringLiteral | PathLiteral, env: Env): Value {
    return concatenate(
      parts.map((part) => (typeof part === "string" ? stringOf(part) : this.evaluate(part, env))),
    );
  }

  private pathValue(node: PathLiteral, env: Env): Value {
    return mapAlternatives(this.interpolate(node, env), (alternative) => {
      const text = knownString(alternative);
      if (text === undefined || text.startsWith("~")) return pathOf(undefined);
      return node.isSearchPath
        ? pathOf(this.conventions.searchPath(text, node.file) ?? this.host.searchPath(text))
        : pathOf(resolve(dirname(node.file.path), text));
    });
  }
}
