import { expression, note, type NoteTable } from "./notes-model";

/** Other functions and constants that are in common use. */
export const FUNCTION_NOTES: NoteTable = {
  extend: note(
    "Makes a copy of `lib` with an overlay applied, to add your own functions or replace some.",
    expression("(lib.extend (final: prev: { double = n: n * 2; })).double 21", "42"),
    { f: "A function of the final and the previous `lib` that returns what to add." },
  ),
  "[trivial.]and": note(
    "Whether both Booleans are true: `&&` as a function.",
    expression("lib.foldl' lib.and true [ true false ]", "false"),
    { x: "A Boolean.", y: "Another." },
  ),
  "[trivial.]or": note(
    "Whether either Boolean is true: `||` as a function.",
    expression("lib.foldl' lib.or false [ true false ]", "true"),
    { x: "A Boolean.", y: "Another." },
  ),
  "[trivial.]mod": note(
    "The remainder of an integer division. It has the sign of the number that is divided.",
    expression("lib.mod 11 4", "3"),
    { base: "The number to divide.", int: "The number to divide by." },
  ),
  "[trivial.]info": note(
    "Prints a message that starts with `INFO:` during evaluation, then returns its second argument.",
    expression('lib.info "using the default port" 80', "80"),
    { msg: "The message." },
  ),
  "[trivial.]showWarnings": note(
    "Prints each of a list of warnings during evaluation, then returns a value.",
    expression('lib.showWarnings [ "no port is set" ] 80', "80"),
    { warnings: "The messages.", res: "The value to return." },
  ),
  "[misc.]imap": note(
    "An old name for `imap1`: maps over a list with each element's position, counting from 1.",
    expression('lib.imap (i: name: "${toString i}-${name}") [ "a" "b" ]', '[ "1-a" "2-b" ]'),
    { f: "A function of the position and the element." },
  ),
  "[misc.]closePropagation": note(
    "A list of packages together with everything that they propagate, at any depth.",
    {
      ...expression(
        "map (package: package.name) (lib.closePropagation [ requests ])",
        '[ "requests" "urllib3" ]',
      ),
      harness: (code) =>
        `let package = name: inputs: { inherit name; outPath = name; propagatedBuildInputs = inputs; }; requests = package "requests" [ (package "urllib3" [ ]) ]; in ${code}`,
    },
    { list: "The packages." },
  ),
  fakeHash: note(
    "A placeholder for a hash that you do not know yet. Give it as a fetcher's `hash`, build, and copy the real hash from the error.",
    expression("lib.fakeHash", '"sha256-AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA="'),
  ),
  fakeSha256: note(
    "A placeholder for a SHA-256 hash in hexadecimal. Give it as a fetcher's `sha256`, build, and copy the real hash from the error.",
    expression('lib.fakeSha256 == lib.strings.replicate 64 "0"', "true"),
  ),
  fakeSha512: note(
    "A placeholder for a SHA-512 hash in hexadecimal. Give it as a fetcher's `sha512`, build, and copy the real hash from the error.",
    expression('lib.fakeSha512 == lib.strings.replicate 128 "0"', "true"),
  ),
  "[strings.]upperChars": note(
    "The letters A to Z, as a list of strings.",
    expression("lib.take 3 lib.upperChars", '[ "A" "B" "C" ]'),
  ),
  "[strings.]lowerChars": note(
    "The letters a to z, as a list of strings.",
    expression("lib.take 3 lib.lowerChars", '[ "a" "b" "c" ]'),
  ),
  "[stringsWithDeps.]stringAfter": note(
    "A piece of a script that must run after others, as in `system.activationScripts`.",
    expression('lib.stringAfter [ "users" ] "mkdir /srv"', '{ deps = [ "users" ]; text = "mkdir /srv"; }'),
    { deps: "The names of the pieces that come first.", text: "The script." },
  ),
  "[sources.]pathIsDirectory": note(
    "Whether a path exists and is a folder.",
    expression("lib.pathIsDirectory /no/such/folder", "false"),
    { path: "The path to test." },
  ),
  "[sources.]pathIsRegularFile": note(
    "Whether a path exists and is an ordinary file, not a folder or a symlink.",
    expression("lib.pathIsRegularFile /no/such/file", "false"),
    { path: "The path to test." },
  ),
  "[sources.]revOrTag": note(
    "Whichever of a commit and a tag was given, for fetchers that accept both. The tag wins.",
    expression('lib.revOrTag null "v1.2"', '"v1.2"'),
    { rev: "A commit, or `null`.", tag: "A tag, or `null`." },
  ),
  "[sources.]repoRevToName": note(
    "The store name for a fetched repository, in the style that `config.fetchedSourceNameDefault` chooses.",
    expression('lib.repoRevToName "versioned" "hello" "v1.2" "github"', '"hello-1.2-source"'),
    { kind: '`"source"`, `"versioned"` or `"full"`. The repository, the revision and a suffix follow.' },
  ),
  "fetchers.proxyImpureEnvVars": note(
    "The names of the proxy variables. A fetcher lists them in `impureEnvVars`, so that its download can use the proxy.",
    expression('lib.elem "https_proxy" lib.fetchers.proxyImpureEnvVars', "true"),
  ),
  "generators.toPlist": note(
    "Writes a value as an Apple property list in XML. It takes a set of settings, then the value.",
    expression(
      `lib.hasInfix "<key>Label</key>"
  (lib.generators.toPlist { escape = true; } { Label = "web"; })`,
      "true",
    ),
  ),
};
