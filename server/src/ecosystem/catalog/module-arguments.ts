/** What the module system passes to every module, for a newcomer. */
export const MODULE_ARGUMENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    config:
      "The final value of every option, after all modules have been merged, this one included. " +
      "Read a setting with `config.networking.hostName`.\n\n" +
      "To make settings depend on it, use `lib.mkIf`. A plain `if` around them, or a use in `imports`, " +
      "ends in infinite recursion.",
    options:
      "The declaration of every option, where `config` has its value. " +
      "`options.a.b.default` is an option's default, and `options ? a.b` tells whether any module declares it.",
    pkgs:
      "The nixpkgs package set of this configuration, with its overlays and settings applied. " +
      "It holds packages, such as `pkgs.git`, and builders, such as `pkgs.writeText`.\n\n" +
      "Using it in `imports` ends in infinite recursion, since modules decide what it is.",
    lib:
      "nixpkgs' library of plain Nix functions: `lib.mkIf`, `lib.mkOption` and `lib.types` for modules, " +
      "and many more for strings, lists and sets. It builds nothing, and is safe to use in `imports`.",
    modulesPath:
      "The folder of the modules that come with the system; on NixOS, `nixos/modules` of its nixpkgs. " +
      'Use it to import one that is not loaded by default: `imports = [ (modulesPath + "/profiles/minimal.nix") ];`.',
    osConfig:
      "The `config` of the NixOS or nix-darwin system around this home-manager configuration. " +
      "It is `null` where home-manager runs on its own.",
    nixosConfig: "The `config` of the NixOS system around this home-manager configuration.",
    darwinConfig: "The `config` of the nix-darwin system around this home-manager configuration.",
    specialArgs: "The whole `specialArgs` set that this configuration was made with.",
    extendModules:
      "A function that evaluates this configuration again with more modules: `extendModules { modules = [ … ]; }`.",
    utils: "Helper functions of NixOS, such as `utils.escapeSystemdPath`.",
  }),
);

export const SUBMODULE_NAME =
  'The name that this submodule\'s value stands under. In `users.alice = { … };` it is `"alice"`.';

export const MODULE_ELLIPSIS =
  "Accepts the arguments that this module does not name. The module system passes `config`, `options`, " +
  "`lib` and more to every module, so without `...` the call fails with an unexpected argument.";

export const FLAKE_ELLIPSIS =
  "Accepts the inputs that `outputs` does not name. Nix passes it `self` and every input of the flake.";

export const FLAKE_SELF =
  "This flake itself: all that its `outputs` returns, such as `self.packages`, with its `inputs` and " +
  "its `outPath` (the source in the Nix store). A clean git checkout also has `self.rev`.";

export const FLAKE_INPUT =
  "An input of this flake. Nix fetches the version that `flake.lock` pins, and passes its outputs under this name.";

export const SOURCE_INPUT =
  "An input of this flake, declared with `flake = false`. It is only a source tree: use it as a path.";

export const FLAKE_INPUTS = "All inputs of this flake by name, and `self`, as Nix passes them to `outputs`.";

/** The keys of a module that are no options. */
export const MODULE_KEYS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    imports: "Other modules to merge with this one: paths, sets or functions. Their order rarely matters.",
    options: "The options that this module declares, each with `lib.mkOption`. Any module can then set them.",
    config:
      "The values that this module gives to options. A module with no `options` may leave `config` out " +
      "and set them at its top.",
    disabledModules:
      "Modules to leave out, wherever they are imported. Use it to replace one that comes with the system.",
  }),
);
