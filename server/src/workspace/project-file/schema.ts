import * as v from "valibot";
import { defaultLevelOf, RULES } from "../../features/findings/run-rules";

export const LEVEL = v.picklist(["error", "warning", "info", "hint", "off"]);
export const GLOB = v.pipe(v.string(), v.minLength(1));

const described = <Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.OptionalSchema<v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>>, undefined> =>
  v.optional(v.pipe(schema, v.description(description)));

export const RULE_LEVELS = v.strictObject(
  Object.fromEntries(
    RULES.map((rule) => [rule.code, described(LEVEL, `${rule.summary} Default: ${defaultLevelOf(rule)}.`)]),
  ),
);

export const OVERRIDE = v.strictObject({
  files: v.pipe(v.array(GLOB), v.description("Globs, relative to this file.")),
  rules: described(RULE_LEVELS, "The severities in those files."),
});

/** The content of `.nix-doc.json`. */
export const PROJECT = v.strictObject({
  $schema: v.optional(v.string()),
  rules: described(RULE_LEVELS, "The severity of each rule, or `off`."),
  ignore: described(v.array(GLOB), "Files and folders that are not checked: globs, relative to this file."),
  overrides: described(v.array(OVERRIDE), "Other severities for some files. Later entries win."),
});
