import * as v from "valibot";

const text = (meaning: string): v.GenericSchema<string> => v.pipe(v.string(), v.description(meaning));
const count = (meaning: string): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(0), v.description(meaning));
const prose = (meaning: string): v.GenericSchema<string> =>
  text(`${meaning} It is nixpkgs Markdown, with raw HTML and unsafe links escaped.`);

const source = v.object({
  file: text("The path from the project's root, with forward slashes."),
  line: count("The first line is 1."),
  url: text("A link to that line."),
});

const named = {
  name: text("The whole attribute path, with prefix and category, as Nix writes it."),
  path: v.pipe(
    v.array(v.string()),
    v.description("The attribute names below the entry file, without the calls between them."),
  ),
  anchor: text("Unique in the reference."),
  deprecated: v.optional(text("The warning or error that using this name gives, or its doc's word.")),
};
const alias = v.object(named);

const section = v.object({
  kind: v.picklist(["inputs", "type", "examples", "output", "deprecated", "other"]),
  title: prose("The heading."),
  anchor: v.optional(v.string()),
  body: prose("For inputs, only the text that belongs to no parameter."),
});

const described = {
  ...named,
  aliases: v.array(alias),
  source: v.optional(source),
  description: prose("Empty where the author wrote none."),
  sections: v.array(section),
  innerAnchors: v.pipe(v.array(v.string()), v.description("The anchors that its texts define.")),
};

const argument = {
  type: v.optional(v.string()),
  description: prose("Empty where the author wrote none."),
};
const attribute = v.object({
  name: v.string(),
  ...argument,
  required: v.boolean(),
  default: v.optional(text("Nix code.")),
});
const parameter = v.object({
  name: v.optional(text("Absent for a set without a name.")),
  ...argument,
  attributes: v.array(attribute),
});

const link = v.object({
  name: v.string(),
  anchor: v.optional(text("Absent where it is not in the reference.")),
});

const shown = v.object({
  text: v.string(),
  isCode: v.pipe(v.boolean(), v.description("True for Nix code, and false for nixpkgs Markdown.")),
});
const option = v.object({
  type: v.optional(text("In words, or as it is written where the words cannot be read.")),
  default: v.optional(shown),
  example: v.optional(shown),
  readOnly: v.boolean(),
});

const entry = v.object({
  ...described,
  kind: v.picklist(["function", "value", "unknown"]),
  dialect: v.optional(v.picklist(["rfc145", "legacy", "plain", "data"])),
  usage: v.optional(text("A call with the names of the parameters.")),
  type: v.optional(text("The type that the doc states.")),
  parameters: v.array(parameter),
  examples: v.array(v.object({ title: v.optional(v.string()), code: v.string() })),
  exampleAnchor: v.optional(text("The anchor of a legacy comment's example.")),
  partialApplicationOf: v.optional(link),
  builtin: v.optional(text("The name of the builtin that it is.")),
  size: v.optional(count("How many attributes a set of data has.")),
  code: v.optional(text("The first lines of a value that has no doc comment.")),
  note: v.optional(prose("nix-doc-lsp's own text, for a builtin and where the source says next to nothing.")),
  option: v.optional(v.pipe(option, v.description("Present in the reference of a module."))),
});

const namespace = v.object({
  ...described,
  entryAnchor: v.optional(text("The anchor that it would have as an entry.")),
  resultOf: v.optional(v.pipe(link, v.description("The function whose result it is."))),
  entries: v.array(entry),
  reexports: v.pipe(v.array(link), v.description("Its members that are described under another name.")),
  omittedValues: count("How many values without a doc were too many to list."),
});

/** The JSON format, and the one source of the model's types. Within a version, fields are only added. */
export const MANUAL_SCHEMA = v.pipe(
  v.object({
    version: v.literal(1),
    title: v.optional(text("What --description says.")),
    namespaces: v.pipe(v.array(namespace), v.description("The root first, and each before those in it.")),
    redirects: v.pipe(
      v.array(v.object({ from: v.string(), to: v.string() })),
      v.description("Anchors of earlier releases, each with the anchor that it leads to now."),
    ),
  }),
  v.title("A reference written by nix-doc-lsp generate"),
);

export const SCHEMA_PARTS = { source, alias, section, attribute, parameter, link, shown, entry, namespace };
