import type { Evaluator } from "../../evaluator/evaluator";
import { asList, words } from "../../evaluator/operators";
import { record } from "../../evaluator/primitives/control";
import { knownItems } from "../../evaluator/primitives/lists";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { layered } from "../../evaluator/attrs";
import {
  boolOf,
  knownString,
  type Native,
  nativeOf,
  type Primitive,
  stringOf,
  truthOf,
  UNKNOWN,
  type Value,
} from "../../evaluator/values";
import { CONFIGURATION_MAKERS } from "../names";

/**
 * Our imitation of a function of the module system, by its name. Most serve only where lib is out of
 * reach; a few replace lib's own, whose texts are put together in ways that cannot be read.
 */
export function moduleFunction(name: string, found: Value): Value | undefined {
  if (found.kind === "unknown")
    return REPLACEMENTS.get(name) ?? FALLBACKS.get(name) ?? configurationMaker(name);
  const isLibs =
    found.kind === "closure" &&
    REPLACEMENTS.has(name) &&
    /\blib[/\\](?:options|modules)\.nix$/.test(found.lambda.file.path);
  return isLibs ? REPLACEMENTS.get(name) : undefined;
}

/** Its result is unknown, but shows what it was made of. */
export function configurationMaker(name: string | undefined): Native | undefined {
  return name !== undefined && CONFIGURATION_MAKERS.has(name)
    ? imitation(name, "settings", () => UNKNOWN)[1]
    : undefined;
}

const REPLACEMENTS = new Map([
  imitation("mkPackageOption", "pkgs name settings", (evaluator, _pkgs, name, settings) => {
    const chosen = selectName(settings.force(), "default");
    const path = dotted(chosen.kind === "unknown" ? name.force() : chosen);
    const extra = selectName(settings.force(), "extraDescription");
    const example = selectName(settings.force(), "example");
    const title = asList(name.force()).items.at(-1)?.force() ?? name.force();
    return option(evaluator, {
      description: words("The ", title, " package to use. ", extra.kind === "string" ? extra : ""),
      typeText: stringOf(
        truthOf(selectName(settings.force(), "nullable")) ? "types.nullOr types.package" : "types.package",
      ),
      defaultText: chosen.kind === "null" ? stringOf("null") : words("pkgs.", path),
      ...(example.kind === "unknown"
        ? {}
        : { exampleText: example.kind === "list" ? words("pkgs.", dotted(example)) : example }),
    });
  }),
  imitation("mkRenamedOptionModule", "from to", renaming),
  ...["mkRenamedOptionModuleWith", "doRename"].map((name) =>
    imitation(name, "settings", (evaluator, settings) => {
      const field = (key: string): Thunk => evaluator.later(() => selectName(settings.force(), key));
      return renaming(evaluator, field("from"), field("to"));
    }),
  ),
  imitation("mkAliasOptionModule", "from to", (evaluator, from, to) =>
    declaring(evaluator, from, words("Another name for `", dotted(to.force()), "`.")),
  ),
  imitation("mkRemovedOptionModule", "path advice", (evaluator, path, advice) =>
    declaring(evaluator, path, words("**Deprecated.** This option has been removed. ", advice.force())),
  ),
]);

const FALLBACKS = new Map([
  imitation("mkOption", "fields", (evaluator, fields) =>
    layered(evaluator, [fields.force(), option(evaluator, {})]),
  ),
  imitation("mkEnableOption", "name", (evaluator, name) =>
    option(evaluator, {
      description: words("Whether to enable ", name.force(), "."),
      typeText: stringOf("types.bool"),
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
  imitation("mdDoc", "text", (_, text) => text.force()),
  ...["attrsOf", "lazyAttrsOf", "listOf", "nullOr", "submodule", "submoduleWith"].map((name) =>
    imitation(name, "inner", () => UNKNOWN),
  ),
]);

function imitation(name: string, parameters: string, run: Primitive): [string, Native] {
  return [name, { ...nativeOf(name, parameters.split(" "), run), marksResult: true }];
}

function option(evaluator: Evaluator, fields: Record<string, Value>): Value {
  return record(evaluator, { ...fields, _type: stringOf("option") });
}

function renaming(evaluator: Evaluator, from: Thunk, to: Thunk): Value {
  return declaring(
    evaluator,
    from,
    words("**Deprecated.** This option has been renamed to `", dotted(to.force()), "`."),
  );
}

/** A module that declares one option. */
function declaring(evaluator: Evaluator, path: Thunk, description: Value): Value {
  const names = knownItems(path)?.map((name) => knownString(name.force()));
  if (!names?.every((name) => name !== undefined)) return UNKNOWN;
  const declaration = option(evaluator, { description, visible: boolOf(false) });
  return ["options", ...names].reduceRight(
    (inner, name) => record(evaluator, { [name]: inner }),
    declaration,
  );
}

function dotted(path: Value): Value {
  return path.kind === "list" ? words(...path.items.flatMap((name) => [".", name.force()]).slice(1)) : path;
}
