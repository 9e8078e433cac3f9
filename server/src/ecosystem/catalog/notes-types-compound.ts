import { configuration, expression, note, option, type NoteTable } from "./notes-model";

/** Option types for values that hold other values. */
export const COMPOUND_TYPE_NOTES: NoteTable = {
  "types.listOf": note(
    "The option type for a list whose elements have one type. Definitions are concatenated; `mkBefore` and `mkAfter` set their order.",
    option("ports", "with lib.types; listOf port", ["[ 22 ]", "[ 80 443 ]"], "[ 22 80 443 ]"),
    { elemType: "The type of each element." },
  ),
  "types.nonEmptyListOf": note(
    "Like `types.listOf`, but the list must have at least one element.",
    option("servers", "with lib.types; nonEmptyListOf str", ['[ "atlas" ]'], '[ "atlas" ]'),
    { elemType: "The type of each element." },
  ),
  "types.attrsOf": note(
    "The option type for a set with any names, whose values have one type. Definitions are merged name by name.",
    option(
      "ports",
      "with lib.types; attrsOf port",
      ["{ ssh = 22; }", "{ web = 80; }"],
      "{ ssh = 22; web = 80; }",
    ),
    { elemType: "The type of each value." },
  ),
  "types.lazyAttrsOf": note(
    "Like `types.attrsOf`, but the names are known without evaluating the values, so values can refer to each other. The price is that `mkIf false` no longer removes a name.",
    option(
      "ports",
      "with lib.types; lazyAttrsOf port",
      ["{ ssh = 22; }", "{ web = 80; }"],
      "{ ssh = 22; web = 80; }",
    ),
    { elemType: "The type of each value." },
  ),
  "types.attrsWith": note(
    "The general form of `types.attrsOf` and `types.lazyAttrsOf`.",
    option(
      "ports",
      'with lib.types; attrsWith { elemType = port; placeholder = "service"; }',
      ["{ web = 80; }"],
      "{ web = 80; }",
    ),
    {
      elemType: "The type of each value.",
      lazy: "Whether to behave like `lazyAttrsOf`.",
      placeholder: "What the manual shows for a name, in place of `<name>`.",
    },
  ),
  "types.loaOf": note(
    "An obsolete name for `types.attrsOf`. It no longer accepts lists.",
    option("ports", "with lib.types; loaOf port", ["{ web = 80; }"], "{ web = 80; }"),
    { elemType: "The type of each value." },
  ),
  "types.attrs": note(
    "The option type for any set, unchecked. Definitions are combined with `//`, so nested sets are replaced and a nested `mkIf` or `mkDefault` does not work. Prefer `types.attrsOf types.anything`.",
    option("settings", "lib.types.attrs", ["{ ui.dark = true; }", "{ ui.size = 12; }"], "{ ui.size = 12; }"),
  ),
  "types.attrListOf": note(
    "The option type for named values that keep an order and may repeat a name. Define it as a set or as a list of one-name sets; it reads as such a list.",
    option(
      "flags",
      "with lib.types; attrListOf int",
      ["{ jobs = 4; }", "[ { jobs = 8; } ]"],
      "[ { jobs = 4; } { jobs = 8; } ]",
    ),
    { elemType: "The type of each value." },
  ),
  "types.attrListWith": note(
    "The general form of `types.attrListOf`, which can also be read as a set.",
    option(
      "flags",
      "with lib.types; attrListWith { elemType = int; asAttrs = true; }",
      ["{ jobs = 4; }", "{ jobs = 8; }"],
      "{ jobs = [ 4 8 ]; }",
    ),
    {
      elemType: "The type of each value.",
      asAttrs: "Whether the option reads as a set instead of a list.",
      mergeAttrValues: "With `asAttrs`, a function from a name and its values to the one value to keep.",
    },
  ),
  "types.attrTag": note(
    "The option type for a choice between alternatives: a set with exactly one attribute, whose name says which was chosen.",
    option(
      "listen",
      `lib.types.attrTag {
      port = lib.mkOption { type = lib.types.port; };
      socket = lib.mkOption { type = lib.types.path; };
    }`,
      ["{ port = 80; }"],
      "{ port = 80; }",
    ),
    { tags: "An option, made with `mkOption`, for each alternative." },
  ),
  "types.nullOr": note(
    "The option type for `null` or a value of another type. With `default = null`, it is the usual way to let a setting be left out.",
    option("proxy", "with lib.types; nullOr str", ["null"], "null"),
    { elemType: "The type of the value when it is not `null`." },
  ),
  "types.either": note(
    "The option type for a value of one of two types. All definitions must be of the same one.",
    option("width", "with lib.types; either int str", ['"auto"'], '"auto"'),
    { t1: "The type to try first.", t2: "The other type." },
  ),
  "types.oneOf": note(
    "The option type for a value of one of several types. For one of several values, use `types.enum`.",
    option("setting", "with lib.types; oneOf [ bool int str ]", ["42"], "42"),
    { ts: "The types, in the order to try them." },
  ),
  "types.coercedTo": note(
    "An option type that also accepts a second form and converts it, so that whoever reads the option sees only one.",
    option("servers", "with lib.types; coercedTo str lib.singleton (listOf str)", ['"atlas"'], '[ "atlas" ]'),
    {
      coercedType: "The other form to accept.",
      coerceFunc: "A function from that form to the final type.",
      finalType: "The type that the option has when read.",
    },
  ),
  "types.uniq": note(
    "Makes a type accept only one definition, where it would otherwise merge several.",
    option("command", "with lib.types; uniq (listOf str)", ['[ "web" "--quiet" ]'], '[ "web" "--quiet" ]'),
    { type: "The type of that definition." },
  ),
  "types.unique": note(
    "Like `types.uniq`, with your own advice in the error.",
    option(
      "loader",
      'with lib.types; unique { message = "Pick one boot loader."; } str',
      ['"grub"'],
      '"grub"',
    ),
    {
      message: "What to add to the error about several definitions.",
      type: "The type of the one definition.",
    },
  ),
  "types.functionTo": note(
    "The option type for a function whose result has a given type. Every definition is called with the same argument, and the results are merged.",
    configuration(
      `{ config, ... }:
{
  options.pick = lib.mkOption { type = with lib.types; functionTo (listOf int); };
  config.pick = lib.mkMerge [ (p: [ p.ssh ]) (p: [ p.web ]) ];
  config.ports = config.pick { ssh = 22; web = 80; };
}`,
      "{ ports = [ 22 80 ]; }",
      { options: { ports: "listOf port" }, shown: "{ inherit (config) ports; }" },
    ),
    { elemType: "The type of the function's result." },
  ),
  "types.submodule": note(
    "The option type for a set with options of its own, each with a type and default. Inside `types.attrsOf`, it describes named things such as users, and gets each one's name as the argument `name`.",
    option(
      "server",
      `lib.types.submodule {
      options.port = lib.mkOption { type = lib.types.port; default = 80; };
    }`,
      ["{ }"],
      "{ port = 80; }",
    ),
    { modules: "A module that declares the options, or a list of modules." },
  ),
  "types.submoduleWith": note(
    "The general form of `types.submodule`, which can pass extra arguments to the modules.",
    option(
      "server",
      `lib.types.submoduleWith {
      modules = [ { options.port = lib.mkOption { type = lib.types.port; }; } ];
      specialArgs.base = 8000;
    }`,
      ["{ base, ... }: { port = base + 80; }"],
      "{ port = 8080; }",
    ),
    {
      modules: "The modules that declare the options.",
      specialArgs: "Extra arguments for each module, which even `imports` may use.",
      shorthandOnlyDefinesConfig:
        "Whether a plain set holds only definitions, as with `types.submodule`, or is a whole module.",
      description: "What the manual calls this type.",
    },
  ),
  "types.deferredModule": note(
    "The option type for a module that is kept unevaluated, to be imported elsewhere. Several definitions become one module that imports them all.",
    configuration(
      `{ config, ... }:
{
  options.shared = lib.mkOption { type = lib.types.deferredModule; };
  options.web = lib.mkOption { type = lib.types.submodule config.shared; };
  config.shared.options.port = lib.mkOption { default = 80; };
  config.web = { };
}`,
      "{ web.port = 80; }",
      { shown: "{ inherit (config) web; }" },
    ),
  ),
  "types.deferredModuleWith": note(
    "Like `types.deferredModule`, with modules that are always included and whose options appear in the manual.",
    expression(
      `let
  type = lib.types.deferredModuleWith {
    staticModules = [ { options.port = lib.mkOption { default = 80; }; } ];
  };
in
(type.getSubOptions [ ]).port.default`,
      "80",
    ),
    { staticModules: "The modules to include." },
  ),
  "types.anything": note(
    "The option type for any value. Sets are merged name by name at every depth, where `mkIf` and `mkDefault` work too. Other definitions must agree.",
    option(
      "settings",
      "lib.types.anything",
      ["{ ui.dark = true; }", "{ ui.size = 12; }"],
      "{ ui = { dark = true; size = 12; }; }",
    ),
  ),
  "types.raw": note(
    "The option type for a value that is passed on untouched: one definition, never checked or looked into. It suits large values such as a package set.",
    option("data", "lib.types.raw", ["{ any = [ 1 true ]; }"], "{ any = [ 1 true ]; }"),
  ),
  "types.unspecified": note(
    "The type of an option that declares none. It accepts anything and guesses how to merge: lists and strings are joined, sets are combined with `//`, and Booleans with `||`.",
    option("things", "lib.types.unspecified", ["[ 1 ]", '[ "two" ]'], '[ 1 "two" ]'),
  ),
  "types.json": note(
    "The option type for whatever JSON can hold: `null`, Booleans, numbers, strings, and lists and sets of them. Sets are merged at every depth.",
    option(
      "settings",
      "lib.types.json",
      ["{ ui.size = 12; }", "{ proxy = null; }"],
      "{ proxy = null; ui.size = 12; }",
    ),
  ),
  "types.toml": note(
    "The option type for whatever TOML can hold. It is `types.json` without `null`.",
    option(
      "settings",
      "lib.types.toml",
      ["{ ui.size = 12; }", "{ ui.dark = true; }"],
      "{ ui = { dark = true; size = 12; }; }",
    ),
  ),
  "types.serializableValueWith": note(
    "The general form of `types.json` and `types.toml`: plain data, nested to any depth.",
    option(
      "settings",
      'lib.types.serializableValueWith { typeName = "YAML"; }',
      ["{ ui.size = 12; }"],
      "{ ui.size = 12; }",
    ),
    { typeName: "The format's name, for the manual and for errors.", nullable: "Whether `null` is allowed." },
  ),
};
