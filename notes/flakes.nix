# What Nix passes to a flake's `outputs`, and the functions that make a configuration there.
{
  /**
    This flake itself: all that its `outputs` returns, such as `self.packages`, with its `inputs`
    and its `outPath` (the source in the Nix store). A clean git checkout also has `self.rev`.
  */
  self = null;

  /** All inputs of this flake by name, and `self`, as Nix passes them to `outputs`. */
  inputs = null;

  /**
    An input of this flake. Nix fetches the version that `flake.lock` pins, and passes its outputs
    under this name.
  */
  input = null;

  /**
    An input of this flake, declared with `flake = false`. It is only a source tree: use it as a
    path.
  */
  sourceInput = null;

  /**
    Accepts the inputs that `outputs` does not name. Nix passes it `self` and every input of the
    flake.
  */
  "..." = null;

  /**
    Makes a NixOS system out of modules. Put the result in `nixosConfigurations.<host>`, where
    `nixos-rebuild` looks for it.

    # Examples

    ```nix
    nixpkgs.lib.nixosSystem {
      modules = [ ./configuration.nix ];
    }
    ```
  */
  lib.nixosSystem =
    {
      /** The modules of the system: paths, sets or functions. */
      modules,
      /**
        Arguments that every module gets, such as `{ inherit inputs; }`. Unlike `_module.args`,
        they can be used in `imports`.
      */
      specialArgs ? null,
      /** The file to name in errors about a module that is written in place. */
      modulesLocation ? null,
      /**
        The platform, such as `"x86_64-linux"`. The option `nixpkgs.hostPlatform` replaces it.
      */
      system ? null,
      /** A ready package set. The option `nixpkgs.pkgs` replaces it. */
      pkgs ? null,
      ...
    }@settings:
    settings;

  /**
    Makes a user's home-manager configuration out of modules. Put the result in
    `homeConfigurations.<user>`, where `home-manager switch` looks for it.

    # Examples

    ```nix
    home-manager.lib.homeManagerConfiguration {
      pkgs = nixpkgs.legacyPackages.x86_64-linux;
      modules = [ ./home.nix ];
    }
    ```
  */
  lib.homeManagerConfiguration =
    {
      /** The package set, such as `nixpkgs.legacyPackages.x86_64-linux`. */
      pkgs,
      /** The modules of the configuration: paths, sets or functions. */
      modules ? null,
      /**
        Arguments that every module gets, such as `{ inherit inputs; }`. Unlike `_module.args`,
        they can be used in `imports`.
      */
      extraSpecialArgs ? null,
      /** The lib that modules get, with `lib.hm` added. By default `pkgs.lib`. */
      lib ? null,
      /** Whether setting an option that no module declares is an error. */
      check ? null,
      ...
    }@settings:
    settings;

  /**
    Makes a nix-darwin system out of modules. Put the result in `darwinConfigurations.<host>`,
    where `darwin-rebuild` looks for it.

    # Examples

    ```nix
    nix-darwin.lib.darwinSystem {
      modules = [ ./configuration.nix ];
    }
    ```
  */
  lib.darwinSystem =
    {
      /** The modules of the system: paths, sets or functions. */
      modules,
      /**
        Arguments that every module gets, such as `{ inherit inputs; }`. Unlike `_module.args`,
        they can be used in `imports`.
      */
      specialArgs ? null,
      /**
        The platform, such as `"aarch64-darwin"`. The option `nixpkgs.hostPlatform` replaces it.
      */
      system ? null,
      /** A ready package set, in place of the one that the `nixpkgs` options make. */
      pkgs ? null,
      ...
    }@settings:
    settings;
}
