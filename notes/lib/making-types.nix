# What it takes to write an option type of one's own.
{ lib }:
{
  /**
    Makes a new option type. Try `types.addCheck` or a combination of existing types first.

    # Inputs

    `name`
    : A short name for the type.

    `description`
    : What the manual and errors call it.

    `check`
    : A function that says whether one definition is valid.

    `merge`
    : A function from the option's path and its `{ file, value }` definitions to the final value.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.total = lib.mkOption {
        type = lib.mkOptionType {
          name = "sum";
          check = builtins.isInt;
          merge = loc: defs: lib.foldl' (sum: def: sum + def.value) 0 defs;
        };
      };
      config.total = lib.mkMerge [ 1 2 ];
    }
    => { total = 3; }
    ```
  */
  mkOptionType = lib.types.mkOptionType;

  /**
    Narrows a type with a test that each definition must also pass. The type's description stays the
    same, so explain the rule in the option's own.

    # Inputs

    `elemType`
    : The type to narrow.

    `check`
    : A function that says whether a value is allowed.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.size = lib.mkOption {
        type = with lib.types; addCheck int (n: lib.mod n 2 == 0);
      };
      config.size = 64;
    }
    => { size = 64; }
    ```
  */
  types.addCheck = lib.types.addCheck;

  /**
    The option type for a value that is itself an option type.

    # Examples

    ```nix
    map lib.types.optionType.check [ lib.types.str "str" ]
    => [ true false ]
    ```
  */
  types.optionType = lib.types.optionType;

  /**
    The option type for what `mkOption` returns.

    # Examples

    ```nix
    map lib.types.optionDeclaration.check [ (lib.mkOption { }) lib.types.str ]
    => [ true false ]
    ```
  */
  types.optionDeclaration = lib.types.optionDeclaration;

  /**
    Whether a value is an option type.

    # Inputs

    `x`
    : Any value.

    # Examples

    ```nix
    map lib.isOptionType [ lib.types.str "str" ]
    => [ true false ]
    ```
  */
  isOptionType = lib.types.isOptionType;

  /**
    Whether a set's `_type` attribute is a given tag. lib marks options, option types and `mkIf`
    values this way.

    # Inputs

    `type`
    : The tag.

    `x`
    : Any value.

    # Examples

    ```nix
    lib.isType "option" (lib.mkOption { })
    => true
    ```
  */
  isType = lib.types.isType;

  /**
    Tags a set with a `_type` attribute, for `isType` to recognise.

    # Inputs

    `typeName`
    : The tag.

    `value`
    : The set.

    # Examples

    ```nix
    lib.setType "colour" { red = 255; }
    => { _type = "colour"; red = 255; }
    ```
  */
  setType = lib.types.setType;

  /**
    The starting point for a type's `functor`, which tells the module system how to combine two
    declarations of one option.

    # Inputs

    `name`
    : The type's name.

    # Examples

    ```nix
    (lib.defaultFunctor "colour").name
    => "colour"
    ```
  */
  defaultFunctor = lib.types.defaultFunctor;

  /**
    Combines the types of two declarations of one option. It gives `null` if they do not fit
    together.

    # Inputs

    `f`
    : One type's `functor`.

    `f'`
    : The other's.

    # Examples

    ```nix
    with lib.types; defaultTypeMerge str.functor int.functor
    => null
    ```
  */
  defaultTypeMerge = lib.types.defaultTypeMerge;

  /**
    A type's description for use inside another's, in parentheses where it could be misread.

    # Inputs

    `unparenthesize`
    : A function that says which `descriptionClass` needs no parentheses.

    `t`
    : The type.

    # Examples

    ```nix
    with lib.types;
    optionDescriptionPhrase (class: class == "noun") (listOf str)
    => "(list of string)"
    ```
  */
  types.optionDescriptionPhrase = lib.types.optionDescriptionPhrase;

  /**
    A module that turns off the check for undeclared options. lib adds it to submodules while it
    collects their docs.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [ lib.types.noCheckForDocsModule ];
      undeclared = true;
    }
    => { }
    ```
  */
  types.noCheckForDocsModule = lib.types.noCheckForDocsModule;

  /**
    Another name for `lib.types`, kept for old code.

    # Examples

    ```nix
    lib.types.types.str.description
    => "string"
    ```
  */
  types.types = lib.types.types;

  /**
    A `merge` function for `mkOptionType` that allows one definition and fails on more.

    # Inputs

    `loc`
    : The option's path, as a list of names.

    `defs`
    : The definitions, as `{ file, value }` sets.

    # Examples

    ```nix
    lib.mergeOneOption [ "port" ] [ { file = "a.nix"; value = 80; } ]
    => 80
    ```
  */
  mergeOneOption = lib.options.mergeOneOption;

  /**
    A `merge` function for `mkOptionType` that allows several definitions if they are equal.

    # Inputs

    `loc`
    : The option's path, as a list of names.

    `defs`
    : The definitions, as `{ file, value }` sets.

    # Examples

    ```nix
    lib.mergeEqualOption [ "port" ] [
      { file = "a.nix"; value = 80; }
      { file = "b.nix"; value = 80; }
    ]
    => 80
    ```
  */
  mergeEqualOption = lib.options.mergeEqualOption;

  /**
    The `merge` function of a type that names none. It joins lists and strings, combines sets with
    `//` and Booleans with `||`, and needs integers to be equal.

    # Inputs

    `loc`
    : The option's path, as a list of names.

    `defs`
    : The definitions, as `{ file, value }` sets.

    # Examples

    ```nix
    lib.mergeDefaultOption [ "ports" ] [
      { file = "a.nix"; value = [ 22 ]; }
      { file = "b.nix"; value = [ 80 ]; }
    ]
    => [ 22 80 ]
    ```
  */
  mergeDefaultOption = lib.options.mergeDefaultOption;

  /**
    Lists file names for an error message, such as the `files` that define an option.

    # Inputs

    `files`
    : The file names.

    # Examples

    ```nix
    lib.showFiles [ "a.nix" "b.nix" ]
    => "`a.nix' and `b.nix'"
    ```
  */
  showFiles = lib.options.showFiles;

  /**
    Lists definitions for an error message, one a line, each with its file.

    # Inputs

    `defs`
    : The definitions, as `{ file, value }` sets.

    # Examples

    ```nix
    lib.options.showDefs [ { file = "a.nix"; value = 80; } ]
    => "\n- In `a.nix': 80"
    ```
  */
  options.showDefs = lib.options.showDefs;
}
