# What the module system passes to a module, and the keys of a module that are no options.
{
  arguments = {
    /**
      The final value of every option, after all modules have been merged, this one included. Read a
      setting with `config.networking.hostName`.

      To make settings depend on it, use `lib.mkIf`. A plain `if` around them, or a use in `imports`,
      ends in infinite recursion.
    */
    config = null;

    /**
      The declaration of every option, where `config` has its value. `options.a.b.default` is an
      option's default, and `options ? a.b` tells whether any module declares it.
    */
    options = null;

    /**
      The nixpkgs package set of this configuration, with its overlays and settings applied. It holds
      packages, such as `pkgs.git`, and builders, such as `pkgs.writeText`.

      Using it in `imports` ends in infinite recursion, since modules decide what it is.
    */
    pkgs = null;

    /**
      nixpkgs' library of plain Nix functions: `lib.mkIf`, `lib.mkOption` and `lib.types` for modules,
      and many more for strings, lists and sets. It builds nothing, and is safe to use in `imports`.
    */
    lib = null;

    /**
      The folder of the modules that come with the system; on NixOS, `nixos/modules` of its nixpkgs.
      Use it to import one that is not loaded by default:
      `imports = [ (modulesPath + "/profiles/minimal.nix") ];`.
    */
    modulesPath = null;

    /**
      The `config` of the NixOS or nix-darwin system around this home-manager configuration. It is
      `null` where home-manager runs on its own.
    */
    osConfig = null;

    /** The `config` of the NixOS system around this home-manager configuration. */
    nixosConfig = null;

    /** The `config` of the nix-darwin system around this home-manager configuration. */
    darwinConfig = null;

    /** The whole `specialArgs` set that this configuration was made with. */
    specialArgs = null;

    /**
      A function that evaluates this configuration again with more modules:
      `extendModules { modules = [ … ]; }`.
    */
    extendModules = null;

    /** Helper functions of NixOS, such as `utils.escapeSystemdPath`. */
    utils = null;

    /**
      Accepts the arguments that this module does not name. The module system passes `config`,
      `options`, `lib` and more to every module, so without `...` the call fails with an unexpected
      argument.
    */
    "..." = null;
  };

  submoduleArguments = {
    /**
      The name that this submodule's value stands under. In `users.alice = { … };` it is `"alice"`.
    */
    name = null;
  };

  keys = {
    /**
      Other modules to merge with this one: paths, sets or functions. Their order rarely matters.
    */
    imports = null;

    /**
      The options that this module declares, each with `lib.mkOption`. Any module can then set them.
    */
    options = null;

    /**
      The values that this module gives to options. A module with no `options` may leave `config` out
      and set them at its top.
    */
    config = null;

    /**
      Modules to leave out, wherever they are imported. Use it to replace one that comes with the
      system.
    */
    disabledModules = null;
  };
}
