import { configuration, expression, note, option, type NoteTable } from "./notes-model";

/** What it takes to write an option type of one's own. */
export const TYPE_TOOL_NOTES: NoteTable = {
  "[types.]mkOptionType": note(
    "Makes a new option type. Try `types.addCheck` or a combination of existing types first.",
    option(
      "total",
      `lib.mkOptionType {
      name = "sum";
      check = builtins.isInt;
      merge = loc: defs: lib.foldl' (sum: def: sum + def.value) 0 defs;
    }`,
      ["1", "2"],
      "3",
    ),
    {
      name: "A short name for the type.",
      description: "What the manual and errors call it.",
      check: "A function that says whether one definition is valid.",
      merge: "A function from the option's path and its `{ file, value }` definitions to the final value.",
    },
  ),
  "types.addCheck": note(
    "Narrows a type with a test that each definition must also pass. The type's description stays the same, so explain the rule in the option's own.",
    option("size", "with lib.types; addCheck int (n: lib.mod n 2 == 0)", ["64"], "64"),
    { elemType: "The type to narrow.", check: "A function that says whether a value is allowed." },
  ),
  "types.optionType": note(
    "The option type for a value that is itself an option type.",
    expression('map lib.types.optionType.check [ lib.types.str "str" ]', "[ true false ]"),
  ),
  "types.optionDeclaration": note(
    "The option type for what `mkOption` returns.",
    expression(
      "map lib.types.optionDeclaration.check [ (lib.mkOption { }) lib.types.str ]",
      "[ true false ]",
    ),
  ),
  "[types.]isOptionType": note(
    "Whether a value is an option type.",
    expression('map lib.isOptionType [ lib.types.str "str" ]', "[ true false ]"),
    { x: "Any value." },
  ),
  "[types.]isType": note(
    "Whether a set's `_type` attribute is a given tag. lib marks options, option types and `mkIf` values this way.",
    expression('lib.isType "option" (lib.mkOption { })', "true"),
    { type: "The tag.", x: "Any value." },
  ),
  "[types.]setType": note(
    "Tags a set with a `_type` attribute, for `isType` to recognise.",
    expression('lib.setType "colour" { red = 255; }', '{ _type = "colour"; red = 255; }'),
    { typeName: "The tag.", value: "The set." },
  ),
  "[types.]defaultFunctor": note(
    "The starting point for a type's `functor`, which tells the module system how to combine two declarations of one option.",
    expression('(lib.defaultFunctor "colour").name', '"colour"'),
    { name: "The type's name." },
  ),
  "[types.]defaultTypeMerge": note(
    "Combines the types of two declarations of one option. It gives `null` if they do not fit together.",
    expression("with lib.types; defaultTypeMerge str.functor int.functor", "null"),
    { f: "One type's `functor`.", "f'": "The other's." },
  ),
  "types.optionDescriptionPhrase": note(
    "A type's description for use inside another's, in parentheses where it could be misread.",
    expression(
      `with lib.types;
optionDescriptionPhrase (class: class == "noun") (listOf str)`,
      '"(list of string)"',
    ),
    { unparenthesize: "A function that says which `descriptionClass` needs no parentheses.", t: "The type." },
  ),
  "types.noCheckForDocsModule": note(
    "A module that turns off the check for undeclared options. lib adds it to submodules while it collects their docs.",
    configuration(
      `{
  imports = [ lib.types.noCheckForDocsModule ];
  undeclared = true;
}`,
      "{ }",
    ),
  ),
  "types.types": note(
    "Another name for `lib.types`, kept for old code.",
    expression("lib.types.types.str.description", '"string"'),
  ),
  "[options.]mergeOneOption": note(
    "A `merge` function for `mkOptionType` that allows one definition and fails on more.",
    expression('lib.mergeOneOption [ "port" ] [ { file = "a.nix"; value = 80; } ]', "80"),
    { loc: "The option's path, as a list of names.", defs: "The definitions, as `{ file, value }` sets." },
  ),
  "[options.]mergeEqualOption": note(
    "A `merge` function for `mkOptionType` that allows several definitions if they are equal.",
    expression(
      `lib.mergeEqualOption [ "port" ] [
  { file = "a.nix"; value = 80; }
  { file = "b.nix"; value = 80; }
]`,
      "80",
    ),
    { loc: "The option's path, as a list of names.", defs: "The definitions, as `{ file, value }` sets." },
  ),
  "[options.]mergeDefaultOption": note(
    "The `merge` function of a type that names none. It joins lists and strings, combines sets with `//` and Booleans with `||`, and needs integers to be equal.",
    expression(
      `lib.mergeDefaultOption [ "ports" ] [
  { file = "a.nix"; value = [ 22 ]; }
  { file = "b.nix"; value = [ 80 ]; }
]`,
      "[ 22 80 ]",
    ),
    { loc: "The option's path, as a list of names.", defs: "The definitions, as `{ file, value }` sets." },
  ),
  "[options.]showFiles": note(
    "Lists file names for an error message, such as the `files` that define an option.",
    expression('lib.showFiles [ "a.nix" "b.nix" ]', "\"`a.nix' and `b.nix'\""),
    { files: "The file names." },
  ),
  "options.showDefs": note(
    "Lists definitions for an error message, one a line, each with its file.",
    expression('lib.options.showDefs [ { file = "a.nix"; value = 80; } ]', '"\\n- In `a.nix\': 80"'),
    { defs: "The definitions, as `{ file, value }` sets." },
  ),
};
