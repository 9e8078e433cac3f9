# The sets that lib is divided into.
{ lib }:
{
  /**
    The option types, for the `type` of `mkOption`. A type checks an option's definitions and
    decides how several of them merge.

    # Examples

    ```nix no-test
    # A module, and the configuration that it gives
    {
      options.users = lib.mkOption { type = with lib.types; listOf str; };
      config.users = lib.mkMerge [ [ "alice" ] [ "bob" ] ];
    }
    => { users = [ "alice" "bob" ]; }
    ```
  */
  types = lib.types;

  /**
    Checks that fail with a helpful message, for use after `assert`.

    # Examples

    ```nix
    assert lib.asserts.assertOneOf "mode" "fast" [ "fast" "safe" ]; "ok"
    => "ok"
    ```
  */
  asserts = lib.asserts;

  /**
    Functions that read, build, filter and merge attribute sets. Most are also directly in `lib`.

    # Examples

    ```nix
    lib.attrsets.filterAttrs (name: value: value != null) { a = 1; b = null; }
    => { a = 1; }
    ```
  */
  attrsets = lib.attrsets;

  /**
    Functions that turn a set of options into command-line arguments.

    # Examples

    ```nix
    lib.cli.toCommandLineGNU { } { verbose = true; }
    => [ "--verbose" ]
    ```
  */
  cli = lib.cli;

  /**
    The functions behind `callPackage`, `override` and package scopes.

    # Examples

    ```nix
    ((lib.customisation.makeOverridable lib.id { jobs = 1; }).override { jobs = 4; }).jobs
    => 4
    ```
  */
  customisation = lib.customisation;

  /**
    Functions that print values during evaluation, and a small test runner.

    # Examples

    ```nix
    lib.debug.runTests { testSum = { expr = 1 + 1; expected = 2; }; }
    => [ ]
    ```
  */
  debug = lib.debug;

  /**
    Functions that wrap derivations, such as `lazyDerivation`, which gives `meta` without evaluating
    the build.

    # Examples

    ```nix
    (lib.derivations.lazyDerivation {
      derivation = throw "not needed";
      meta.description = "A tool";
    }).meta
    => { description = "A tool"; }
    ```
  */
  derivations = lib.derivations;

  /**
    What fetchers such as `fetchurl` and `fetchgit` have in common.

    # Examples

    ```nix
    lib.elem "https_proxy" lib.fetchers.proxyImpureEnvVars
    => true
    ```
  */
  fetchers = lib.fetchers;

  /**
    Functions that select local files by union, intersection and filter. `toSource` makes the
    selection a derivation's `src`, so that other files cause no rebuild.

    # Examples

    ```nix
    lib.fileset.toList (lib.fileset.unions [ ])
    => [ ]
    ```
  */
  fileset = lib.fileset;

  /**
    Functions that inspect files and folders during evaluation.

    # Examples

    ```nix
    lib.filesystem.pathIsDirectory /no/such/folder
    => false
    ```
  */
  filesystem = lib.filesystem;

  /**
    Functions for sets that refer to their own final form, which is how overlays work.

    # Examples

    ```nix
    lib.fixedPoints.fix (self: { a = 1; b = self.a + 1; })
    => { a = 1; b = 2; }
    ```
  */
  fixedPoints = lib.fixedPoints;

  /**
    Functions that convert flake references between their URL and set forms. They need the `flakes`
    feature.

    # Examples

    ```nix
    lib.attrNames lib.flakes
    => [ "flakeRefToString" "parseFlakeRef" ]
    ```
  */
  flakes = lib.flakes;

  /**
    Functions that write Nix values in formats such as INI, JSON, Lua and property lists. Each takes
    a set of settings first, then the value.

    # Examples

    ```nix
    lib.generators.toINI { } { server.port = 80; }
    => "[server]\nport=80\n"
    ```
  */
  generators = lib.generators;

  /**
    Typed values for GVariant, the format of dconf and GNOME settings.

    # Examples

    ```nix
    toString (lib.gvariant.mkUint32 5)
    => "@u 5"
    ```
  */
  gvariant = lib.gvariant;

  /**
    Values for Linux kernel settings in `structuredExtraConfig`, such as `yes`, `no` and `module`.

    # Examples

    ```nix
    lib.kernel.yes.tristate
    => "y"
    ```
  */
  kernel = lib.kernel;

  /**
    Functions that build, search, sort and fold lists. Most are also directly in `lib`.

    # Examples

    ```nix
    lib.lists.unique [ 1 2 1 ]
    => [ 1 2 ]
    ```
  */
  lists = lib.lists;

  /**
    Functions that read or change a package's `meta`, such as `getExe` and `hiPrio`.

    # Examples

    ```nix
    (lib.meta.hiPrio { name = "vim"; }).meta.priority
    => -10
    ```
  */
  meta = lib.meta;

  /**
    Old helpers that are kept so that existing code works. Avoid them in new code.

    # Examples

    ```nix
    lib.misc.maybeAttr "port" 80 { }
    => 80
    ```
  */
  misc = lib.misc;

  /**
    The module system: `evalModules`, and helpers for definitions such as `mkIf` and `mkForce`.

    # Examples

    ```nix
    (lib.modules.evalModules {
      modules = [ { options.port = lib.mkOption { default = 80; }; } ];
    }).config
    => { port = 80; }
    ```
  */
  modules = lib.modules;

  /**
    Functions that parse network addresses.

    # Examples

    ```nix
    (lib.network.ipv6.fromString "2001:db8::1/64").prefixLength
    => 64
    ```
  */
  network = lib.network;

  /**
    Functions that declare a module's options, such as `mkOption` and `mkEnableOption`.

    # Examples

    ```nix
    (lib.options.mkEnableOption "the web server").description
    => "Whether to enable the web server."
    ```
  */
  options = lib.options;

  /**
    Functions that join and compare paths without copying them to the store.

    # Examples

    ```nix
    lib.path.subpath.join [ "src" "main.c" ]
    => "./src/main.c"
    ```
  */
  path = lib.path;

  /**
    Functions that filter a source folder before it is copied to the store.

    # Examples

    ```nix
    lib.sources.cleanSourceFilter "/project/.git" "directory"
    => false
    ```
  */
  sources = lib.sources;

  /**
    Functions that join, split, escape and test strings. Most are also directly in `lib`.

    # Examples

    ```nix
    lib.strings.splitString "," "a,b"
    => [ "a" "b" ]
    ```
  */
  strings = lib.strings;

  /**
    Functions that order pieces of a script by their dependencies, as for NixOS activation scripts.

    # Examples

    ```nix
    lib.stringsWithDeps.stringAfter [ "users" ] "mkdir /srv"
    => { deps = [ "users" ]; text = "mkdir /srv"; }
    ```
  */
  stringsWithDeps = lib.stringsWithDeps;

  /**
    Descriptions of the platforms that nixpkgs builds on and for.

    # Examples

    ```nix
    (lib.systems.elaborate "aarch64-darwin").isDarwin
    => true
    ```
  */
  systems = lib.systems;

  /**
    Small general functions such as `id`, `pipe` and `warn`. Most are also directly in `lib`.

    # Examples

    ```nix
    lib.trivial.pipe 2 [ (n: n + 1) toString ]
    => "3"
    ```
  */
  trivial = lib.trivial;

  /**
    Functions that take a version string apart.

    # Examples

    ```nix
    lib.versions.majorMinor "3.12.4"
    => "3.12"
    ```
  */
  versions = lib.versions;
}
