import {
  type AttributeNotes,
  COMMAND_ATTRIBUTES,
  DOWNLOAD_ATTRIBUTES,
  ENVIRONMENT_ATTRIBUTES,
  FORGE_ATTRIBUTES,
  GIT_ATTRIBUTES,
  GO_ATTRIBUTES,
  JOIN_ATTRIBUTES,
  MK_DERIVATION_ATTRIBUTES,
  PYPI_ATTRIBUTES,
  PYTHON_ATTRIBUTES,
  RUST_ATTRIBUTES,
  SCRIPT_ATTRIBUTES,
  SHELL_ATTRIBUTES,
  TEXT_FILE_ATTRIBUTES,
} from "./builders-attributes";

export interface BuilderNote {
  /** Markdown. */
  readonly description: string;
  /** The text of each curried argument. */
  readonly inputs: Readonly<Record<string, string>>;
  /** The commonest attributes of the first argument. */
  readonly attributes?: AttributeNotes;
  /** Those of the second argument, offered once the first is given. */
  readonly secondAttributes?: AttributeNotes;
  readonly example?: string;
  /** False for a builder in a set such as `rustPlatform`, or in a package. */
  readonly isTopLevel: boolean;
}

const NAME = "The name of the store path.";
const COMMAND = {
  name: NAME,
  env: "Attributes for `mkDerivation`, such as `nativeBuildInputs`. Others become environment variables.",
  buildCommand: "Shell commands that create `$out`, as a file or a folder.",
};
const FILE = { name: NAME, text: "The content of the file." };
const SCRIPT = { name: "The name of the script.", text: "The script, without a shebang." };

