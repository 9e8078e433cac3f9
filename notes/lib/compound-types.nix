# Option types for values that hold other values.
{ lib }:
{
  /**
    The option type for a list whose elements have one type. Definitions are concatenated;
    `mkBefore` and `mkAfter` set their order.

    # Inputs

    `elemType`
    : The type of each element.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.ports = lib.mkOption { type = with lib.types; listOf port; };
      config.ports = lib.mkMerge [ [ 22 ] [ 80 443 ] ];
    }
    => { ports = [ 22 80 443 ]; }
    ```
  */
  types.listOf = lib.types.listOf;

  /**
    Like `types.listOf`, but the list must have at least one element.

    # Inputs

    `elemType`
    : The type of each element.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.servers = lib.mkOption {
        type = with lib.types; nonEmptyListOf str;
      };
      config.servers = [ "atlas" ];
    }
    => { servers = [ "atlas" ]; }
    ```
  */
  types.nonEmptyListOf = lib.types.nonEmptyListOf;

  /**
    The option type for a set with any names, whose values have one type. Definitions are merged
    name by name.

    # Inputs

    `elemType`
    : The type of each value.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.ports = lib.mkOption { type = with lib.types; attrsOf port; };
      config.ports = lib.mkMerge [ { ssh = 22; } { web = 80; } ];
    }
    => { ports = { ssh = 22; web = 80; }; }
    ```
  */
  types.attrsOf = lib.types.attrsOf;

  /**
    Like `types.attrsOf`, but the names are known without evaluating the values, so values can refer
    to each other. The price is that `mkIf false` no longer removes a name.

    # Inputs

    `elemType`
    : The type of each value.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.ports = lib.mkOption {
        type = with lib.types; lazyAttrsOf port;
      };
      config.ports = lib.mkMerge [ { ssh = 22; } { web = 80; } ];
    }
    => { ports = { ssh = 22; web = 80; }; }
    ```
  */
  types.lazyAttrsOf = lib.types.lazyAttrsOf;

  /**
    The general form of `types.attrsOf` and `types.lazyAttrsOf`.

    # Inputs

    `elemType`
    : The type of each value.

    `lazy`
    : Whether to behave like `lazyAttrsOf`.

    `placeholder`
    : What the manual shows for a name, in place of `<name>`.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.ports = lib.mkOption {
        type = with lib.types; attrsWith { elemType = port; placeholder = "service"; };
      };
      config.ports = { web = 80; };
    }
    => { ports = { web = 80; }; }
    ```
  */
  types.attrsWith = lib.types.attrsWith;

  /**
    An obsolete name for `types.attrsOf`. It no longer accepts lists.

    # Inputs

    `elemType`
    : The type of each value.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.ports = lib.mkOption { type = with lib.types; loaOf port; };
      config.ports = { web = 80; };
    }
    => { ports = { web = 80; }; }
    ```
  */
  types.loaOf = lib.types.loaOf;

  /**
    The option type for any set, unchecked. Definitions are combined with `//`, so nested sets are
    replaced and a nested `mkIf` or `mkDefault` does not work. Prefer
    `types.attrsOf types.anything`.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.settings = lib.mkOption { type = lib.types.attrs; };
      config.settings = lib.mkMerge [ { ui.dark = true; } { ui.size = 12; } ];
    }
    => { settings = { ui.size = 12; }; }
    ```
  */
  types.attrs = lib.types.attrs;

  /**
    The option type for named values that keep an order and may repeat a name. Define it as a set or
    as a list of one-name sets; it reads as such a list.

    # Inputs

    `elemType`
    : The type of each value.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.flags = lib.mkOption { type = with lib.types; attrListOf int; };
      config.flags = lib.mkMerge [ { jobs = 4; } [ { jobs = 8; } ] ];
    }
    => { flags = [ { jobs = 4; } { jobs = 8; } ]; }
    ```
  */
  types.attrListOf = lib.types.attrListOf;

  /**
    The general form of `types.attrListOf`, which can also be read as a set.

    # Inputs

    `elemType`
    : The type of each value.

    `asAttrs`
    : Whether the option reads as a set instead of a list.

    `mergeAttrValues`
    : With `asAttrs`, a function from a name and its values to the one value to keep.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.flags = lib.mkOption {
        type = with lib.types; attrListWith { elemType = int; asAttrs = true; };
      };
      config.flags = lib.mkMerge [ { jobs = 4; } { jobs = 8; } ];
    }
    => { flags = { jobs = [ 4 8 ]; }; }
    ```
  */
  types.attrListWith = lib.types.attrListWith;

  /**
    The option type for a choice between alternatives: a set with exactly one attribute, whose name
    says which was chosen.

    # Inputs

    `tags`
    : An option, made with `mkOption`, for each alternative.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.listen = lib.mkOption {
        type = lib.types.attrTag {
          port = lib.mkOption { type = lib.types.port; };
          socket = lib.mkOption { type = lib.types.path; };
        };
      };
      config.listen = { port = 80; };
    }
    => { listen = { port = 80; }; }
    ```
  */
  types.attrTag = lib.types.attrTag;

  /**
    The option type for `null` or a value of another type. With `default = null`, it is the usual
    way to let a setting be left out.

    # Inputs

    `elemType`
    : The type of the value when it is not `null`.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.proxy = lib.mkOption { type = with lib.types; nullOr str; };
      config.proxy = null;
    }
    => { proxy = null; }
    ```
  */
  types.nullOr = lib.types.nullOr;

  /**
    The option type for a value of one of two types. All definitions must be of the same one.

    # Inputs

    `t1`
    : The type to try first.

    `t2`
    : The other type.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.width = lib.mkOption { type = with lib.types; either int str; };
      config.width = "auto";
    }
    => { width = "auto"; }
    ```
  */
  types.either = lib.types.either;

  /**
    The option type for a value of one of several types. For one of several values, use
    `types.enum`.

    # Inputs

    `ts`
    : The types, in the order to try them.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.setting = lib.mkOption {
        type = with lib.types; oneOf [ bool int str ];
      };
      config.setting = 42;
    }
    => { setting = 42; }
    ```
  */
  types.oneOf = lib.types.oneOf;

  /**
    An option type that also accepts a second form and converts it, so that whoever reads the option
    sees only one.

    # Inputs

    `coercedType`
    : The other form to accept.

    `coerceFunc`
    : A function from that form to the final type.

    `finalType`
    : The type that the option has when read.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.servers = lib.mkOption {
        type = with lib.types; coercedTo str lib.singleton (listOf str);
      };
      config.servers = "atlas";
    }
    => { servers = [ "atlas" ]; }
    ```
  */
  types.coercedTo = lib.types.coercedTo;

  /**
    Makes a type accept only one definition, where it would otherwise merge several.

    # Inputs

    `type`
    : The type of that definition.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.command = lib.mkOption {
        type = with lib.types; uniq (listOf str);
      };
      config.command = [ "web" "--quiet" ];
    }
    => { command = [ "web" "--quiet" ]; }
    ```
  */
  types.uniq = lib.types.uniq;

  /**
    Like `types.uniq`, with your own advice in the error.

    # Inputs

    `message`
    : What to add to the error about several definitions.

    `type`
    : The type of the one definition.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.loader = lib.mkOption {
        type = with lib.types; unique { message = "Pick one boot loader."; } str;
      };
      config.loader = "grub";
    }
    => { loader = "grub"; }
    ```
  */
  types.unique = lib.types.unique;

  /**
    The option type for a function whose result has a given type. Every definition is called with
    the same argument, and the results are merged.

    # Inputs

    `elemType`
    : The type of the function's result.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    { config, ... }:
    {
      options.pick = lib.mkOption { type = with lib.types; functionTo (listOf int); };
      config.pick = lib.mkMerge [ (p: [ p.ssh ]) (p: [ p.web ]) ];
      config.ports = config.pick { ssh = 22; web = 80; };
    }
    => { ports = [ 22 80 ]; }
    ```
  */
  types.functionTo = lib.types.functionTo;

  /**
    The option type for a set with options of its own, each with a type and default. Inside
    `types.attrsOf`, it describes named things such as users, and gets each one's name as the
    argument `name`.

    # Inputs

    `modules`
    : A module that declares the options, or a list of modules.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.server = lib.mkOption {
        type = lib.types.submodule {
          options.port = lib.mkOption { type = lib.types.port; default = 80; };
        };
      };
      config.server = { };
    }
    => { server = { port = 80; }; }
    ```
  */
  types.submodule = lib.types.submodule;

  /**
    The general form of `types.submodule`, which can pass extra arguments to the modules.

    # Inputs

    `modules`
    : The modules that declare the options.

    `specialArgs`
    : Extra arguments for each module, which even `imports` may use.

    `shorthandOnlyDefinesConfig`
    : Whether a plain set holds only definitions, as with `types.submodule`, or is a whole module.

    `description`
    : What the manual calls this type.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.server = lib.mkOption {
        type = lib.types.submoduleWith {
          modules = [ { options.port = lib.mkOption { type = lib.types.port; }; } ];
          specialArgs.base = 8000;
        };
      };
      config.server = { base, ... }: { port = base + 80; };
    }
    => { server = { port = 8080; }; }
    ```
  */
  types.submoduleWith = lib.types.submoduleWith;

  /**
    The option type for a module that is kept unevaluated, to be imported elsewhere. Several
    definitions become one module that imports them all.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    { config, ... }:
    {
      options.shared = lib.mkOption { type = lib.types.deferredModule; };
      options.web = lib.mkOption { type = lib.types.submodule config.shared; };
      config.shared.options.port = lib.mkOption { default = 80; };
      config.web = { };
    }
    => { web.port = 80; }
    ```
  */
  types.deferredModule = lib.types.deferredModule;

  /**
    Like `types.deferredModule`, with modules that are always included and whose options appear in
    the manual.

    # Inputs

    `staticModules`
    : The modules to include.

    # Examples

    ```nix
    let
      type = lib.types.deferredModuleWith {
        staticModules = [ { options.port = lib.mkOption { default = 80; }; } ];
      };
    in
    (type.getSubOptions [ ]).port.default
    => 80
    ```
  */
  types.deferredModuleWith = lib.types.deferredModuleWith;

  /**
    The option type for any value. Sets are merged name by name at every depth, where `mkIf` and
    `mkDefault` work too. Other definitions must agree.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.settings = lib.mkOption { type = lib.types.anything; };
      config.settings = lib.mkMerge [ { ui.dark = true; } { ui.size = 12; } ];
    }
    => { settings = { ui = { dark = true; size = 12; }; }; }
    ```
  */
  types.anything = lib.types.anything;

  /**
    The option type for a value that is passed on untouched: one definition, never checked or looked
    into. It suits large values such as a package set.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.data = lib.mkOption { type = lib.types.raw; };
      config.data = { any = [ 1 true ]; };
    }
    => { data = { any = [ 1 true ]; }; }
    ```
  */
  types.raw = lib.types.raw;

  /**
    The type of an option that declares none. It accepts anything and guesses how to merge: lists
    and strings are joined, sets are combined with `//`, and Booleans with `||`.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.things = lib.mkOption { type = lib.types.unspecified; };
      config.things = lib.mkMerge [ [ 1 ] [ "two" ] ];
    }
    => { things = [ 1 "two" ]; }
    ```
  */
  types.unspecified = lib.types.unspecified;

  /**
    The option type for whatever JSON can hold: `null`, Booleans, numbers, strings, and lists and
    sets of them. Sets are merged at every depth.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.settings = lib.mkOption { type = lib.types.json; };
      config.settings = lib.mkMerge [ { ui.size = 12; } { proxy = null; } ];
    }
    => { settings = { proxy = null; ui.size = 12; }; }
    ```
  */
  types.json = lib.types.json;

  /**
    The option type for whatever TOML can hold. It is `types.json` without `null`.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.settings = lib.mkOption { type = lib.types.toml; };
      config.settings = lib.mkMerge [ { ui.size = 12; } { ui.dark = true; } ];
    }
    => { settings = { ui = { dark = true; size = 12; }; }; }
    ```
  */
  types.toml = lib.types.toml;

  /**
    The general form of `types.json` and `types.toml`: plain data, nested to any depth.

    # Inputs

    `typeName`
    : The format's name, for the manual and for errors.

    `nullable`
    : Whether `null` is allowed.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.settings = lib.mkOption {
        type = lib.types.serializableValueWith { typeName = "YAML"; };
      };
      config.settings = { ui.size = 12; };
    }
    => { settings = { ui.size = 12; }; }
    ```
  */
  types.serializableValueWith = lib.types.serializableValueWith;
}
