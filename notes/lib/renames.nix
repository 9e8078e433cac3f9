# Modules that keep old configurations working when options change.
{ lib }:
{
  /**
    A module, for `imports`, that keeps an option's old name working. Its definitions go to the new
    option, and the user gets a warning.

    # Inputs

    `from`
    : The old option's path, as a list of names.

    `to`
    : The new option's path, as a list of names.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [
        (lib.mkRenamedOptionModule [ "web" "listen" ] [ "web" "port" ])
      ];
      web.listen = 8080;
    }
    => { web.port = 8080; }
    ```
  */
  mkRenamedOptionModule = lib.modules.mkRenamedOptionModule;

  /**
    Like `mkRenamedOptionModule`, but silent until every supported release has the new name.

    # Inputs

    `from`
    : The old option's path, as a list of names.

    `to`
    : The new option's path, as a list of names.

    `sinceRelease`
    : The first release with the new name, such as `2505` for 25.05.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [
        (lib.mkRenamedOptionModuleWith {
          sinceRelease = 2505;
          from = [ "web" "listen" ];
          to = [ "web" "port" ];
        })
      ];
      web.listen = 8080;
    }
    => { web.port = 8080; }
    ```
  */
  mkRenamedOptionModuleWith = lib.modules.mkRenamedOptionModuleWith;

  /**
    A module, for `imports`, that explains why an option is gone. Defining the option then fails an
    entry of `assertions`, with your advice in its message.

    # Inputs

    `optionName`
    : The removed option's path, as a list of names.

    `replacementInstructions`
    : What the user should do instead.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [
        (lib.mkRemovedOptionModule [ "web" "ssl" ] "TLS is always on.")
      ];
      web.ssl = true;
    }
    => { assertions = [ { assertion = false; } ]; }
    ```
  */
  mkRemovedOptionModule = lib.modules.mkRemovedOptionModule;

  /**
    A module, for `imports`, that replaces an option by one with another type or meaning. A function
    converts the old value, and the user gets a warning.

    # Inputs

    `from`
    : The old option's path, as a list of names.

    `to`
    : The new option's path, as a list of names.

    `changeFn`
    : A function from the whole `config` to the new option's value.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [
        (lib.mkChangedOptionModule [ "web" "ssl" ] [ "web" "port" ]
          (config: if config.web.ssl then 443 else 80))
      ];
      web.ssl = true;
    }
    => { web.port = 443; }
    ```
  */
  mkChangedOptionModule = lib.modules.mkChangedOptionModule;

  /**
    A module, for `imports`, that replaces several options by one, with a warning. An old option
    that is not defined reads as `"_mkMergedOptionModule"`.

    # Inputs

    `from`
    : A list of the old options' paths.

    `to`
    : The new option's path, as a list of names.

    `mergeFn`
    : A function from the whole `config` to the new option's value.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [
        (lib.mkMergedOptionModule [ [ "host" ] [ "port" ] ] [ "address" ]
          (config: "${config.host}:${toString config.port}"))
      ];
      host = "atlas";
      port = 80;
    }
    => { address = "atlas:80"; }
    ```
  */
  mkMergedOptionModule = lib.modules.mkMergedOptionModule;

  /**
    A module, for `imports`, that gives an option a second name. Both names can be defined and read,
    with no warning.

    # Inputs

    `from`
    : The alias's path, as a list of names.

    `to`
    : The real option's path, as a list of names.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [
        (lib.mkAliasOptionModule [ "port" ] [ "web" "port" ])
      ];
      port = 8080;
    }
    => { port = 8080; web.port = 8080; }
    ```
  */
  mkAliasOptionModule = lib.modules.mkAliasOptionModule;

  /**
    The general form behind `mkRenamedOptionModule` and `mkAliasOptionModule`: a module that
    forwards one option's definitions to another.

    # Inputs

    `from`
    : The old option's path, as a list of names.

    `to`
    : The new option's path, as a list of names.

    `visible`
    : Whether the manual lists the old name.

    `warn`
    : Whether defining the old name gives a warning.

    `use`
    : A function applied to the value when the old name is read.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [
        (lib.doRename {
          from = [ "port" ];
          to = [ "web" "port" ];
          visible = false;
          warn = false;
          use = lib.id;
        })
      ];
      port = 8080;
    }
    => { port = 8080; web.port = 8080; }
    ```
  */
  doRename = lib.modules.doRename;
}