/** Our own notes for the members of `pkgs` that a newcomer meets first, and whose source says next to nothing. */
export const BUILDER_NOTES: ReadonlyMap<string, BuilderNote> = new Map(
  Object.entries({
    stdenv: curried(
      "The standard build environment: Bash, the usual Unix tools, Make and a C compiler. `stdenv.mkDerivation` builds a package in it, and `stdenv.hostPlatform` describes the system that the result runs on.",
      {},
    ),
    stdenvNoCC: curried("`stdenv` without a C compiler, for packages that compile nothing.", {}),
    "stdenv.mkDerivation": nested(
      "Builds a package from source, in phases: unpack, patch, configure, build, check, install and fixup. By default they run `./configure`, `make` and `make install`. Give it a set, or `finalAttrs: { … }` where attributes refer to one another.",
      MK_DERIVATION_ATTRIBUTES,
      'stdenv.mkDerivation {\n  pname = "tool";\n  version = "1.0";\n  src = ./.;\n  buildInputs = [ zlib ];\n}',
    ),
    callPackage: curried(
      "Calls a package's function, and fills in its formals with the members of `pkgs` that have the same names. The result has `override`, to call it again with other arguments.",
      { fn: "The function, or the path of its file.", args: "Arguments to add or to replace; often `{ }`." },
      "callPackage ./tool.nix { withGui = true; }",
    ),
    "package.override": {
      ...curried(
        "Calls the package's function again with some arguments changed: a flag, or a dependency. To change what it gives to `mkDerivation`, use `overrideAttrs`.",
        { arguments: "" },
        "tool.override { withGui = true; }",
      ),
      isTopLevel: false,
    },
    "package.overrideAttrs": {
      ...nested(
        "Makes the package again with some attributes of `mkDerivation` changed. Give it a set, `previous: { … }` or `final: previous: { … }`.",
        MK_DERIVATION_ATTRIBUTES,
        "tool.overrideAttrs (previous: {\n  patches = previous.patches or [ ] ++ [ ./fix.patch ];\n})",
      ),
      inputs: { change: "" },
    },

    python3Packages: curried(
      "Python libraries and their builders. To have some importable, use `python3.withPackages`.",
      {},
    ),
    "python3.withPackages": {
      ...curried(
        "Makes a Python that can import the chosen libraries.",
        { select: "A function from the set of Python packages to a list of them." },
        "python3.withPackages (ps: [ ps.requests ])",
      ),
      isTopLevel: false,
    },

    buildGoModule: ofSet(
      "Builds a Go module. Its dependencies are downloaded first, and checked against `vendorHash`.",
      GO_ATTRIBUTES,
    ),
    buildRustPackage: nested(
      "Builds a Rust project with Cargo. Its crates are downloaded first, and checked against `cargoHash` or the lock file.",
      RUST_ATTRIBUTES,
    ),
    buildPythonPackage: nested(
      "Builds a Python library, for other Python packages to depend on.",
      PYTHON_ATTRIBUTES,
    ),
    buildPythonApplication: nested(
      "Builds a program written in Python. Its modules are not offered to other packages.",
      PYTHON_ATTRIBUTES,
    ),

    mkShell: ofSet(
      "Describes a development environment for `nix develop` or `nix-shell`. Attributes that it does not know become environment variables.",
      SHELL_ATTRIBUTES,
      'mkShell {\n  packages = [ jq ripgrep ];\n  shellHook = "echo ready";\n}',
    ),
    mkShellNoCC: ofSet(
      "Describes a development environment, as `mkShell` does, without a C compiler.",
      SHELL_ATTRIBUTES,
    ),

    fetchurl: ofSet("Downloads one file as it is, and checks it against a hash.", DOWNLOAD_ATTRIBUTES),
    fetchzip: ofSet(
      "Downloads an archive, zip or tar, and unpacks it. The hash is that of the unpacked files.",
      DOWNLOAD_ATTRIBUTES,
    ),
    fetchpatch: ofSet(
      "Downloads a patch, and strips the parts that a server may change, so that its hash stays valid.",
      DOWNLOAD_ATTRIBUTES,
    ),
    fetchgit: ofSet(
      "Checks out one revision of a Git repository, by default without its `.git` folder.",
      GIT_ATTRIBUTES,
    ),
    fetchFromGitHub: ofSet(
      "Downloads one revision of a repository on GitHub, unpacked and ready to be a package's `src`.",
      FORGE_ATTRIBUTES,
      'fetchFromGitHub {\n  owner = "someone";\n  repo = "tool";\n  tag = "v1.0";\n  hash = lib.fakeHash;\n}',
    ),
    fetchFromGitLab: ofSet(
      "Downloads one revision of a repository on GitLab, unpacked and ready to be a package's `src`.",
      FORGE_ATTRIBUTES,
    ),
    fetchPypi: ofSet("Downloads the source archive of a Python project from PyPI.", PYPI_ATTRIBUTES),

    runCommand: command(
      "Makes a derivation from a few shell commands. They have the usual Unix tools, but no C compiler and no network.",
      'runCommand "sorted" { } "sort ${./names.txt} > $out"',
    ),
    runCommandCC: command("Makes a derivation from a few shell commands, with a C compiler on `PATH`."),
    runCommandLocal: command(
      "Makes a derivation from a few quick shell commands, without asking a cache or a remote builder for it.",
    ),
    writeText: curried("Puts a string into a file in the store. The result is the file itself.", FILE),
    writeTextDir: curried("Puts a string into a file below a new folder in the store.", {
      ...FILE,
      name: "The path of the file in the folder.",
    }),
    writeTextFile: ofSet(
      "Puts a string into a file in the store. `writeText` and `writeScript` are short forms of it.",
      TEXT_FILE_ATTRIBUTES,
    ),
    writeScript: curried(
      "Puts a string into an executable file in the store. It needs its own shebang.",
      FILE,
    ),
    writeScriptBin: curried(
      "Makes a package with one executable file, `bin/<name>`. It needs its own shebang.",
      FILE,
    ),
    writeShellScript: curried(
      "Puts a Bash script into the store, and checks its syntax. The result is the file itself.",
      SCRIPT,
    ),
    writeShellScriptBin: curried(
      "Makes a package with one Bash script, `bin/<name>`, so that it can go into a list of packages.",
      SCRIPT,
      'writeShellScriptBin "today" "date +%F"',
    ),
    writeShellApplication: ofSet(
      "Makes a package with one Bash script, `bin/<name>`. The script is checked with ShellCheck, stops at the first error, and has `runtimeInputs` on its `PATH`.",
      SCRIPT_ATTRIBUTES,
      'writeShellApplication {\n  name = "keys";\n  runtimeInputs = [ jq ];\n  text = "jq keys";\n}',
    ),
    symlinkJoin: ofSet("Merges several packages into one tree of symbolic links.", JOIN_ATTRIBUTES),
    buildEnv: ofSet(
      "Merges several packages into one tree of symbolic links, and fails where their files collide.",
      ENVIRONMENT_ATTRIBUTES,
    ),
    formats: curried(
      "Formats of configuration files, such as `json`, `yaml`, `toml` and `ini`. `formats.json { }` gives a `type` for a `settings` option, and `generate name value` to write the file.",
      {},
    ),
  }),
);

function curried(description: string, inputs: BuilderNote["inputs"], example?: string): BuilderNote {
  return { description, inputs, example, isTopLevel: true };
}

function command(description: string, example?: string): BuilderNote {
  return { ...curried(description, COMMAND, example), secondAttributes: COMMAND_ATTRIBUTES };
}

function ofSet(description: string, attributes: AttributeNotes, example?: string): BuilderNote {
  return { ...curried(description, { attrs: "" }, example), attributes };
}

function nested(description: string, attributes: AttributeNotes, example?: string): BuilderNote {
  return { ...ofSet(description, attributes, example), isTopLevel: false };
}
