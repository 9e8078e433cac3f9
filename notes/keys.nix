# The keys of sets that no function or module declares. `_` stands for a name of the user's choice.
{
  flake = {
    /** One line about this flake. `nix flake metadata` shows it. */
    description = null;

    /**
      The flakes and sources that this flake needs, by name. `nix flake lock` pins each in
      `flake.lock`, `nix flake update` moves the pins, and `outputs` gets them as arguments.

      ```nix
      inputs.nixpkgs.url = "github:NixOS/nixpkgs/nixos-unstable";
      ```
    */
    inputs = {
      _ = {
        /**
          Where the input comes from: `github:owner/repo`, with `/branch` or `/revision` after it if
          wanted, `git+https://host/repo?ref=branch`, the address of a tarball, or `path:./folder`.
          `nix flake update <name>` pins its newest version.
        */
        url = null;

        /**
          Uses another input in place of this one, so that the lock file holds one copy of it. The value
          names an input of this flake, or as `"a/b"` the input `b` of its input `a`.
          Set to `"nixpkgs"` below `inputs.home-manager.inputs.nixpkgs`, it gives home-manager your nixpkgs.
          `nix flake metadata` shows what follows what.
        */
        follows = null;

        /**
          Set it to `false` for a source that has no `flake.nix`, or whose outputs are not wanted.
          The input is then only a path, as in `src = inputs.theme;`. `nix flake lock` pins it like any other.
        */
        flake = null;

        /**
          Changes the inputs of this input, most often so that its `nixpkgs` `follows` yours.
          `nix flake metadata` lists them.
        */
        inputs = null;

        /** The kind of source, such as `"github"`, `"git"`, `"tarball"` or `"path"`, where it is given by attributes and not by `url`. */
        type = null;
        /** The user or group that has the repository, with `type = "github"`, `"gitlab"` or `"sourcehut"`. */
        owner = null;
        /** The name of the repository, beside `owner`. */
        repo = null;
        /** The branch or tag that `nix flake update` follows. */
        ref = null;
        /** The commit to use. `nix flake update` then leaves the input where it is. */
        rev = null;
        /** The folder of the source that holds its `flake.nix`. */
        dir = null;
        /** Whether Git submodules are fetched too. `inputs.self.submodules` says so for this flake, since Nix 2.27. */
        submodules = null;
      };
    };

    /**
      Settings of Nix, as in `nix.conf`, for commands that use this flake directly. Nix asks before it
      applies most of them, unless it is run with `--accept-flake-config`. Values must be written out, not computed.
    */
    nixConfig = {
      /**
        Binary caches to download from, beside those of the machine. Each needs its key in
        `extra-trusted-public-keys`, and counts only for a trusted user or where `trusted-substituters` lists it.
      */
      extra-substituters = null;
      /** The keys that the `extra-substituters` sign with, each as `"name:key"`. */
      extra-trusted-public-keys = null;
      /** Binary caches in place of the machine's, and so of `cache.nixos.org`. `extra-substituters` adds to them. */
      substituters = null;
      /** Signing keys in place of the machine's. `extra-trusted-public-keys` adds to them. */
      trusted-public-keys = null;
      /** Caches that users who are not trusted may turn on, beside those of the machine. */
      extra-trusted-substituters = null;
      /** Features of Nix to turn on, such as `"pipe-operators"`, beside those of the machine. */
      extra-experimental-features = null;
      /** Features of Nix to turn on, in place of the machine's. `extra-experimental-features` adds to them. */
      experimental-features = null;
      /** Whether evaluation may build a derivation in order to read its result. */
      allow-import-from-derivation = null;
      /** The prompt of the shell that `nix develop` starts. */
      bash-prompt = null;
      /** Text before the prompt of the shell that `nix develop` starts. */
      bash-prompt-prefix = null;
      /** Text after the prompt of the shell that `nix develop` starts. */
      bash-prompt-suffix = null;
      /** The first line of the commit that `nix flake update --commit-lock-file` makes. */
      commit-lock-file-summary = null;
    };

    /**
      A function from the inputs, and `self`, to the set of all that this flake offers. Commands look
      there for well-known names, such as `packages`, `devShells` and `nixosConfigurations`.
      `nix flake show` lists the outputs, and `nix flake check` tests them.

      ```nix
      outputs = { self, nixpkgs }: {
        packages.x86_64-linux.default = nixpkgs.legacyPackages.x86_64-linux.hello;
      };
      ```
    */
    outputs = {
      /**
        Packages, as `packages.<system>.<name>`. `nix build .#name` builds one, and `nix run .#name`
        runs its main program.
      */
      packages = {
        /** The package that `nix build` and `nix run` take when no name is given. */
        _.default = null;
      };

      /**
        Environments for development, as `devShells.<system>.<name>`, most often made by `pkgs.mkShell`.
        `nix develop .#name` enters one.
      */
      devShells = {
        /** The environment that `nix develop`, and direnv's `use flake`, enter when no name is given. */
        _.default = null;
      };

      /**
        NixOS machines by host name, each made by `nixpkgs.lib.nixosSystem`.
        `nixos-rebuild switch --flake .#host` builds one and switches to it.
      */
      nixosConfigurations = null;

      /**
        Users' homes by `user` or `user@host`, each made by `home-manager.lib.homeManagerConfiguration`.
        `home-manager switch --flake .#user` builds one and switches to it.
      */
      homeConfigurations = null;

      /**
        Macs by host name, each made by `nix-darwin.lib.darwinSystem`.
        `darwin-rebuild switch --flake .#host` builds one and switches to it.
      */
      darwinConfigurations = null;

      /**
        Programs, as `apps.<system>.<name>`. `nix run .#name` runs one.

        ```nix
        apps.x86_64-linux.default = { type = "app"; program = "${pkgs.hello}/bin/hello"; };
        ```
      */
      apps = {
        /** The app that `nix run` runs when no name is given. */
        _.default = null;
        /** Always `"app"`, which `nix run` demands. */
        _._.type = null;
        /** The executable that `nix run` starts, as a string that is a path in the Nix store. */
        _._.program = null;
      };

      /** Tests, as `checks.<system>.<name>`. `nix flake check` builds each, and fails if one does not build. */
      checks = null;

      /** The package that `nix fmt` runs, as `formatter.<system>`, such as `pkgs.nixfmt-tree`. */
      formatter = null;

      /**
        Changes to nixpkgs for others to apply, as `overlays.<name> = final: prev: { … };`. They go in
        `nixpkgs.overlays`, or in `import nixpkgs { overlays = [ … ]; }`. `nix flake check` checks their form.
      */
      overlays = {
        /** The overlay that users of this flake are expected to take. */
        default = null;
      };

      /**
        NixOS modules for others to put in their `imports`, as `nixosModules.<name>`.
        `nix flake check` checks that each can be evaluated.
      */
      nixosModules = {
        /** The module that users of this flake are expected to import. */
        default = null;
      };

      /** home-manager modules for others to put in their `imports`, as `homeModules.<name>`. No command uses them. */
      homeModules = null;
      /** The older name of `homeModules`: home-manager modules for others to import. No command uses them. */
      homeManagerModules = null;
      /** nix-darwin modules for others to put in their `imports`, as `darwinModules.<name>`. No command uses them. */
      darwinModules = null;
      /** flake-parts modules for others to put in their `imports`, as `flakeModules.<name>`. No command uses them. */
      flakeModules = null;
      /** Functions for other flakes, which call them as `inputs.<flake>.lib.<name>`. `nix eval .#lib.name` shows one. */
      lib = null;

      /**
        Like `packages`, as `legacyPackages.<system>.<name>`, but sets may be nested, and `nix flake show`
        does not look inside. `nix build .#name` finds these too. nixpkgs offers its packages here.
      */
      legacyPackages = null;

      /** Folders to start a project from, as `templates.<name>`. `nix flake init -t <flake>#name` copies one. */
      templates = {
        /** The template that `nix flake init -t <flake>` copies when no name is given. */
        default = null;
        /** The folder that `nix flake init` copies. */
        _.path = null;
        /** One line about the template. `nix flake show` lists it. */
        _.description = null;
        /** Markdown that `nix flake init` shows after it has copied the files. */
        _.welcomeText = null;
      };

      /** Derivations for a Hydra server to build, in sets of any depth. `nix flake check` evaluates them. */
      hydraJobs = null;
      /** Functions from a package to a bundle of it, as `bundlers.<system>.<name>`. `nix bundle --bundler .#name` uses one. */
      bundlers = null;

      /** Deprecated: write `packages.<system>.default`, which `nix build` takes when no name is given. */
      defaultPackage = null;
      /** Deprecated: write `apps.<system>.default`, which `nix run` takes when no name is given. */
      defaultApp = null;
      /** Deprecated: write `devShells.<system>.default`, which `nix develop` takes when no name is given. */
      devShell = null;
      /** Deprecated: write `overlays.default`. `nix flake check` warns of this name. */
      overlay = null;
      /** Deprecated: write `nixosModules.default`. `nix flake check` warns of this name. */
      nixosModule = null;
      /** Deprecated: write `templates.default`, which `nix flake init -t <flake>` takes when no name is given. */
      defaultTemplate = null;
    };
  };

  nixpkgs = {
    /** The platform to build on, such as `"x86_64-linux"`. A flake must give it; elsewhere it is this machine's. */
    system = null;
    /** Functions `final: prev: { … }` that add packages or replace them. A later one sees what earlier ones did. */
    overlays = null;
    /** The platform that the packages are to run on, where that is another than `system`. */
    crossSystem = null;

    /** Settings of nixpkgs itself, such as `allowUnfree`. */
    config = {
      /**
        Whether packages with an unfree licence may be used. Without it, one such as `steam` stops the
        evaluation with an error. It counts only for this `pkgs`: a flake's `legacyPackages` does not have it.

        ```nix
        import nixpkgs { system = "x86_64-linux"; config.allowUnfree = true; }
        ```
      */
      allowUnfree = null;

      /**
        Allows only the unfree packages for which this function gives `true`.

        ```nix
        allowUnfreePredicate = pkg: builtins.elem (lib.getName pkg) [ "steam" ];
        ```
      */
      allowUnfreePredicate = null;

      /** Packages that may be used though they are marked insecure, each as `"name-version"`, as the error gives it. */
      permittedInsecurePackages = null;
      /** Allows the packages that are marked insecure and for which this function gives `true`. */
      allowInsecurePredicate = null;
      /** Whether packages that are marked broken may be built. */
      allowBroken = null;
      /** Whether a package may be built for a platform that its `meta.platforms` does not list. */
      allowUnsupportedSystem = null;
      /** Whether the old names of renamed packages still work. They do unless this is `false`. */
      allowAliases = null;
      /** Whether packages are built with NVIDIA's CUDA where they can be. It is unfree, so `cache.nixos.org` lacks them. */
      cudaSupport = null;
      /** Whether packages are built with AMD's ROCm where they can be. */
      rocmSupport = null;
      /** A function `pkgs: { … }` that adds packages or replaces them. Overlays do the same, and can be combined. */
      packageOverrides = null;
    };
  };
}
