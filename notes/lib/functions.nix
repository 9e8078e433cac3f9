# Other functions and constants that are in common use.
{ lib }:
let
  # What the examples take for granted.
  package = name: inputs: { inherit name; outPath = name; propagatedBuildInputs = inputs; };
  requests = package "requests" [ (package "urllib3" [ ]) ];
in
{
  /**
    Makes a copy of `lib` with an overlay applied, to add your own functions or replace some.

    # Inputs

    `f`
    : A function of the final and the previous `lib` that returns what to add.

    # Examples

    ```nix
    (lib.extend (final: prev: { double = n: n * 2; })).double 21
    => 42
    ```
  */
  extend = lib.extend;

  /**
    Whether both Booleans are true: `&&` as a function.

    # Inputs

    `x`
    : A Boolean.

    `y`
    : Another.

    # Examples

    ```nix
    lib.foldl' lib.and true [ true false ]
    => false
    ```
  */
  and = lib.trivial.and;

  /**
    Whether either Boolean is true: `||` as a function.

    # Inputs

    `x`
    : A Boolean.

    `y`
    : Another.

    # Examples

    ```nix
    lib.foldl' lib.or false [ true false ]
    => true
    ```
  */
  or = lib.trivial.or;

  /**
    The remainder of an integer division. It has the sign of the number that is divided.

    # Inputs

    `base`
    : The number to divide.

    `int`
    : The number to divide by.

    # Examples

    ```nix
    lib.mod 11 4
    => 3
    ```
  */
  mod = lib.trivial.mod;

  /**
    Prints a message that starts with `INFO:` during evaluation, then returns its second argument.

    # Inputs

    `msg`
    : The message.

    # Examples

    ```nix
    lib.info "using the default port" 80
    => 80
    ```
  */
  info = lib.trivial.info;

  /**
    Prints each of a list of warnings during evaluation, then returns a value.

    # Inputs

    `warnings`
    : The messages.

    `res`
    : The value to return.

    # Examples

    ```nix
    lib.showWarnings [ "no port is set" ] 80
    => 80
    ```
  */
  showWarnings = lib.trivial.showWarnings;

  /**
    An old name for `imap1`: maps over a list with each element's position, counting from 1.

    # Inputs

    `f`
    : A function of the position and the element.

    # Examples

    ```nix
    lib.imap (i: name: "${toString i}-${name}") [ "a" "b" ]
    => [ "1-a" "2-b" ]
    ```
  */
  imap = lib.misc.imap;

  /**
    A list of packages together with everything that they propagate, at any depth.

    # Inputs

    `list`
    : The packages.

    # Examples

    ```nix
    map (package: package.name) (lib.closePropagation [ requests ])
    => [ "requests" "urllib3" ]
    ```
  */
  closePropagation = lib.misc.closePropagation;

  /**
    A placeholder for a hash that you do not know yet. Give it as a fetcher's `hash`, build, and
    copy the real hash from the error.

    # Examples

    ```nix
    lib.fakeHash
    => "sha256-AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA="
    ```
  */
  fakeHash = lib.fakeHash;

  /**
    A placeholder for a SHA-256 hash in hexadecimal. Give it as a fetcher's `sha256`, build, and
    copy the real hash from the error.

    # Examples

    ```nix
    lib.fakeSha256 == lib.strings.replicate 64 "0"
    => true
    ```
  */
  fakeSha256 = lib.fakeSha256;

  /**
    A placeholder for a SHA-512 hash in hexadecimal. Give it as a fetcher's `sha512`, build, and
    copy the real hash from the error.

    # Examples

    ```nix
    lib.fakeSha512 == lib.strings.replicate 128 "0"
    => true
    ```
  */
  fakeSha512 = lib.fakeSha512;

  /**
    The letters A to Z, as a list of strings.

    # Examples

    ```nix
    lib.take 3 lib.upperChars
    => [ "A" "B" "C" ]
    ```
  */
  upperChars = lib.strings.upperChars;

  /**
    The letters a to z, as a list of strings.

    # Examples

    ```nix
    lib.take 3 lib.lowerChars
    => [ "a" "b" "c" ]
    ```
  */
  lowerChars = lib.strings.lowerChars;

  /**
    A piece of a script that must run after others, as in `system.activationScripts`.

    # Inputs

    `deps`
    : The names of the pieces that come first.

    `text`
    : The script.

    # Examples

    ```nix
    lib.stringAfter [ "users" ] "mkdir /srv"
    => { deps = [ "users" ]; text = "mkdir /srv"; }
    ```
  */
  stringAfter = lib.stringsWithDeps.stringAfter;

  /**
    Whether a path exists and is a folder.

    # Inputs

    `path`
    : The path to test.

    # Examples

    ```nix
    lib.pathIsDirectory /no/such/folder
    => false
    ```
  */
  pathIsDirectory = lib.pathIsDirectory;

  /**
    Whether a path exists and is an ordinary file, not a folder or a symlink.

    # Inputs

    `path`
    : The path to test.

    # Examples

    ```nix
    lib.pathIsRegularFile /no/such/file
    => false
    ```
  */
  pathIsRegularFile = lib.pathIsRegularFile;

  /**
    Whichever of a commit and a tag was given, for fetchers that accept both. The tag wins.

    # Inputs

    `rev`
    : A commit, or `null`.

    `tag`
    : A tag, or `null`.

    # Examples

    ```nix
    lib.revOrTag null "v1.2"
    => "v1.2"
    ```
  */
  revOrTag = lib.sources.revOrTag;

  /**
    The store name for a fetched repository, in the style that `config.fetchedSourceNameDefault`
    chooses.

    # Inputs

    `kind`
    : `"source"`, `"versioned"` or `"full"`. The repository, the revision and a suffix follow.

    # Examples

    ```nix
    lib.repoRevToName "versioned" "hello" "v1.2" "github"
    => "hello-1.2-source"
    ```
  */
  repoRevToName = lib.sources.repoRevToName;

  /**
    The names of the proxy variables. A fetcher lists them in `impureEnvVars`, so that its download
    can use the proxy.

    # Examples

    ```nix
    lib.elem "https_proxy" lib.fetchers.proxyImpureEnvVars
    => true
    ```
  */
  fetchers.proxyImpureEnvVars = lib.fetchers.proxyImpureEnvVars;

  /**
    Writes a value as an Apple property list in XML. It takes a set of settings, then the value.

    # Examples

    ```nix
    lib.hasInfix "<key>Label</key>"
      (lib.generators.toPlist { escape = true; } { Label = "web"; })
    => true
    ```
  */
  generators.toPlist = lib.generators.toPlist;
}
