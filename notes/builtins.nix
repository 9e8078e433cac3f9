# Every member of `builtins`. Where Nix is installed, a hover shows its own description in place of
# ours.
# nix-doc-ignore-file undocumented-argument -- the description names the arguments
let
  build =
    {
      /** The end of the store path's name. */
      name,
      /** The platform that can run the builder, such as `"x86_64-linux"`. */
      system,
      /** The program that does the build. */
      builder,
      /** The builder's command-line arguments. */
      args ? null,
      /** The names of the outputs. `[ "out" ]` by default. */
      outputs ? null,
      /** The hash that the output must have. Giving one lets the build use the network. */
      outputHash ? null,
      /** The algorithm of `outputHash`, where the hash does not name it. */
      outputHashAlgo ? null,
      /** `"flat"` hashes one file, `"recursive"` a whole tree. */
      outputHashMode ? null,
      /** Attributes that reach the builder as files instead of variables. */
      passAsFile ? null,
      /** Whether to build here even when remote builders exist. */
      preferLocalBuild ? null,
      /** Whether the outputs may come from a binary cache. */
      allowSubstitutes ? null,
      ...
    }@attrs:
    attrs;
in
{
  /**
    Stops evaluation with the message `s`. `tryEval` cannot catch it.

    # Type

    ```
    abort :: String -> a
    ```
  */
  abort = builtins.abort;

  /**
    The sum of two numbers.

    # Type

    ```
    add :: Number -> Number -> Number
    ```
  */
  add = builtins.add;

  /**
    Makes a string that refers to a `.drv` file depend on the outputs of its whole closure.

    # Type

    ```
    addDrvOutputDependencies :: String -> String
    ```
  */
  addDrvOutputDependencies = builtins.addDrvOutputDependencies;

  /**
    Returns `value`. If evaluating it fails, `context` appears in the stack trace.

    # Type

    ```
    addErrorContext :: String -> a -> a
    ```
  */
  addErrorContext = builtins.addErrorContext;

  /**
    Whether `pred` holds for every element. True for an empty list.

    # Type

    ```
    all :: (a -> Bool) -> [a] -> Bool
    ```
  */
  all = builtins.all;

  /**
    Whether `pred` holds for at least one element.

    # Type

    ```
    any :: (a -> Bool) -> [a] -> Bool
    ```
  */
  any = builtins.any;

  /**
    Adds store dependencies, in the form that `getContext` gives, to a string.

    # Type

    ```
    appendContext :: String -> AttrSet -> String
    ```
  */
  appendContext = builtins.appendContext;

  /**
    The names in a set, sorted.

    # Type

    ```
    attrNames :: AttrSet -> [String]
    ```
  */
  attrNames = builtins.attrNames;

  /**
    The values in a set, in the order of their sorted names.

    # Type

    ```
    attrValues :: { [String] :: a } -> [a]
    ```
  */
  attrValues = builtins.attrValues;

  /**
    The last component of a path or string.

    # Type

    ```
    baseNameOf :: (Path | String) -> String
    ```
  */
  baseNameOf = builtins.baseNameOf;

  /**
    The bits that are set in both integers.

    # Type

    ```
    bitAnd :: Int -> Int -> Int
    ```
  */
  bitAnd = builtins.bitAnd;

  /**
    The bits that are set in either integer.

    # Type

    ```
    bitOr :: Int -> Int -> Int
    ```
  */
  bitOr = builtins.bitOr;

  /**
    The bits that are set in exactly one of two integers.

    # Type

    ```
    bitXor :: Int -> Int -> Int
    ```
  */
  bitXor = builtins.bitXor;

  /**
    Returns `v`, after pausing in the debugger if Nix runs with `--debugger`.

    # Type

    ```
    break :: a -> a
    ```
  */
  break = builtins.break;

  /**
    The set of all built-in functions and constants.

    # Type

    ```
    builtins :: AttrSet
    ```
  */
  builtins = builtins.builtins;

  /**
    The attribute named `attr` of each set in a list, skipping sets without it.

    # Type

    ```
    catAttrs :: String -> [AttrSet] -> [Any]
    ```
  */
  catAttrs = builtins.catAttrs;

  /**
    Rounds up to an integer.

    # Type

    ```
    ceil :: Number -> Int
    ```
  */
  ceil = builtins.ceil;

  /**
    Orders two versions: -1 if `s1` is older, 0 if they are equal, 1 if it is newer.

    # Type

    ```
    compareVersions :: String -> String -> Int
    ```
  */
  compareVersions = builtins.compareVersions;

  /**
    Joins a list of lists into one list.

    # Type

    ```
    concatLists :: [[a]] -> [a]
    ```
  */
  concatLists = builtins.concatLists;

  /**
    Calls `f` on each element and joins the lists that it returns.

    # Type

    ```
    concatMap :: (a -> [b]) -> [a] -> [b]
    ```
  */
  concatMap = builtins.concatMap;

  /**
    Joins strings, with `separator` between neighbours.

    # Type

    ```
    concatStringsSep :: String -> [String] -> String
    ```
  */
  concatStringsSep = builtins.concatStringsSep;

  /**
    Rewrites a hash in another encoding.

    # Type

    ```
    convertHash :: AttrSet -> String
    ```
  */
  convertHash =
    {
      /** The hash, in any encoding. */
      hash,
      /** Its algorithm, where the hash does not name it. */
      hashAlgo ? null,
      /** `"base16"`, `"nix32"`, `"base64"` or `"sri"`. */
      toHashFormat,
      ...
    }@args:
    builtins.convertHash args;

  /**
    The platform that Nix evaluates for, such as `"x86_64-linux"`. Absent in pure evaluation.

    # Type

    ```
    currentSystem :: String
    ```
  */
  currentSystem = builtins.currentSystem;

  /**
    Seconds since 1970, fixed for one evaluation. Absent in pure evaluation.

    # Type

    ```
    currentTime :: Int
    ```
  */
  currentTime = builtins.currentTime;

  /**
    Evaluates `e1` and everything inside it, then returns `e2`.

    # Type

    ```
    deepSeq :: a -> b -> b
    ```
  */
  deepSeq = builtins.deepSeq;

  /**
    Describes one build. Attributes that Nix does not know become the builder's environment
    variables.

    # Type

    ```
    derivation :: AttrSet -> Derivation
    ```
  */
  derivation = attrs: builtins.derivation (build attrs);

  /**
    The primitive behind `derivation`: writes the `.drv` file and returns its path and the output
    paths.

    # Type

    ```
    derivationStrict :: AttrSet -> { [String] :: String }
    ```
  */
  derivationStrict = attrs: builtins.derivationStrict (build attrs);

  /**
    Everything before the last slash: a path for a path, otherwise a string.

    # Type

    ```
    dirOf :: (Path | String) -> (Path | String)
    ```
  */
  dirOf = builtins.dirOf;

  /**
    Divides `e1` by `e2`. Two integers give an integer, rounded towards zero.

    # Type

    ```
    div :: Number -> Number -> Number
    ```
  */
  div = builtins.div;

  /**
    Whether the list `xs` holds a value equal to `x`.

    # Type

    ```
    elem :: a -> [a] -> Bool
    ```
  */
  elem = builtins.elem;

  /**
    The element at index `n`, counting from 0. Fails outside the list.

    # Type

    ```
    elemAt :: [a] -> Int -> a
    ```
  */
  elemAt = builtins.elemAt;

  /**
    The Boolean for no.

    # Type

    ```
    false :: Bool
    ```
  */
  false = builtins.false;

  /**
    Copies a store path and its dependencies from a binary cache. Needs the `fetch-closure` feature.

    # Type

    ```
    fetchClosure :: AttrSet -> String
    ```
  */
  fetchClosure =
    {
      /** The URL of the binary cache. */
      fromStore,
      /** The store path to copy. */
      fromPath,
      /** The content-addressed path to rewrite it to. */
      toPath ? null,
      /** Whether to accept a path that is not content-addressed. */
      inputAddressed ? null,
      ...
    }@args:
    builtins.fetchClosure args;

  /**
    Copies a Git revision into the store, given a URL or a set. The result has `outPath` and `rev`.

    # Type

    ```
    fetchGit :: (String | AttrSet) -> AttrSet
    ```
  */
  fetchGit =
    {
      /** The repository's URL or local path. */
      url,
      /** The end of the store path's name. */
      name ? null,
      /** The commit. By default the newest of `ref`. */
      rev ? null,
      /** The branch or tag to fetch. `HEAD` by default. */
      ref ? null,
      /** The hash that the tree must have. */
      narHash ? null,
      /** Whether to fetch submodules too. */
      submodules ? null,
      /** Whether to leave out files marked `export-ignore` in `.gitattributes`. */
      exportIgnore ? null,
      /** Whether to fetch without history. */
      shallow ? null,
      /** Whether to fetch Git LFS files. */
      lfs ? null,
      /** Whether to fetch every ref, so that `rev` may be on any of them. */
      allRefs ? null,
      /** Whether the commit must be signed by a given key. */
      verifyCommit ? null,
      /** The key that must have signed the commit. */
      publicKey ? null,
      /** The kind of `publicKey`. `"ssh-ed25519"` by default. */
      keytype ? null,
      /** Several accepted keys, as `{ key, type }` sets. */
      publicKeys ? null,
      ...
    }@args:
    builtins.fetchGit args;

  /**
    Copies a Mercurial revision into the store, given a URL or a set.

    # Type

    ```
    fetchMercurial :: (String | AttrSet) -> AttrSet
    ```
  */
  fetchMercurial =
    {
      /** The repository's URL or local path. */
      url,
      /** A revision, branch or tag. */
      rev ? null,
      /** The end of the store path's name. */
      name ? null,
      ...
    }@args:
    builtins.fetchMercurial args;

  /**
    Downloads and unpacks an archive, given a URL or a set, and returns its store path.

    # Type

    ```
    fetchTarball :: (String | AttrSet) -> String
    ```
  */
  fetchTarball =
    {
      /** Where the archive is. */
      url,
      /** The hash of the unpacked tree. Pure evaluation needs it. */
      sha256 ? null,
      /** The end of the store path's name. */
      name ? null,
      ...
    }@args:
    builtins.fetchTarball args;

  /**
    Fetches a source described like a flake input. Needs the `fetch-tree` or `flakes` feature.

    # Type

    ```
    fetchTree :: (String | AttrSet) -> AttrSet
    ```
  */
  fetchTree =
    {
      /** The kind of source, such as `"github"`, `"git"`, `"tarball"` or `"path"`. */
      type,
      /** The hash that the tree must have. */
      narHash ? null,
      /** Where a repository, archive or file is. */
      url ? null,
      /** The repository's owner on a forge. */
      owner ? null,
      /** The repository's name on a forge. */
      repo ? null,
      /** A branch or tag. */
      ref ? null,
      /** A commit. */
      rev ? null,
      /** The folder, for the type `"path"`. */
      path ? null,
      ...
    }@input:
    builtins.fetchTree input;

  /**
    Downloads one file, given a URL or a set, and returns its store path.

    # Type

    ```
    fetchurl :: (String | AttrSet) -> String
    ```
  */
  fetchurl =
    {
      /** Where the file is. */
      url,
      /** The hash of the file. Pure evaluation needs it. */
      sha256 ? null,
      /** The end of the store path's name. */
      name ? null,
      ...
    }@arg:
    builtins.fetchurl arg;

  /**
    The elements for which `f` returns true.

    # Type

    ```
    filter :: (a -> Bool) -> [a] -> [a]
    ```
  */
  filter = builtins.filter;

  /**
    Copies the folder `e2` into the store, keeping the entries for which `e1 path type` is true.

    # Type

    ```
    filterSource :: (String -> String -> Bool) -> Path -> String
    ```
  */
  filterSource = builtins.filterSource;

  /**
    Looks a name up in a search path, as `<name>` does in `nixPath`.

    # Type

    ```
    findFile :: [{ prefix :: String; path :: String; }] -> String -> Path
    ```
  */
  findFile = builtins.findFile;

  /**
    Writes a flake reference given as a set in URL form. Needs the `flakes` feature.

    # Type

    ```
    flakeRefToString :: AttrSet -> String
    ```
  */
  flakeRefToString = builtins.flakeRefToString;

  /**
    Rounds down to an integer.

    # Type

    ```
    floor :: Number -> Int
    ```
  */
  floor = builtins.floor;

  /**
    Combines the elements from the left with `op accumulator element`, starting at `nul` and
    evaluating each step.

    # Type

    ```
    foldl' :: (b -> a -> b) -> b -> [a] -> b
    ```
  */
  foldl' = builtins.foldl';

  /**
    Parses a string of JSON.

    # Type

    ```
    fromJSON :: String -> Any
    ```
  */
  fromJSON = builtins.fromJSON;

  /**
    Parses a string of TOML.

    # Type

    ```
    fromTOML :: String -> AttrSet
    ```
  */
  fromTOML = builtins.fromTOML;

  /**
    The names in a function's set pattern, each mapped to whether it has a default.

    # Type

    ```
    functionArgs :: (a -> b) -> { [String] :: Bool }
    ```
  */
  functionArgs = builtins.functionArgs;

  /**
    A list of `generator 0`, `generator 1` and so on, with `length` elements.

    # Type

    ```
    genList :: (Int -> a) -> Int -> [a]
    ```
  */
  genList = builtins.genList;

  /**
    Everything that can be reached from some starting items, with each `key` visited once.

    # Type

    ```
    genericClosure :: AttrSet -> [AttrSet]
    ```
  */
  genericClosure =
    {
      /** The first items: a list of sets, each with a `key`. */
      startSet,
      /** A function from an item to the list of items that it leads to. */
      operator,
      ...
    }@attrset:
    builtins.genericClosure attrset;

  /**
    The attribute named `s`, like `set.${s}`. Fails if it is missing.

    # Type

    ```
    getAttr :: String -> { [String] :: a } -> a
    ```
  */
  getAttr = builtins.getAttr;

  /**
    The store paths that a string depends on.

    # Type

    ```
    getContext :: String -> { [String] :: AttrSet }
    ```
  */
  getContext = builtins.getContext;

  /**
    An environment variable's value. Empty if it is unset, and in pure evaluation.

    # Type

    ```
    getEnv :: String -> String
    ```
  */
  getEnv = builtins.getEnv;

  /**
    Fetches the flake that a reference names and returns its outputs. Needs the `flakes` feature.

    # Type

    ```
    getFlake :: String -> AttrSet
    ```
  */
  getFlake = builtins.getFlake;

  /**
    Sorts the elements into a set of lists, under the name that `f` gives each.

    # Type

    ```
    groupBy :: (a -> String) -> [a] -> { [String] :: [a] }
    ```
  */
  groupBy = builtins.groupBy;

  /**
    Whether the set has an attribute named `s`, like `set ? ${s}`.

    # Type

    ```
    hasAttr :: String -> AttrSet -> Bool
    ```
  */
  hasAttr = builtins.hasAttr;

  /**
    Whether a string depends on any store path.

    # Type

    ```
    hasContext :: String -> Bool
    ```
  */
  hasContext = builtins.hasContext;

  /**
    A file's hash in hexadecimal. `type` is `"md5"`, `"sha1"`, `"sha256"` or `"sha512"`.

    # Type

    ```
    hashFile :: String -> Path -> String
    ```
  */
  hashFile = builtins.hashFile;

  /**
    A string's hash in hexadecimal. `type` is `"md5"`, `"sha1"`, `"sha256"` or `"sha512"`.

    # Type

    ```
    hashString :: String -> String -> String
    ```
  */
  hashString = builtins.hashString;

  /**
    The first element. Fails on an empty list.

    # Type

    ```
    head :: [a] -> a
    ```
  */
  head = builtins.head;

  /**
    The value of a Nix file, or of a folder's `default.nix`.

    # Type

    ```
    import :: Path -> Any
    ```
  */
  import = builtins.import;

  /**
    The attributes of `e2` whose names are also in `e1`.

    # Type

    ```
    intersectAttrs :: AttrSet -> { [String] :: a } -> { [String] :: a }
    ```
  */
  intersectAttrs = builtins.intersectAttrs;

  /**
    Whether a value is an attribute set.

    # Type

    ```
    isAttrs :: Any -> Bool
    ```
  */
  isAttrs = builtins.isAttrs;

  /**
    Whether a value is `true` or `false`.

    # Type

    ```
    isBool :: Any -> Bool
    ```
  */
  isBool = builtins.isBool;

  /**
    Whether a value is a floating-point number.

    # Type

    ```
    isFloat :: Any -> Bool
    ```
  */
  isFloat = builtins.isFloat;

  /**
    Whether a value is a function. A set with `__functor` does not count.

    # Type

    ```
    isFunction :: Any -> Bool
    ```
  */
  isFunction = builtins.isFunction;

  /**
    Whether a value is an integer.

    # Type

    ```
    isInt :: Any -> Bool
    ```
  */
  isInt = builtins.isInt;

  /**
    Whether a value is a list.

    # Type

    ```
    isList :: Any -> Bool
    ```
  */
  isList = builtins.isList;

  /**
    Whether a value is `null`, like `e == null`.

    # Type

    ```
    isNull :: Any -> Bool
    ```
  */
  isNull = builtins.isNull;

  /**
    Whether a value is a path. A string that spells one does not count.

    # Type

    ```
    isPath :: Any -> Bool
    ```
  */
  isPath = builtins.isPath;

  /**
    Whether a value is a string.

    # Type

    ```
    isString :: Any -> Bool
    ```
  */
  isString = builtins.isString;

  /**
    The revision of the Nix language that this Nix implements.

    # Type

    ```
    langVersion :: Int
    ```
  */
  langVersion = builtins.langVersion;

  /**
    The number of elements in a list.

    # Type

    ```
    length :: [a] -> Int
    ```
  */
  length = builtins.length;

  /**
    Whether `e1 < e2`.

    # Type

    ```
    lessThan :: a -> a -> Bool
    ```
  */
  lessThan = builtins.lessThan;

  /**
    Builds a set from a list of `{ name, value }` sets. The first of a repeated name wins.

    # Type

    ```
    listToAttrs :: [{ name :: String; value :: a; }] -> { [String] :: a }
    ```
  */
  listToAttrs = builtins.listToAttrs;

  /**
    Calls `f` on each element and returns the results.

    # Type

    ```
    map :: (a -> b) -> [a] -> [b]
    ```
  */
  map = builtins.map;

  /**
    Replaces each value in a set by `f name value`.

    # Type

    ```
    mapAttrs :: (String -> a -> b) -> { [String] :: a } -> { [String] :: b }
    ```
  */
  mapAttrs = builtins.mapAttrs;

  /**
    The list of captured groups if a POSIX extended regex matches the whole string, otherwise
    `null`.

    # Type

    ```
    match :: String -> String -> ([String | Null] | Null)
    ```
  */
  match = builtins.match;

  /**
    The product of two numbers.

    # Type

    ```
    mul :: Number -> Number -> Number
    ```
  */
  mul = builtins.mul;

  /**
    The search path behind `<name>`, as a list of `{ prefix, path }` sets.

    # Type

    ```
    nixPath :: [{ prefix :: String; path :: String; }]
    ```
  */
  nixPath = builtins.nixPath;

  /**
    The version of the Nix that is evaluating.

    # Type

    ```
    nixVersion :: String
    ```
  */
  nixVersion = builtins.nixVersion;

  /**
    The value that stands for nothing.

    # Type

    ```
    null :: Null
    ```
  */
  null = builtins.null;

  /**
    Refers to an output of a derivation that may itself be unbuilt. Needs the `dynamic-derivations`
    feature.

    # Type

    ```
    outputOf :: String -> String -> String
    ```
  */
  outputOf = builtins.outputOf;

  /**
    Splits a string such as `"hello-2.12"` into `{ name, version }`.

    # Type

    ```
    parseDrvName :: String -> { name :: String; version :: String; }
    ```
  */
  parseDrvName = builtins.parseDrvName;

  /**
    Reads a flake reference in URL form into a set. Needs the `flakes` feature.

    # Type

    ```
    parseFlakeRef :: String -> AttrSet
    ```
  */
  parseFlakeRef = builtins.parseFlakeRef;

  /**
    Splits a list into `right`, the elements for which `pred` holds, and `wrong`, the rest.

    # Type

    ```
    partition :: (a -> Bool) -> [a] -> { right :: [a]; wrong :: [a]; }
    ```
  */
  partition = builtins.partition;

  /**
    Copies a path into the store, with a choice of name, filter and expected hash.

    # Type

    ```
    path :: AttrSet -> String
    ```
  */
  path =
    {
      /** The file or folder to copy. */
      path,
      /** The end of the store path's name. */
      name ? null,
      /** A function of an entry's path and type that says whether to keep it. */
      filter ? null,
      /** Whether to hash a whole tree (the default) or one flat file. */
      recursive ? null,
      /** The hash that the copy must have. */
      sha256 ? null,
      ...
    }@args:
    builtins.path args;

  /**
    Whether something exists at a path during evaluation.

    # Type

    ```
    pathExists :: Path -> Bool
    ```
  */
  pathExists = builtins.pathExists;

  /**
    A marker for an output's path, which Nix replaces when the derivation builds.

    # Type

    ```
    placeholder :: String -> String
    ```
  */
  placeholder = builtins.placeholder;

  /**
    A folder's entries, each mapped to `"regular"`, `"directory"`, `"symlink"` or `"unknown"`.

    # Type

    ```
    readDir :: Path -> { [String] :: String }
    ```
  */
  readDir = builtins.readDir;

  /**
    The content of a file.

    # Type

    ```
    readFile :: Path -> String
    ```
  */
  readFile = builtins.readFile;

  /**
    What is at a path: `"regular"`, `"directory"`, `"symlink"` or `"unknown"`.

    # Type

    ```
    readFileType :: Path -> String
    ```
  */
  readFileType = builtins.readFileType;

  /**
    A set without the listed names. Names that it lacks are ignored.

    # Type

    ```
    removeAttrs :: { [String] :: a } -> [String] -> { [String] :: a }
    ```
  */
  removeAttrs = builtins.removeAttrs;

  /**
    Replaces each string of the list `from` in `s` by the one at the same index of `to`.

    # Type

    ```
    replaceStrings :: [String] -> [String] -> String -> String
    ```
  */
  replaceStrings = builtins.replaceStrings;

  /**
    Like `import`, with the attributes of `scope` as extra variables in the file.

    # Type

    ```
    scopedImport :: AttrSet -> Path -> Any
    ```
  */
  scopedImport = builtins.scopedImport;

  /**
    Evaluates `e1`, but not what is inside it, then returns `e2`.

    # Type

    ```
    seq :: a -> b -> b
    ```
  */
  seq = builtins.seq;

  /**
    Sorts a list, keeping ties in order. `comparator a b` is true when `a` goes first.

    # Type

    ```
    sort :: (a -> a -> Bool) -> [a] -> [a]
    ```
  */
  sort = builtins.sort;

  /**
    Cuts a string at each match of a POSIX extended regex. Between the pieces stand lists of the
    captured groups.

    # Type

    ```
    split :: String -> String -> [String | [String | Null]]
    ```
  */
  split = builtins.split;

  /**
    The components of a version, as `compareVersions` sees them.

    # Type

    ```
    splitVersion :: String -> [String]
    ```
  */
  splitVersion = builtins.splitVersion;

  /**
    Where the store is, usually `"/nix/store"`.

    # Type

    ```
    storeDir :: String
    ```
  */
  storeDir = builtins.storeDir;

  /**
    Depends on a path that is already in the store, without copying it. Fails in pure evaluation.

    # Type

    ```
    storePath :: (Path | String) -> String
    ```
  */
  storePath = builtins.storePath;

  /**
    The length of a string in bytes.

    # Type

    ```
    stringLength :: String -> Int
    ```
  */
  stringLength = builtins.stringLength;

  /**
    Subtracts `e2` from `e1`.

    # Type

    ```
    sub :: Number -> Number -> Number
    ```
  */
  sub = builtins.sub;

  /**
    Up to `len` bytes of `s` from offset `start`. A `len` of -1 takes the rest.

    # Type

    ```
    substring :: Int -> Int -> String -> String
    ```
  */
  substring = builtins.substring;

  /**
    A copy of a list without its first element. Fails on an empty list.

    # Type

    ```
    tail :: [a] -> [a]
    ```
  */
  tail = builtins.tail;

  /**
    Fails with the message `s`. `tryEval` can catch it.

    # Type

    ```
    throw :: String -> a
    ```
  */
  throw = builtins.throw;

  /**
    Writes a string to a file in the store and returns its path.

    # Type

    ```
    toFile :: String -> String -> String
    ```
  */
  toFile = builtins.toFile;

  /**
    Writes a value as JSON. A derivation becomes its output path.

    # Type

    ```
    toJSON :: Any -> String
    ```
  */
  toJSON = builtins.toJSON;

  /**
    Deprecated: tidies an absolute path in a string. `/. + s` gives a real path.

    # Type

    ```
    toPath :: String -> String
    ```
  */
  toPath = builtins.toPath;

  /**
    Turns a value into a string. A list is joined by spaces, `true` is `"1"`, and `false` and `null`
    are empty.

    # Type

    ```
    toString :: Any -> String
    ```
  */
  toString = builtins.toString;

  /**
    Writes a value as XML.

    # Type

    ```
    toXML :: Any -> String
    ```
  */
  toXML = builtins.toXML;

  /**
    Prints `e1` to standard error, then returns `e2`.

    # Type

    ```
    trace :: a -> b -> b
    ```
  */
  trace = builtins.trace;

  /**
    Returns `e2`, after printing `e1` if Nix runs with `--trace-verbose`.

    # Type

    ```
    traceVerbose :: a -> b -> b
    ```
  */
  traceVerbose = builtins.traceVerbose;

  /**
    The Boolean for yes.

    # Type

    ```
    true :: Bool
    ```
  */
  true = builtins.true;

  /**
    Evaluates `e` shallowly to `{ success, value }`, catching `throw` and failed assertions only.

    # Type

    ```
    tryEval :: a -> { success :: Bool; value :: a | Bool; }
    ```
  */
  tryEval = builtins.tryEval;

  /**
    The name of a value's type, such as `"int"`, `"set"` or `"lambda"`.

    # Type

    ```
    typeOf :: Any -> String
    ```
  */
  typeOf = builtins.typeOf;

  /**
    Makes a string depend on a `.drv` file alone, no longer on its outputs.

    # Type

    ```
    unsafeDiscardOutputDependency :: String -> String
    ```
  */
  unsafeDiscardOutputDependency = builtins.unsafeDiscardOutputDependency;

  /**
    The same text without its dependencies on store paths.

    # Type

    ```
    unsafeDiscardStringContext :: String -> String
    ```
  */
  unsafeDiscardStringContext = builtins.unsafeDiscardStringContext;

  /**
    Where the attribute named `s` is defined, as `{ file, line, column }`, or `null`.

    # Type

    ```
    unsafeGetAttrPos :: String -> AttrSet -> ({ file :: String; line :: Int; column :: Int; } | Null)
    ```
  */
  unsafeGetAttrPos = builtins.unsafeGetAttrPos;

  /**
    Prints the string `e1` as a warning, then returns `e2`.

    # Type

    ```
    warn :: String -> a -> a
    ```
  */
  warn = builtins.warn;

  /**
    Merges a list of sets: each name gets `f name values`, with the values from every set that has
    it.

    # Type

    ```
    zipAttrsWith :: (String -> [a] -> b) -> [{ [String] :: a }] -> { [String] :: b }
    ```
  */
  zipAttrsWith = builtins.zipAttrsWith;
}
