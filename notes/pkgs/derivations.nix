# Builders of packages, and what changes a package.
# nix-doc-ignore-file undocumented-argument -- shared attributes are described once, in the `let`
{ pkgs }:
let
  # Attributes that several builders share, the commonest first.
  anyPackage =
    {
      /** The package's name, without the version. */
      pname ? null,
      /** The version, as a string. The store path is named `pname-version`. */
      version ? null,
      /**
        The source code: a path such as `./.`, or what a fetcher such as `fetchFromGitHub` gives.
      */
      src ? null,
      /**
        Tools that run during the build, such as `cmake` or `pkg-config`. They are put on `PATH`.
      */
      nativeBuildInputs ? null,
      /** Libraries that the result links against or needs when it runs. */
      buildInputs ? null,
      /** Patch files to apply to the source, in order. */
      patches ? null,
      /** Shell commands that run after the patches, often `substituteInPlace`. */
      postPatch ? null,
      /** Shell commands that run after the install phase, such as `wrapProgram`. */
      postInstall ? null,
      /** Whether to run the package's tests after the build. */
      doCheck ? null,
      /** Environment variables for the build, as a set. */
      env ? null,
      /** Attributes to add to the package that do not affect the build, such as `tests`. */
      passthru ? null,
      /**
        Facts for people and tools: `description`, `homepage`, `license`, `mainProgram`, `platforms`.
      */
      meta ? null,
      ...
    }@attrs:
    attrs;

  mkDerivation =
    {
      pname ? null,
      version ? null,
      src ? null,
      nativeBuildInputs ? null,
      buildInputs ? null,
      /**
        Shell commands that replace the default build, which is `make`. Start with `runHook preBuild`
        and end with `runHook postBuild`.
      */
      buildPhase ? null,
      /**
        Shell commands that replace `make install`. They must create `$out`, as in
        `install -D tool $out/bin/tool`.
      */
      installPhase ? null,
      patches ? null,
      postPatch ? null,
      postInstall ? null,
      doCheck ? null,
      env ? null,
      passthru ? null,
      meta ? null,
      /** The whole name, for what has no version. Otherwise give `pname` and `version`. */
      name ? null,
      /** Like `buildInputs`, but packages that depend on this one get them too. */
      propagatedBuildInputs ? null,
      /** Tools that only the tests run. */
      nativeCheckInputs ? null,
      /** A list of arguments for `./configure`. */
      configureFlags ? null,
      /** A list of arguments for CMake, which runs when `cmake` is in `nativeBuildInputs`. */
      cmakeFlags ? null,
      /** A list of arguments for each run of `make`. */
      makeFlags ? null,
      /** Shell commands that replace unpacking `src`. */
      unpackPhase ? null,
      /** Shell commands that replace running `./configure`. */
      configurePhase ? null,
      /** Shell commands that replace `make check`. They run only with `doCheck = true`. */
      checkPhase ? null,
      /** Skips the unpack phase, for a package without a source archive. */
      dontUnpack ? null,
      /** Skips the build phase, for a package that only copies files. */
      dontBuild ? null,
      /**
        The list of phases to run. Setting it drops the others, fixup included; `dontBuild` and its like
        are safer.
      */
      phases ? null,
      /** The store paths to split the result into, such as `[ "out" "dev" ]`. */
      outputs ? null,
      /** Keeps `buildInputs` off `PATH`, as in a cross build. */
      strictDeps ? null,
      ...
    }@attrs:
    anyPackage attrs;

  pythonPackage =
    {
      pname ? null,
      version ? null,
      src ? null,
      /** `true` builds a wheel with the project's build backend. */
      pyproject ? null,
      /** The packages of the build backend, such as `[ setuptools ]`. */
      build-system ? null,
      /** The Python packages that it imports when it runs. */
      dependencies ? null,
      /** Names of modules to import after the install, as a quick test. */
      pythonImportsCheck ? null,
      ...
    }@attrs:
    anyPackage attrs;
