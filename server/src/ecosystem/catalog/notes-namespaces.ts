import { expression, note, option, type NoteTable } from "./notes-model";

/** The sets that lib is divided into. */
export const NAMESPACE_NOTES: NoteTable = {
  types: note(
    "The option types, for the `type` of `mkOption`. A type checks an option's definitions and decides how several of them merge.",
    option("users", "with lib.types; listOf str", ['[ "alice" ]', '[ "bob" ]'], '[ "alice" "bob" ]'),
  ),
  asserts: note(
    "Checks that fail with a helpful message, for use after `assert`.",
    expression('assert lib.asserts.assertOneOf "mode" "fast" [ "fast" "safe" ]; "ok"', '"ok"'),
  ),
  attrsets: note(
    "Functions that read, build, filter and merge attribute sets. Most are also directly in `lib`.",
    expression("lib.attrsets.filterAttrs (name: value: value != null) { a = 1; b = null; }", "{ a = 1; }"),
  ),
  cli: note(
    "Functions that turn a set of options into command-line arguments.",
    expression("lib.cli.toCommandLineGNU { } { verbose = true; }", '[ "--verbose" ]'),
  ),
  customisation: note(
    "The functions behind `callPackage`, `override` and package scopes.",
    expression("((lib.customisation.makeOverridable lib.id { jobs = 1; }).override { jobs = 4; }).jobs", "4"),
  ),
  debug: note(
    "Functions that print values during evaluation, and a small test runner.",
    expression("lib.debug.runTests { testSum = { expr = 1 + 1; expected = 2; }; }", "[ ]"),
  ),
  derivations: note(
    "Functions that wrap derivations, such as `lazyDerivation`, which gives `meta` without evaluating the build.",
    expression(
      `(lib.derivations.lazyDerivation {
  derivation = throw "not needed";
  meta.description = "A tool";
}).meta`,
      '{ description = "A tool"; }',
    ),
  ),
  fetchers: note(
    "What fetchers such as `fetchurl` and `fetchgit` have in common.",
    expression('lib.elem "https_proxy" lib.fetchers.proxyImpureEnvVars', "true"),
  ),
  fileset: note(
    "Functions that select local files by union, intersection and filter. `toSource` makes the selection a derivation's `src`, so that other files cause no rebuild.",
    expression("lib.fileset.toList (lib.fileset.unions [ ])", "[ ]"),
  ),
  filesystem: note(
    "Functions that inspect files and folders during evaluation.",
    expression("lib.filesystem.pathIsDirectory /no/such/folder", "false"),
  ),
  fixedPoints: note(
    "Functions for sets that refer to their own final form, which is how overlays work.",
    expression("lib.fixedPoints.fix (self: { a = 1; b = self.a + 1; })", "{ a = 1; b = 2; }"),
  ),
  flakes: note(
    "Functions that convert flake references between their URL and set forms. They need the `flakes` feature.",
    expression("lib.attrNames lib.flakes", '[ "flakeRefToString" "parseFlakeRef" ]'),
  ),
  generators: note(
    "Functions that write Nix values in formats such as INI, JSON, Lua and property lists. Each takes a set of settings first, then the value.",
    expression("lib.generators.toINI { } { server.port = 80; }", '"[server]\\nport=80\\n"'),
  ),
  gvariant: note(
    "Typed values for GVariant, the format of dconf and GNOME settings.",
    expression("toString (lib.gvariant.mkUint32 5)", '"@u 5"'),
  ),
  kernel: note(
    "Values for Linux kernel settings in `structuredExtraConfig`, such as `yes`, `no` and `module`.",
    expression("lib.kernel.yes.tristate", '"y"'),
  ),
  lists: note(
    "Functions that build, search, sort and fold lists. Most are also directly in `lib`.",
    expression("lib.lists.unique [ 1 2 1 ]", "[ 1 2 ]"),
  ),
  meta: note(
    "Functions that read or change a package's `meta`, such as `getExe` and `hiPrio`.",
    expression('(lib.meta.hiPrio { name = "vim"; }).meta.priority', "-10"),
  ),
  misc: note(
    "Old helpers that are kept so that existing code works. Avoid them in new code.",
    expression('lib.misc.maybeAttr "port" 80 { }', "80"),
  ),
  modules: note(
    "The module system: `evalModules`, and helpers for definitions such as `mkIf` and `mkForce`.",
    expression(
      `(lib.modules.evalModules {
  modules = [ { options.port = lib.mkOption { default = 80; }; } ];
}).config`,
      "{ port = 80; }",
    ),
  ),
  network: note(
    "Functions that parse network addresses.",
    expression('(lib.network.ipv6.fromString "2001:db8::1/64").prefixLength', "64"),
  ),
  options: note(
    "Functions that declare a module's options, such as `mkOption` and `mkEnableOption`.",
    expression(
      '(lib.options.mkEnableOption "the web server").description',
      '"Whether to enable the web server."',
    ),
  ),
  path: note(
    "Functions that join and compare paths without copying them to the store.",
    expression('lib.path.subpath.join [ "src" "main.c" ]', '"./src/main.c"'),
  ),
  sources: note(
    "Functions that filter a source folder before it is copied to the store.",
    expression('lib.sources.cleanSourceFilter "/project/.git" "directory"', "false"),
  ),
  strings: note(
    "Functions that join, split, escape and test strings. Most are also directly in `lib`.",
    expression('lib.strings.splitString "," "a,b"', '[ "a" "b" ]'),
  ),
  stringsWithDeps: note(
    "Functions that order pieces of a script by their dependencies, as for NixOS activation scripts.",
    expression(
      'lib.stringsWithDeps.stringAfter [ "users" ] "mkdir /srv"',
      '{ deps = [ "users" ]; text = "mkdir /srv"; }',
    ),
  ),
  systems: note(
    "Descriptions of the platforms that nixpkgs builds on and for.",
    expression('(lib.systems.elaborate "aarch64-darwin").isDarwin', "true"),
  ),
  trivial: note(
    "Small general functions such as `id`, `pipe` and `warn`. Most are also directly in `lib`.",
    expression("lib.trivial.pipe 2 [ (n: n + 1) toString ]", '"3"'),
  ),
  versions: note(
    "Functions that take a version string apart.",
    expression('lib.versions.majorMinor "3.12.4"', '"3.12"'),
  ),
};
