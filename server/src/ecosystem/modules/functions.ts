import type { Evaluator } from "../../evaluator/evaluator";
import { asList, words } from "../../evaluator/operators";
import { record } from "../../evaluator/primitives/control";
import { hasName, selectName } from "../../evaluator/select";
import { apply } from "../../evaluator/apply";
import { layered } from "../../evaluator/attrs";
import {
  boolOf,
  isScalar,
  knownString,
  type Native,
  nativeOf,
  type Primitive,
  readableString,
  stringOf,
  truthOf,
  UNKNOWN,
  type Value,
} from "../../evaluator/values";
import { configurationMaker } from "../flakes/makers";
import type { EcosystemEvaluator } from "../host";
import { evaluatedModules, submoduleType } from "./options/evaluated";
import { freeformTypesOf, openModules } from "./open";
import { CHANGES } from "./options/changes";

/**
 * Our imitation of a function of the module system, by its name. Most serve only where lib is out of
 * reach; a few replace lib's own, whose texts are put together in ways that cannot be read.
 */
export function moduleFunction(evaluator: EcosystemEvaluator, name: string, found: Value): Value | undefined {
  const isReal =
    found.kind === "closure" && /\blib[/\\](?:options|modules|types)\.nix$/.test(found.lambda.file.path);
  if (name === "evalModules" && (isReal || found.kind === "unknown" || found.kind === "native"))
    return imitation(name, "settings", (_, settings) => evaluatedModules(evaluator, settings.force()))[1];
  if (found.kind === "unknown")
    return REPLACEMENTS.get(name) ?? FALLBACKS.get(name) ?? configurationMaker(name);
  if (!isReal || !(REPLACEMENTS.has(name) || WORDS.has(name))) return undefined;
  return REPLACEMENTS.get(name) ?? withWords(evaluator, name, found);
}

const REPLACEMENTS = new Map([
  imitation("mkPackageOption", "pkgs name settings", (evaluator, _pkgs, name, settings) => {
    const chosen = selectName(settings.force(), "default");
    const path = dotted(chosen.kind === "unknown" ? name.force() : chosen);
    const extra = selectName(settings.force(), "extraDescription");
    const example = selectName(settings.force(), "example");
    const title = asList(name.force()).items.at(-1)?.force() ?? name.force();
    const isNullable = truthOf(selectName(settings.force(), "nullable"));
    const takes = (value: Value): boolean | undefined => {
      if (value.kind === "null")
        return isNullable ?? (hasName(settings.force(), "nullable") === false ? false : undefined);
      const isWord = knownString(value)?.startsWith("/") === false;
      return isWord || ["bool", "number", "list"].includes(value.kind) ? false : undefined;
    };
    return option(evaluator, {
      description: words("The ", title, " package to use. ", extra.kind === "string" ? extra : ""),
      type: isNullable
        ? simpleType(evaluator, "nullOr", "null or package", takes)
        : simpleType(evaluator, "package", "package", takes),
      defaultText: chosen.kind === "null" ? stringOf("null") : words("pkgs.", path),
      ...(example.kind === "unknown"
        ? {}
        : { exampleText: example.kind === "list" ? words("pkgs.", dotted(example)) : example }),
    });
  }),
  ...[...CHANGES].map(([name, [parameters, run]]) => imitation(name, parameters, run)),
]);

const FALLBACKS = new Map([
  imitation("mkOption", "fields", (evaluator, fields) =>
    layered(evaluator, [fields.force(), option(evaluator, {})]),
  ),
  imitation("mkEnableOption", "name", (evaluator, name) =>
    option(evaluator, {
      description: words("Whether to enable ", name.force(), "."),
      type: simpleType(evaluator, "bool", "boolean", (value) =>
        isScalar(value) || value.kind === "list" ? value.kind === "bool" : undefined,
      ),
      default: boolOf(false),
    }),
  ),
  imitation("mkIf", "condition content", (evaluator, _, content) =>
    record(evaluator, { _type: stringOf("if"), content }),
  ),
  imitation("mkMerge", "contents", (evaluator, contents) =>
    record(evaluator, { _type: stringOf("merge"), contents }),
  ),
  ...["literalExpression", "literalMD"].map((name) =>
    imitation(name, "text", (evaluator, text) => record(evaluator, { _type: stringOf(name), text })),
  ),
  // A project that offers a module for flake-parts seldom has flake-parts among its own inputs.
  imitation("mkPerSystemOption", "module", (evaluator, modules) =>
    option(evaluator, { type: submoduleType(evaluator, record(evaluator, { modules })) }),
  ),
  imitation("either", "left right", () => UNKNOWN),
  imitation("mdDoc", "text", (_, text) => text.force()),
  ...[
    "attrsOf",
    "lazyAttrsOf",
    "listOf",
    "nullOr",
    "submodule",
    "submoduleWith",
    "enum",
    "attrTag",
    "oneOf",
  ].map((name) => imitation(name, "inner", () => UNKNOWN)),
]);

function imitation(name: string, parameters: string, run: Primitive): [string, Native] {
  return [name, { ...nativeOf(name, parameters.split(" "), run), marksResult: true }];
}

function simpleType(
  evaluator: Evaluator,
  name: string,
  description: string,
  takes: (value: Value) => boolean | undefined,
): Value {
  const check = nativeOf("check", ["value"], (_, value) => boolOf(takes(value.force())));
  return record(evaluator, { name: stringOf(name), description: stringOf(description), check });
}

function option(evaluator: Evaluator, fields: Record<string, Value>): Value {
  return record(evaluator, { ...fields, _type: stringOf("option") });
}

type TypeInWords = (evaluator: EcosystemEvaluator, argument: Value) => Value | undefined;

/** Types of lib whose own words for themselves may be out of reach. */
const WORDS = new Map<string, TypeInWords>([
  // lib runs the module system for these, which takes more steps than a question has.
  ["submoduleWith", submoduleInWords],
  // Of values that are not known, lib's first guess would be "impossible (empty enum)".
  ["enum", (_, values) => (asList(values).complete ? undefined : stringOf("one of …"))],
]);

function withWords(evaluator: EcosystemEvaluator, name: string, real: Value): Native {
  return imitation(name, "argument", (_, argument) => {
    const type = apply(evaluator, real, argument);
    const description = evaluator.later(
      () => WORDS.get(name)?.(evaluator, argument.force()) ?? selectName(type, "description"),
    );
    return layered(evaluator, [type, record(evaluator, { description })]);
  })[1];
}

function submoduleInWords(evaluator: EcosystemEvaluator, settings: Value): Value {
  const own = selectName(settings, "description");
  if (own.kind === "string") return own;
  const { modules } = openModules(evaluator, [selectName(settings, "modules")]);
  const [free] = modules.flatMap((module) => freeformTypesOf(evaluator, module));
  if (!free) return stringOf("submodule");
  const inner = readableString(selectName(free, "description"));
  const isPhrase = /^(?:noun|composite)$/.test(knownString(selectName(free, "descriptionClass")) ?? "");
  return stringOf(inner ? `open submodule of ${isPhrase ? inner : `(${inner})`}` : "open submodule");
}

function dotted(path: Value): Value {
  return path.kind === "list" ? words(...path.items.flatMap((name) => [".", name.force()]).slice(1)) : path;
}