in
{
  /**
    The standard build environment: Bash, the usual Unix tools, Make and a C compiler.
    `stdenv.mkDerivation` builds a package in it, and `stdenv.hostPlatform` describes the system
    that the result runs on.
  */
  stdenv = {
    /**
      Builds a package from source, in phases: unpack, patch, configure, build, check, install and
      fixup. By default they run `./configure`, `make` and `make install`. Give it a set, or
      `finalAttrs: { … }` where attributes refer to one another.

      # Examples

      ```nix
      stdenv.mkDerivation {
        pname = "tool";
        version = "1.0";
        src = ./.;
        buildInputs = [ zlib ];
      }
      ```
    */
    mkDerivation = attrs: pkgs.stdenv.mkDerivation (mkDerivation attrs);
  };

  /** `stdenv` without a C compiler, for packages that compile nothing. */
  stdenvNoCC = pkgs.stdenvNoCC;

  /**
    Calls a package's function, and fills in its formals with the members of `pkgs` that have the
    same names. The result has `override`, to call it again with other arguments.

    # Inputs

    `fn`
    : The function, or the path of its file.

    `args`
    : Arguments to add or to replace; often `{ }`.

    # Examples

    ```nix
    callPackage ./tool.nix { withGui = true; }
    ```
  */
  callPackage = fn: args: pkgs.callPackage fn args;

  /**
    Calls the package's function again with some arguments changed: a flag, or a dependency. To
    change what it gives to `mkDerivation`, use `overrideAttrs`.

    # Examples

    ```nix
    tool.override { withGui = true; }
    ```
  */
  package.override = arguments: pkgs.hello.override arguments;

  /**
    Makes the package again with some attributes of `mkDerivation` changed. Give it a set,
    `previous: { … }` or `final: previous: { … }`.

    # Examples

    ```nix
    tool.overrideAttrs (previous: {
      patches = previous.patches or [ ] ++ [ ./fix.patch ];
    })
    ```
  */
  package.overrideAttrs = change: pkgs.hello.overrideAttrs (mkDerivation change);

  /**
    Python libraries and their builders. To have some importable, use `python3.withPackages`.
  */
  python3Packages = {
    /** Builds a Python library, for other Python packages to depend on. */
    buildPythonPackage = attrs: pkgs.python3Packages.buildPythonPackage (pythonPackage attrs);

    /** Builds a program written in Python. Its modules are not offered to other packages. */
    buildPythonApplication = attrs: pkgs.python3Packages.buildPythonApplication (pythonPackage attrs);
  };

  /**
    Makes a Python that can import the chosen libraries.

    # Inputs

    `select`
    : A function from the set of Python packages to a list of them.

    # Examples

    ```nix
    python3.withPackages (ps: [ ps.requests ])
    ```
  */
  python3.withPackages = select: pkgs.python3.withPackages select;

  /**
    Builds a Go module. Its dependencies are downloaded first, and checked against `vendorHash`.
  */
  buildGoModule =
    {
      pname ? null,
      version ? null,
      src ? null,
      /**
        The hash of the downloaded Go modules; `null` where there are none or the source has a `vendor`
        folder. Start with `lib.fakeHash`.
      */
      vendorHash ? null,
      /** The packages to build, such as `[ "cmd/tool" ]`. By default, all. */
      subPackages ? null,
      /** A list of arguments for Go's linker, such as `-X main.version=1.0`. */
      ldflags ? null,
      ...
    }@attrs:
    pkgs.buildGoModule (anyPackage attrs);

  /**
    Builds a Rust project with Cargo. Its crates are downloaded first, and checked against
    `cargoHash` or the lock file.
  */
  rustPlatform.buildRustPackage =
    {
      pname ? null,
      version ? null,
      src ? null,
      /** The hash of the downloaded crates. Start with `lib.fakeHash`. */
      cargoHash ? null,
      /**
        In place of `cargoHash`: `{ lockFile = ./Cargo.lock; }` takes the hashes from the lock file.
      */
      cargoLock ? null,
      /** A list of Cargo features to switch on. */
      buildFeatures ? null,
      ...
    }@attrs:
    pkgs.rustPlatform.buildRustPackage (anyPackage attrs);

  /** A builder for a language, such as `buildNpmPackage`, that has no note of its own. */
  language.builder = attrs: pkgs.stdenv.mkDerivation (anyPackage attrs);

  /**
    Facts about a package for people and tools. Changing them causes no rebuild.
  */
  package.meta =
    {
      /**
        What the package is, in one short phrase: capitalised, without an article or a full stop.
      */
      description ? null,
      /** The address of the project's website. */
      homepage ? null,
      /** A member of `lib.licenses`, or a list of them. An unfree one needs `allowUnfree`. */
      license ? null,
      /** The name of the program in `bin` that `nix run` and `lib.getExe` use. */
      mainProgram ? null,
      /** A list of members of `lib.maintainers`. */
      maintainers ? null,
      /** Where it can be built, such as `lib.platforms.linux`. */
      platforms ? null,
      /** The address of this version's release notes. */
      changelog ? null,
      /** More about the package, in Markdown. */
      longDescription ? null,
      /** Whether it is known not to build or work. Nix then refuses to evaluate it. */
      broken ? null,
      /** Where it cannot be built, although `platforms` includes them. */
      badPlatforms ? null,
      /** Members of `lib.sourceTypes`, for a package that is not built from source. */
      sourceProvenance ? null,
      /** A list of members of `lib.teams` that maintain it. */
      teams ? null,
      /** The page that links to the current release. */
      downloadPage ? null,
      /** Texts on security faults. With any, Nix refuses it unless it is permitted. */
      knownVulnerabilities ? null,
      /**
        Decides between packages that install the same file. The lowest number wins; 5 is usual.
      */
      priority ? null,
      /** The outputs that installing the package brings, such as `[ "bin" "man" ]`. */
      outputsToInstall ? null,
      /** Where Hydra builds it for the binary cache. By default `platforms`. */
      hydraPlatforms ? null,
      /** The names of the `pkg-config` modules that it provides. */
      pkgConfigModules ? null,
      /** The seconds after which Hydra gives up on the build. */
      timeout ? null,
      ...
    }@meta:
    meta;

  /**
    The package's own attributes as they are in the end, after any `overrideAttrs`. So
    `finalAttrs.version` follows an override, where a name in a `rec` set would keep the old value.
    `finalAttrs.finalPackage` is the package itself.

    ```nix
    stdenv.mkDerivation (finalAttrs: {
      pname = "hello";
      version = "2.12";
      src = fetchurl { url = "mirror://gnu/hello/hello-${finalAttrs.version}.tar.gz"; hash = ""; };
    })
    ```
  */
  package.finalAttrs = null;
}
