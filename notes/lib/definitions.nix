# Conditions, priorities and order of option definitions.
{ lib }:
{
  /**
    Makes option definitions apply only when a condition is true. Use it in place of
    `if … then … else { }` whenever the condition reads `config`, where a plain `if` can cause
    infinite recursion.

    # Inputs

    `condition`
    : Whether the definitions count.

    `content`
    : One option's value, or a set of definitions.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    { config, ... }:
    {
      services.nginx.enable = true;
      networking.firewall = lib.mkIf config.services.nginx.enable {
        allowedTCPPorts = [ 80 ];
      };
    }
    => { networking.firewall.allowedTCPPorts = [ 80 ]; }
    ```
  */
  mkIf = lib.modules.mkIf;

  /**
    Combines several sets of definitions as if each came from a module of its own. Each option's
    type decides how its values merge, whereas `//` would keep only the last.

    # Inputs

    `contents`
    : A list of sets of definitions, or of values for one option.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      config = lib.mkMerge [
        { ports = [ 22 ]; }
        (lib.mkIf true { ports = [ 80 ]; })
      ];
    }
    => { ports = [ 22 80 ]; }
    ```
  */
  mkMerge = lib.modules.mkMerge;

  /**
    Defines a value that any ordinary definition replaces without a conflict. It has priority 1000,
    so it still beats the option's own `default`.

    # Inputs

    `content`
    : The value to fall back on.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [ { networking.hostName = lib.mkDefault "nixos"; } ];
      networking.hostName = "atlas";
    }
    => { networking.hostName = "atlas"; }
    ```
  */
  mkDefault = lib.modules.mkDefault;

  /**
    Defines a value that replaces all ordinary definitions and defaults of the option. It has
    priority 50. The others are dropped, so a forced list is not merged with them.

    # Inputs

    `content`
    : The value that wins.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [ { networking.hostName = "nixos"; } ];
      networking.hostName = lib.mkForce "atlas";
    }
    => { networking.hostName = "atlas"; }
    ```
  */
  mkForce = lib.modules.mkForce;

  /**
    Gives a definition a priority. Only the definitions with the lowest number are kept and merged.
    An option's `default` has 1500, `mkDefault` 1000, an ordinary definition 100 and `mkForce` 50.

    # Inputs

    `priority`
    : A lower number wins.

    `content`
    : The value.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [ { networking.hostName = lib.mkForce "nixos"; } ];
      networking.hostName = lib.mkOverride 40 "atlas";
    }
    => { networking.hostName = "atlas"; }
    ```
  */
  mkOverride = lib.modules.mkOverride;

  /**
    Defines a value at priority 1500, the same as the option's own `default`. For a list or set,
    that adds to the default instead of replacing it.

    # Inputs

    `content`
    : The value to merge with the default.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.keys = lib.mkOption {
        type = lib.types.attrsOf lib.types.str;
        default = { q = "quit"; };
      };
      config.keys = lib.mkOptionDefault { h = "help"; };
    }
    => { keys = { h = "help"; q = "quit"; }; }
    ```
  */
  mkOptionDefault = lib.modules.mkOptionDefault;

  /**
    Defines a value at priority 60, for profiles that build installation images. It beats ordinary
    definitions and still yields to `mkForce`.

    # Inputs

    `content`
    : The value for the image.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [ { networking.hostName = "atlas"; } ];
      networking.hostName = lib.mkImageMediaOverride "installer";
    }
    => { networking.hostName = "installer"; }
    ```
  */
  mkImageMediaOverride = lib.modules.mkImageMediaOverride;

  /**
    Defines a value at priority 10, which beats even `mkForce`. NixOS uses it to adapt a
    configuration to a virtual machine.

    # Inputs

    `content`
    : The value for the virtual machine.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [ { networking.hostName = lib.mkForce "atlas"; } ];
      networking.hostName = lib.mkVMOverride "vm";
    }
    => { networking.hostName = "vm"; }
    ```
  */
  mkVMOverride = lib.modules.mkVMOverride;

  /**
    The priority of an ordinary definition. Compare an option's `highestPrio` with it, or give
    `mkOverride` a number next to it.

    # Examples

    ```nix
    lib.modules.defaultOverridePriority
    => 100
    ```
  */
  modules.defaultOverridePriority = lib.modules.defaultOverridePriority;

  /**
    Sets where a definition goes when lists or lines are joined. An ordinary definition has 1000,
    `mkBefore` 500 and `mkAfter` 1500. Unlike `mkOverride`, it drops nothing.

    # Inputs

    `priority`
    : A lower number comes earlier.

    `content`
    : The list or text to place.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [ { searchPath = lib.mkBefore [ "/opt" ]; } ];
      searchPath = lib.mkOrder 400 [ "/first" ];
    }
    => { searchPath = [ "/first" "/opt" ]; }
    ```
  */
  mkOrder = lib.modules.mkOrder;

  /**
    Puts a definition ahead of the ordinary ones when lists or lines are joined. The same as
    `mkOrder 500`.

    # Inputs

    `content`
    : The list or text to put first.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [ { searchPath = [ "/usr" ]; } ];
      searchPath = lib.mkBefore [ "/opt" ];
    }
    => { searchPath = [ "/opt" "/usr" ]; }
    ```
  */
  mkBefore = lib.modules.mkBefore;

  /**
    Puts a definition behind the ordinary ones when lists or lines are joined. The same as
    `mkOrder 1500`.

    # Inputs

    `content`
    : The list or text to put last.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      imports = [ { searchPath = [ "/usr" ]; } ];
      searchPath = lib.mkAfter [ "/opt" ];
    }
    => { searchPath = [ "/usr" "/opt" ]; }
    ```
  */
  mkAfter = lib.modules.mkAfter;

  /**
    The place of an ordinary definition among those ordered with `mkOrder`.

    # Examples

    ```nix
    lib.modules.defaultOrderPriority
    => 1000
    ```
  */
  modules.defaultOrderPriority = lib.modules.defaultOrderPriority;

  /**
    Applies definitions if a condition holds, and otherwise stops evaluation with a message. The
    NixOS option `assertions` is usually better, as it reports every failure at once.

    # Inputs

    `assertion`
    : What must be true.

    `message`
    : The error when it is not.

    `content`
    : The value or definitions.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    { config, ... }:
    {
      port = 8080;
      user = lib.mkAssert (config.port > 1023) "needs a high port" "web";
    }
    => { port = 8080; user = "web"; }
    ```
  */
  mkAssert = lib.modules.mkAssert;

  /**
    Hands all definitions of one option on to another, unmerged. If the first has none, nothing is
    defined.

    # Inputs

    `option`
    : The option to read, from the module's `options` argument.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    { options, ... }:
    {
      extraPorts = [ 80 ];
      ports = lib.mkAliasDefinitions options.extraPorts;
    }
    => { extraPorts = [ 80 ]; ports = [ 80 ]; }
    ```
  */
  mkAliasDefinitions = lib.modules.mkAliasDefinitions;

  /**
    Like `mkAliasDefinitions`, with a function that puts the definitions in their new place.

    # Inputs

    `wrap`
    : A function from the definitions to the new value.

    `option`
    : The option to read, from the module's `options` argument.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    { options, ... }:
    {
      webPort = 80;
      ports = lib.mkAliasAndWrapDefinitions (web: { inherit web; }) options.webPort;
    }
    => { ports.web = 80; webPort = 80; }
    ```
  */
  mkAliasAndWrapDefinitions = lib.modules.mkAliasAndWrapDefinitions;

  /**
    Names the file that a module comes from, for error messages. A module that is imported as a
    value has no file name otherwise.

    # Inputs

    `file`
    : The name to show.

    `m`
    : The module.

    # Examples

    ```nix
    (lib.setDefaultModuleLocation "web.nix" { port = 80; })._file
    => "web.nix"
    ```
  */
  setDefaultModuleLocation = lib.modules.setDefaultModuleLocation;
}
