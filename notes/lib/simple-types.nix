# Option types for single values.
{ lib }:
{
  /**
    The option type for `true` or `false`. Several definitions must agree.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.enable = lib.mkOption { type = lib.types.bool; };
      config.enable = true;
    }
    => { enable = true; }
    ```
  */
  types.bool = lib.types.bool;

  /**
    The option type for a Boolean that is true if any of its definitions is.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.needsReboot = lib.mkOption { type = lib.types.boolByOr; };
      config.needsReboot = lib.mkMerge [ false true ];
    }
    => { needsReboot = true; }
    ```
  */
  types.boolByOr = lib.types.boolByOr;

  /**
    The option type for a whole number of either sign. Several definitions must agree.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.niceness = lib.mkOption { type = lib.types.int; };
      config.niceness = -5;
    }
    => { niceness = -5; }
    ```
  */
  types.int = lib.types.int;

  /**
    The option type for a floating-point number. It rejects `1`; `types.number` takes both kinds.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.opacity = lib.mkOption { type = lib.types.float; };
      config.opacity = 0.5;
    }
    => { opacity = 0.5; }
    ```
  */
  types.float = lib.types.float;

  /**
    The option type for an integer or a floating-point number.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.fontSize = lib.mkOption { type = lib.types.number; };
      config.fontSize = 10.5;
    }
    => { fontSize = 10.5; }
    ```
  */
  types.number = lib.types.number;

  /**
    The option type for a network port: an integer from 0 to 65535.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.port = lib.mkOption { type = lib.types.port; };
      config.port = 8080;
    }
    => { port = 8080; }
    ```
  */
  types.port = lib.types.port;

  /**
    Option types for integers in a range: `unsigned`, `positive`, `between`, and fixed sizes such as
    `u8` and `s32`.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.workers = lib.mkOption { type = lib.types.ints.positive; };
      config.workers = 4;
    }
    => { workers = 4; }
    ```
  */
  types.ints = {
    /**
      The option type for an integer in a range that includes both ends.

      # Inputs

      `lowest`
      : The smallest value allowed.

      `highest`
      : The largest value allowed.

      # Examples

      ```nix no-test
      # A module, and the configuration that it gives
      {
        options.volume = lib.mkOption { type = lib.types.ints.between 0 100; };
        config.volume = 70;
      }
      => { volume = 70; }
      ```
    */
    between = lib.types.ints.between;

    /**
      The option type for an integer that is 0 or more.

      # Examples

      ```nix no-test
      # A module, and the configuration that it gives
      {
        options.retries = lib.mkOption { type = lib.types.ints.unsigned; };
        config.retries = 0;
      }
      => { retries = 0; }
      ```
    */
    unsigned = lib.types.ints.unsigned;

    /**
      The option type for an integer that is 1 or more.

      # Examples

      ```nix no-test
      # A module, and the configuration that it gives
      {
        options.workers = lib.mkOption { type = lib.types.ints.positive; };
        config.workers = 4;
      }
      => { workers = 4; }
      ```
    */
    positive = lib.types.ints.positive;

    /**
      The option type for an unsigned integer of 8 bits: from 0 to 255.

      # Examples

      ```nix
      map lib.types.ints.u8.check [ 255 256 ]
      => [ true false ]
      ```
    */
    u8 = lib.types.ints.u8;

    /**
      The option type for an unsigned integer of 16 bits: from 0 to 65535.

      # Examples

      ```nix
      map lib.types.ints.u16.check [ 65535 65536 ]
      => [ true false ]
      ```
    */
    u16 = lib.types.ints.u16;

    /**
      The option type for an unsigned integer of 32 bits: from 0 to 4294967295.

      # Examples

      ```nix
      map lib.types.ints.u32.check [ 4294967295 4294967296 ]
      => [ true false ]
      ```
    */
    u32 = lib.types.ints.u32;

    /**
      The option type for a signed integer of 8 bits: from -128 to 127.

      # Examples

      ```nix
      map lib.types.ints.s8.check [ 127 128 ]
      => [ true false ]
      ```
    */
    s8 = lib.types.ints.s8;

    /**
      The option type for a signed integer of 16 bits: from -32768 to 32767.

      # Examples

      ```nix
      map lib.types.ints.s16.check [ 32767 32768 ]
      => [ true false ]
      ```
    */
    s16 = lib.types.ints.s16;

    /**
      The option type for a signed integer of 32 bits: from -2147483648 to 2147483647.

      # Examples

      ```nix
      map lib.types.ints.s32.check [ 2147483647 2147483648 ]
      => [ true false ]
      ```
    */
    s32 = lib.types.ints.s32;
  };

  /**
    Option types for integers or floating-point numbers in a range: `between`, `nonnegative` and
    `positive`.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.scale = lib.mkOption { type = lib.types.numbers.positive; };
      config.scale = 1.5;
    }
    => { scale = 1.5; }
    ```
  */
  types.numbers = {
    /**
      The option type for an integer or floating-point number in a range that includes both ends.

      # Inputs

      `lowest`
      : The smallest value allowed.

      `highest`
      : The largest value allowed.

      # Examples

      ```nix no-test
      # A module, and the configuration that it gives
      {
        options.opacity = lib.mkOption {
          type = lib.types.numbers.between 0 1;
        };
        config.opacity = 0.5;
      }
      => { opacity = 0.5; }
      ```
    */
    between = lib.types.numbers.between;

    /**
      The option type for an integer or floating-point number that is 0 or more.

      # Examples

      ```nix no-test
      # A module, and the configuration that it gives
      {
        options.delay = lib.mkOption { type = lib.types.numbers.nonnegative; };
        config.delay = 0.25;
      }
      => { delay = 0.25; }
      ```
    */
    nonnegative = lib.types.numbers.nonnegative;

    /**
      The option type for an integer or floating-point number above 0.

      # Examples

      ```nix no-test
      # A module, and the configuration that it gives
      {
        options.scale = lib.mkOption { type = lib.types.numbers.positive; };
        config.scale = 1.5;
      }
      => { scale = 1.5; }
      ```
    */
    positive = lib.types.numbers.positive;
  };

  /**
    The option type for a string. Several definitions must agree; `types.lines` joins them instead.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.user = lib.mkOption { type = lib.types.str; };
      config.user = "alice";
    }
    => { user = "alice"; }
    ```
  */
  types.str = lib.types.str;

  /**
    The option type for a string that holds more than white space.

    # Examples

    ```nix
    map lib.types.nonEmptyStr.check [ "alice" " " ]
    => [ true false ]
    ```
  */
  types.nonEmptyStr = lib.types.nonEmptyStr;

  /**
    The option type for a string of one line. A final newline is accepted and removed.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.title = lib.mkOption { type = lib.types.singleLineStr; };
      config.title = "Home\n";
    }
    => { title = "Home"; }
    ```
  */
  types.singleLineStr = lib.types.singleLineStr;

  /**
    The option type for a string that a regular expression matches from start to end.

    # Inputs

    `pattern`
    : A POSIX extended regular expression, as for `builtins.match`.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.colour = lib.mkOption {
        type = lib.types.strMatching "#[0-9a-f]{6}";
      };
      config.colour = "#ff8800";
    }
    => { colour = "#ff8800"; }
    ```
  */
  types.strMatching = lib.types.strMatching;

  /**
    The option type for a string whose definitions are joined with a separator.

    # Inputs

    `sep`
    : What goes between two definitions.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.flags = lib.mkOption { type = lib.types.separatedString " "; };
      config.flags = lib.mkMerge [ "-v" "-x" ];
    }
    => { flags = "-v -x"; }
    ```
  */
  types.separatedString = lib.types.separatedString;

  /**
    The option type for text that several modules add to, such as `extraConfig`. Definitions are
    joined with newlines.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.extraConfig = lib.mkOption { type = lib.types.lines; };
      config.extraConfig = lib.mkMerge [ "set number" "syntax on" ];
    }
    => { extraConfig = "set number\nsyntax on"; }
    ```
  */
  types.lines = lib.types.lines;

  /**
    The option type for a string whose definitions are joined with commas.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.mountFlags = lib.mkOption { type = lib.types.commas; };
      config.mountFlags = lib.mkMerge [ "ro" "noatime" ];
    }
    => { mountFlags = "ro,noatime"; }
    ```
  */
  types.commas = lib.types.commas;

  /**
    The option type for a string whose definitions are joined with colons, as in `PATH`.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.searchPath = lib.mkOption { type = lib.types.envVar; };
      config.searchPath = lib.mkMerge [ "/bin" "/sbin" ];
    }
    => { searchPath = "/bin:/sbin"; }
    ```
  */
  types.envVar = lib.types.envVar;

  /**
    An obsolete option type that runs its definitions together with nothing between them. Use
    `types.str` or `types.lines`.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.user = lib.mkOption { type = lib.types.string; };
      config.user = lib.mkMerge [ "alice" "bob" ];
    }
    => { user = "alicebob"; }
    ```
  */
  types.string = lib.types.string;

  /**
    Narrows a string type to values that fit a field of `/etc/passwd`: no colon and no newline.

    # Inputs

    `entryType`
    : The type to narrow.

    # Examples

    ```nix
    map (lib.types.passwdEntry lib.types.str).check [ "Alice" "a:b" ]
    => [ true false ]
    ```
  */
  types.passwdEntry = lib.types.passwdEntry;

  /**
    The option type for one of a fixed list of values.

    # Inputs

    `values`
    : The values allowed, usually strings.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.level = lib.mkOption {
        type = lib.types.enum [ "debug" "info" "error" ];
      };
      config.level = "info";
    }
    => { level = "info"; }
    ```
  */
  types.enum = lib.types.enum;

  /**
    The option type for an absolute path: a path literal, a string that starts with `/`, or a
    package. A path literal is copied to the store when it is put into a string, so give secrets as
    strings.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.dataDir = lib.mkOption { type = lib.types.path; };
      config.dataDir = "/var/lib/web";
    }
    => { dataDir = "/var/lib/web"; }
    ```
  */
  types.path = lib.types.path;

  /**
    The option type for a path in the Nix store, including a file inside a package.

    # Examples

    ```nix
    map lib.types.pathInStore.check [ "${builtins.storeDir}/00000000000000000000000000000000-web/bin" "/etc" ]
    => [ true false ]
    ```
  */
  types.pathInStore = lib.types.pathInStore;

  /**
    The option type for an absolute path outside the Nix store, given as a string. It suits secrets,
    which must not be copied to the store.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.passwordFile = lib.mkOption { type = lib.types.externalPath; };
      config.passwordFile = "/run/secrets/db";
    }
    => { passwordFile = "/run/secrets/db"; }
    ```
  */
  types.externalPath = lib.types.externalPath;

  /**
    The option type for a path, with a choice of where it may be.

    # Inputs

    `inStore`
    : Whether it must, or must not, be in the store. `null` allows both.

    `absolute`
    : Whether it must be absolute, or relative. `null` allows both.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.subfolder = lib.mkOption {
        type = lib.types.pathWith { absolute = false; };
      };
      config.subfolder = "logs/web";
    }
    => { subfolder = "logs/web"; }
    ```
  */
  types.pathWith = lib.types.pathWith;

  /**
    The option type for a package: a derivation, or a top-level store path. `mkPackageOption`
    declares such an option with a default.

    # Examples

    ```nix no-test
    map lib.types.package.check [ pkgs.hello "hello" ]
    => [ true false ]
    ```
  */
  types.package = lib.types.package;

  /**
    The option type for a package that can be a login shell, which it shows by having a `shellPath`.

    # Examples

    ```nix no-test
    map lib.types.shellPackage.check [ pkgs.zsh pkgs.hello ]
    => [ true false ]
    ```
  */
  types.shellPackage = lib.types.shellPackage;

  /**
    The option type for a whole package set, as `import nixpkgs { }` gives. It allows one
    definition.

    # Examples

    ```nix no-test
    map lib.types.pkgs.check [ pkgs { } ]
    => [ true false ]
    ```
  */
  types.pkgs = lib.types.pkgs;

  /**
    The option type for a file set from `lib.fileset`. Several definitions give their union.

    # Examples

    ```nix
    map lib.types.fileset.check [ lib.fileset.empty "src" ]
    => [ true false ]
    ```
  */
  types.fileset = lib.types.fileset;

  # nix-doc-ignore stale-example -- `mkLuaInline` is another function of lib
  /**
    The option type for Lua code marked with `generators.mkLuaInline`, which is written out without
    quotes.

    # Examples

    ```nix
    map lib.types.luaInline.check [ (lib.generators.mkLuaInline "os.time()") "text" ]
    => [ true false ]
    ```
  */
  types.luaInline = lib.types.luaInline;
}
