/** Markdown by attribute, the commonest first. */
export type AttributeNotes = Readonly<Record<string, string>>;

const IDENTITY: AttributeNotes = {
  pname: "The package's name, without the version.",
  version: "The version, as a string. The store path is named `pname-version`.",
  src: "The source code: a path such as `./.`, or what a fetcher such as `fetchFromGitHub` gives.",
};

const DEPENDENCIES: AttributeNotes = {
  nativeBuildInputs:
    "Tools that run during the build, such as `cmake` or `pkg-config`. They are put on `PATH`.",
  buildInputs: "Libraries that the result links against or needs when it runs.",
};

const META = "Facts for people and tools: `description`, `homepage`, `license`, `mainProgram`, `platforms`.";

/** What every builder on top of `stdenv.mkDerivation` takes. */
export const DERIVATION_ATTRIBUTES: AttributeNotes = {
  ...IDENTITY,
  ...DEPENDENCIES,
  patches: "Patch files to apply to the source, in order.",
  postPatch: "Shell commands that run after the patches, often `substituteInPlace`.",
  postInstall: "Shell commands that run after the install phase, such as `wrapProgram`.",
  doCheck: "Whether to run the package's tests after the build.",
  env: "Environment variables for the build, as a set.",
  passthru: "Attributes to add to the package that do not affect the build, such as `tests`.",
  meta: META,
};

export const MK_DERIVATION_ATTRIBUTES: AttributeNotes = {
  ...IDENTITY,
  ...DEPENDENCIES,
  buildPhase:
    "Shell commands that replace the default build, which is `make`. Start with `runHook preBuild` and end with `runHook postBuild`.",
  installPhase:
    "Shell commands that replace `make install`. They must create `$out`, as in `install -D tool $out/bin/tool`.",
  ...DERIVATION_ATTRIBUTES,
  name: "The whole name, for what has no version. Otherwise give `pname` and `version`.",
  propagatedBuildInputs: "Like `buildInputs`, but packages that depend on this one get them too.",
  nativeCheckInputs: "Tools that only the tests run.",
  configureFlags: "A list of arguments for `./configure`.",
  cmakeFlags: "A list of arguments for CMake, which runs when `cmake` is in `nativeBuildInputs`.",
  makeFlags: "A list of arguments for each run of `make`.",
  unpackPhase: "Shell commands that replace unpacking `src`.",
  configurePhase: "Shell commands that replace running `./configure`.",
  checkPhase: "Shell commands that replace `make check`. They run only with `doCheck = true`.",
  dontUnpack: "Skips the unpack phase, for a package without a source archive.",
  dontBuild: "Skips the build phase, for a package that only copies files.",
  phases:
    "The list of phases to run. Setting it drops the others, fixup included; `dontBuild` and its like are safer.",
  outputs: 'The store paths to split the result into, such as `[ "out" "dev" ]`.',
  strictDeps: "Keeps `buildInputs` off `PATH`, as in a cross build.",
};

export const GO_ATTRIBUTES: AttributeNotes = {
  ...IDENTITY,
  vendorHash:
    "The hash of the downloaded Go modules; `null` where there are none or the source has a `vendor` folder. Start with `lib.fakeHash`.",
  subPackages: 'The packages to build, such as `[ "cmd/tool" ]`. By default, all.',
  ldflags: "A list of arguments for Go's linker, such as `-X main.version=1.0`.",
  ...DERIVATION_ATTRIBUTES,
};

export const RUST_ATTRIBUTES: AttributeNotes = {
  ...IDENTITY,
  cargoHash: "The hash of the downloaded crates. Start with `lib.fakeHash`.",
  cargoLock: "In place of `cargoHash`: `{ lockFile = ./Cargo.lock; }` takes the hashes from the lock file.",
  buildFeatures: "A list of Cargo features to switch on.",
  ...DERIVATION_ATTRIBUTES,
};

export const PYTHON_ATTRIBUTES: AttributeNotes = {
  ...IDENTITY,
  pyproject: "`true` builds a wheel with the project's build backend.",
  "build-system": "The packages of the build backend, such as `[ setuptools ]`.",
  dependencies: "The Python packages that it imports when it runs.",
  pythonImportsCheck: "Names of modules to import after the install, as a quick test.",
  ...DERIVATION_ATTRIBUTES,
};

export const COMMAND_ATTRIBUTES: AttributeNotes = {
  nativeBuildInputs: "Tools that the commands run. They are put on `PATH`.",
  buildInputs: "Libraries that the commands need.",
  env: "Environment variables for the commands, as a set.",
  meta: META,
};

export const SHELL_ATTRIBUTES: AttributeNotes = {
  packages: "The programs to have on `PATH` in the shell.",
  inputsFrom: "Packages whose build dependencies the shell gets too.",
  shellHook: "Shell commands that run on entering the shell.",
  buildInputs: "Libraries for compilers and `pkg-config` to find.",
  nativeBuildInputs: "Tools, as in `packages`.",
  env: "Environment variables of the shell, as a set.",
  name: "The name of the shell's derivation.",
};

const HASH =
  "The hash of the result, as `sha256-…`. Start with `lib.fakeHash`, and copy the right one from the error. Renew it when the rest changes.";

export const DOWNLOAD_ATTRIBUTES: AttributeNotes = { url: "The address to download.", hash: HASH };

export const PYPI_ATTRIBUTES: AttributeNotes = {
  pname: "The project's name, as the archive's file name spells it.",
  version: "The release to download.",
  hash: HASH,
};

const REVISION: AttributeNotes = {
  tag: "The Git tag to fetch. Give this or `rev`.",
  rev: "The full hash of the commit to fetch.",
  hash: HASH,
  fetchSubmodules: "Whether to fetch Git submodules too.",
};

export const GIT_ATTRIBUTES: AttributeNotes = { url: "The address of the repository.", ...REVISION };

export const FORGE_ATTRIBUTES: AttributeNotes = {
  owner: "The user or organisation that holds the repository.",
  repo: "The name of the repository.",
  ...REVISION,
};

export const SCRIPT_ATTRIBUTES: AttributeNotes = {
  name: "The name of the program in `bin`.",
  text: "The script, without a shebang.",
  runtimeInputs: "Packages whose programs the script has on its `PATH`.",
};

export const TEXT_FILE_ATTRIBUTES: AttributeNotes = {
  name: "The name of the store path.",
  text: "The content of the file.",
  executable: "Whether the file can be run.",
  destination:
    'The place of the file below the store path, such as `"/bin/tool"`. By default the store path is the file.',
};

export const JOIN_ATTRIBUTES: AttributeNotes = {
  name: "The name of the store path.",
  paths: "The packages to merge.",
  postBuild: "Shell commands that run when the links are made, such as `wrapProgram`.",
};

export const ENVIRONMENT_ATTRIBUTES: AttributeNotes = {
  ...JOIN_ATTRIBUTES,
  pathsToLink: 'The folders to take from each package, such as `[ "/bin" ]`.',
};
