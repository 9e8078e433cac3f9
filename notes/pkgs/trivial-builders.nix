# Builders of shells, scripts, files and trees of links.
# nix-doc-ignore-file undocumented-argument -- shared attributes are described once, in the `let`
{ pkgs }:
let
  # Attributes that several builders share, the commonest first.
  shell =
    {
      /** The programs to have on `PATH` in the shell. */
      packages ? null,
      /** Packages whose build dependencies the shell gets too. */
      inputsFrom ? null,
      /** Shell commands that run on entering the shell. */
      shellHook ? null,
      /** Libraries for compilers and `pkg-config` to find. */
      buildInputs ? null,
      /** Tools, as in `packages`. */
      nativeBuildInputs ? null,
      /** Environment variables of the shell, as a set. */
      env ? null,
      /** The name of the shell's derivation. */
      name ? null,
      ...
    }@attrs:
    attrs;

  command =
    {
      /** Tools that the commands run. They are put on `PATH`. */
      nativeBuildInputs ? null,
      /** Libraries that the commands need. */
      buildInputs ? null,
      /** Environment variables for the commands, as a set. */
      env ? null,
      /**
        Facts for people and tools: `description`, `homepage`, `license`, `mainProgram`, `platforms`.
      */
      meta ? null,
      ...
    }@attrs:
    attrs;
in
{
  /**
    Describes a development environment for `nix develop` or `nix-shell`. Attributes that it does
    not know become environment variables.

    # Examples

    ```nix
    mkShell {
      packages = [ jq ripgrep ];
      shellHook = "echo ready";
    }
    ```
  */
  mkShell = attrs: pkgs.mkShell (shell attrs);

  /** Describes a development environment, as `mkShell` does, without a C compiler. */
  mkShellNoCC = attrs: pkgs.mkShellNoCC (shell attrs);

  /**
    Makes a derivation from a few shell commands. They have the usual Unix tools, but no C compiler
    and no network.

    # Inputs

    `name`
    : The name of the store path.

    `env`
    : Attributes for `mkDerivation`, such as `nativeBuildInputs`. Others become environment
      variables.

    `buildCommand`
    : Shell commands that create `$out`, as a file or a folder.

    # Examples

    ```nix
    runCommand "sorted" { } "sort ${./names.txt} > $out"
    ```
  */
  runCommand = name: env: buildCommand: pkgs.runCommand name (command env) buildCommand;

  /**
    Makes a derivation from a few shell commands, with a C compiler on `PATH`.

    # Inputs

    `name`
    : The name of the store path.

    `env`
    : Attributes for `mkDerivation`, such as `nativeBuildInputs`. Others become environment
      variables.

    `buildCommand`
    : Shell commands that create `$out`, as a file or a folder.
  */
  runCommandCC = name: env: buildCommand: pkgs.runCommandCC name (command env) buildCommand;

  /**
    Makes a derivation from a few quick shell commands, without asking a cache or a remote builder
    for it.

    # Inputs

    `name`
    : The name of the store path.

    `env`
    : Attributes for `mkDerivation`, such as `nativeBuildInputs`. Others become environment
      variables.

    `buildCommand`
    : Shell commands that create `$out`, as a file or a folder.
  */
  runCommandLocal = name: env: buildCommand: pkgs.runCommandLocal name (command env) buildCommand;

  /**
    Puts a string into a file in the store. The result is the file itself.

    # Inputs

    `name`
    : The name of the store path.

    `text`
    : The content of the file.
  */
  writeText = name: text: pkgs.writeText name text;

  /**
    Puts a string into a file below a new folder in the store.

    # Inputs

    `name`
    : The path of the file in the folder.

    `text`
    : The content of the file.
  */
  writeTextDir = name: text: pkgs.writeTextDir name text;

  /**
    Puts a string into a file in the store. `writeText` and `writeScript` are short forms of it.
  */
  writeTextFile =
    {
      /** The name of the store path. */
      name ? null,
      /** The content of the file. */
      text ? null,
      /** Whether the file can be run. */
      executable ? null,
      /**
        The place of the file below the store path, such as `"/bin/tool"`. By default the store path is
        the file.
      */
      destination ? null,
      ...
    }@attrs:
    pkgs.writeTextFile attrs;

  /**
    Puts a string into an executable file in the store. It needs its own shebang.

    # Inputs

    `name`
    : The name of the store path.

    `text`
    : The content of the file.
  */
  writeScript = name: text: pkgs.writeScript name text;

  /**
    Makes a package with one executable file, `bin/<name>`. It needs its own shebang.

    # Inputs

    `name`
    : The name of the store path.

    `text`
    : The content of the file.
  */
  writeScriptBin = name: text: pkgs.writeScriptBin name text;

  /**
    Puts a Bash script into the store, and checks its syntax. The result is the file itself.

    # Inputs

    `name`
    : The name of the script.

    `text`
    : The script, without a shebang.
  */
  writeShellScript = name: text: pkgs.writeShellScript name text;

  /**
    Makes a package with one Bash script, `bin/<name>`, so that it can go into a list of packages.

    # Inputs

    `name`
    : The name of the script.

    `text`
    : The script, without a shebang.

    # Examples

    ```nix
    writeShellScriptBin "today" "date +%F"
    ```
  */
  writeShellScriptBin = name: text: pkgs.writeShellScriptBin name text;

  /**
    Makes a package with one Bash script, `bin/<name>`. The script is checked with ShellCheck, stops
    at the first error, and has `runtimeInputs` on its `PATH`.

    # Examples

    ```nix
    writeShellApplication {
      name = "keys";
      runtimeInputs = [ jq ];
      text = "jq keys";
    }
    ```
  */
  writeShellApplication =
    {
      /** The name of the program in `bin`. */
      name ? null,
      /** The script, without a shebang. */
      text ? null,
      /** Packages whose programs the script has on its `PATH`. */
      runtimeInputs ? null,
      ...
    }@attrs:
    pkgs.writeShellApplication attrs;

  /** Merges several packages into one tree of symbolic links. */
  symlinkJoin =
    {
      /** The name of the store path. */
      name ? null,
      /** The packages to merge. */
      paths ? null,
      /** Shell commands that run when the links are made, such as `wrapProgram`. */
      postBuild ? null,
      ...
    }@attrs:
    pkgs.symlinkJoin attrs;

  /**
    Merges several packages into one tree of symbolic links, and fails where their files collide.
  */
  buildEnv =
    {
      /** The name of the store path. */
      name ? null,
      /** The packages to merge. */
      paths ? null,
      /** Shell commands that run when the links are made, such as `wrapProgram`. */
      postBuild ? null,
      /** The folders to take from each package, such as `[ "/bin" ]`. */
      pathsToLink ? null,
      ...
    }@attrs:
    pkgs.buildEnv attrs;

  /**
    Formats of configuration files, such as `json`, `yaml`, `toml` and `ini`. `formats.json { }`
    gives a `type` for a `settings` option, and `generate name value` to write the file.
  */
  formats = pkgs.formats;
}
