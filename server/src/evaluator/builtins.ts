import { BUILTIN_ATTRIBUTES, type BuiltinAttribute } from "./builtin-attributes";

export interface BuiltinEntry {
  /** Named as in Nix's manual. A constant has none. */
  parameters: readonly string[];
  summary: string;
  /** `any` includes functions. */
  result: "any" | "set" | "list" | "string" | "bool" | "number" | "path";
  /** The best-known attributes of the set that it takes. Nix may accept others. */
  attributes?: readonly BuiltinAttribute[];
}

type Row = readonly [usage: string, result: BuiltinEntry["result"], summary: string];

// prettier-ignore
const ROWS: readonly Row[] = [
  ["abort s", "any", "Stops evaluation with the message `s`. `tryEval` cannot catch it."],
  ["add e1 e2", "number", "The sum of two numbers."],
  ["addDrvOutputDependencies s", "string", "Makes a string that refers to a `.drv` file depend on the outputs of its whole closure."],
  ["addErrorContext context value", "any", "Returns `value`. If evaluating it fails, `context` appears in the stack trace."],
  ["all pred list", "bool", "Whether `pred` holds for every element. True for an empty list."],
  ["any pred list", "bool", "Whether `pred` holds for at least one element."],
  ["appendContext s context", "string", "Adds store dependencies, in the form that `getContext` gives, to a string."],
  ["attrNames set", "list", "The names in a set, sorted."],
  ["attrValues set", "list", "The values in a set, in the order of their sorted names."],
  ["baseNameOf x", "string", "The last component of a path or string."],
  ["bitAnd e1 e2", "number", "The bits that are set in both integers."],
  ["bitOr e1 e2", "number", "The bits that are set in either integer."],
  ["bitXor e1 e2", "number", "The bits that are set in exactly one of two integers."],
  ["break v", "any", "Returns `v`, after pausing in the debugger if Nix runs with `--debugger`."],
  ["builtins", "set", "The set of all built-in functions and constants."],
  ["catAttrs attr list", "list", "The attribute named `attr` of each set in a list, skipping sets without it."],
  ["ceil number", "number", "Rounds up to an integer."],
  ["compareVersions s1 s2", "number", "Orders two versions: -1 if `s1` is older, 0 if they are equal, 1 if it is newer."],
  ["concatLists lists", "list", "Joins a list of lists into one list."],
  ["concatMap f list", "list", "Calls `f` on each element and joins the lists that it returns."],
  ["concatStringsSep separator list", "string", "Joins strings, with `separator` between neighbours."],
  ["convertHash args", "string", "Rewrites a hash in another encoding."],
  ["currentSystem", "string", "The platform that Nix evaluates for, such as `\"x86_64-linux\"`. Absent in pure evaluation."],
  ["currentTime", "number", "Seconds since 1970, fixed for one evaluation. Absent in pure evaluation."],
  ["deepSeq e1 e2", "any", "Evaluates `e1` and everything inside it, then returns `e2`."],
  ["derivation attrs", "set", "Describes one build. Attributes that Nix does not know become the builder's environment variables."],
  ["derivationStrict attrs", "set", "The primitive behind `derivation`: writes the `.drv` file and returns its path and the output paths."],
  ["dirOf s", "any", "Everything before the last slash: a path for a path, otherwise a string."],
  ["div e1 e2", "number", "Divides `e1` by `e2`. Two integers give an integer, rounded towards zero."],
  ["elem x xs", "bool", "Whether the list `xs` holds a value equal to `x`."],
  ["elemAt xs n", "any", "The element at index `n`, counting from 0. Fails outside the list."],
  ["false", "bool", "The Boolean for no."],
  ["fetchClosure args", "string", "Copies a store path and its dependencies from a binary cache. Needs the `fetch-closure` feature."],
  ["fetchGit args", "set", "Copies a Git revision into the store, given a URL or a set. The result has `outPath` and `rev`."],
  ["fetchMercurial args", "set", "Copies a Mercurial revision into the store, given a URL or a set."],
  ["fetchTarball args", "string", "Downloads and unpacks an archive, given a URL or a set, and returns its store path."],
  ["fetchTree input", "set", "Fetches a source described like a flake input. Needs the `fetch-tree` or `flakes` feature."],
  ["fetchurl arg", "string", "Downloads one file, given a URL or a set, and returns its store path."],
  ["filter f list", "list", "The elements for which `f` returns true."],
  ["filterSource e1 e2", "string", "Copies the folder `e2` into the store, keeping the entries for which `e1 path type` is true."],
  ["findFile search-path lookup-path", "path", "Looks a name up in a search path, as `<name>` does in `nixPath`."],
  ["flakeRefToString attrs", "string", "Writes a flake reference given as a set in URL form. Needs the `flakes` feature."],
  ["floor number", "number", "Rounds down to an integer."],
  ["foldl' op nul list", "any", "Combines the elements from the left with `op accumulator element`, starting at `nul` and evaluating each step."],
  ["fromJSON e", "any", "Parses a string of JSON."],
  ["fromTOML e", "set", "Parses a string of TOML."],
  ["functionArgs f", "set", "The names in a function's set pattern, each mapped to whether it has a default."],
  ["genList generator length", "list", "A list of `generator 0`, `generator 1` and so on, with `length` elements."],
  ["genericClosure attrset", "list", "Everything that can be reached from some starting items, with each `key` visited once."],
  ["getAttr s set", "any", "The attribute named `s`, like `set.${s}`. Fails if it is missing."],
  ["getContext s", "set", "The store paths that a string depends on."],
  ["getEnv s", "string", "An environment variable's value. Empty if it is unset, and in pure evaluation."],
  ["getFlake args", "set", "Fetches the flake that a reference names and returns its outputs. Needs the `flakes` feature."],
  ["groupBy f list", "set", "Sorts the elements into a set of lists, under the name that `f` gives each."],
  ["hasAttr s set", "bool", "Whether the set has an attribute named `s`, like `set ? ${s}`."],
  ["hasContext s", "bool", "Whether a string depends on any store path."],
  ["hashFile type p", "string", "A file's hash in hexadecimal. `type` is `\"md5\"`, `\"sha1\"`, `\"sha256\"` or `\"sha512\"`."],
  ["hashString type s", "string", "A string's hash in hexadecimal. `type` is `\"md5\"`, `\"sha1\"`, `\"sha256\"` or `\"sha512\"`."],
  ["head list", "any", "The first element. Fails on an empty list."],
  ["import path", "any", "The value of a Nix file, or of a folder's `default.nix`."],
  ["intersectAttrs e1 e2", "set", "The attributes of `e2` whose names are also in `e1`."],
  ["isAttrs e", "bool", "Whether a value is an attribute set."],
  ["isBool e", "bool", "Whether a value is `true` or `false`."],
  ["isFloat e", "bool", "Whether a value is a floating-point number."],
  ["isFunction e", "bool", "Whether a value is a function. A set with `__functor` does not count."],
  ["isInt e", "bool", "Whether a value is an integer."],
  ["isList e", "bool", "Whether a value is a list."],
  ["isNull e", "bool", "Whether a value is `null`, like `e == null`."],
  ["isPath e", "bool", "Whether a value is a path. A string that spells one does not count."],
  ["isString e", "bool", "Whether a value is a string."],
  ["langVersion", "number", "The revision of the Nix language that this Nix implements."],
  ["length e", "number", "The number of elements in a list."],
  ["lessThan e1 e2", "bool", "Whether `e1 < e2`."],
  ["listToAttrs e", "set", "Builds a set from a list of `{ name, value }` sets. The first of a repeated name wins."],
  ["map f list", "list", "Calls `f` on each element and returns the results."],
  ["mapAttrs f attrset", "set", "Replaces each value in a set by `f name value`."],
  ["match regex str", "any", "The list of captured groups if a POSIX extended regex matches the whole string, otherwise `null`."],
  ["mul e1 e2", "number", "The product of two numbers."],
  ["nixPath", "list", "The search path behind `<name>`, as a list of `{ prefix, path }` sets."],
  ["nixVersion", "string", "The version of the Nix that is evaluating."],
  ["null", "any", "The value that stands for nothing."],
  ["outputOf derivation-reference output-name", "string", "Refers to an output of a derivation that may itself be unbuilt. Needs the `dynamic-derivations` feature."],
  ["parseDrvName s", "set", "Splits a string such as `\"hello-2.12\"` into `{ name, version }`."],
  ["parseFlakeRef flake-ref", "set", "Reads a flake reference in URL form into a set. Needs the `flakes` feature."],
  ["partition pred list", "set", "Splits a list into `right`, the elements for which `pred` holds, and `wrong`, the rest."],
  ["path args", "string", "Copies a path into the store, with a choice of name, filter and expected hash."],
  ["pathExists path", "bool", "Whether something exists at a path during evaluation."],
  ["placeholder output", "string", "A stand-in for an output's path, which Nix replaces when the derivation builds."],
  ["readDir path", "set", "A folder's entries, each mapped to `\"regular\"`, `\"directory\"`, `\"symlink\"` or `\"unknown\"`."],
  ["readFile path", "string", "The content of a file."],
  ["readFileType p", "string", "What is at a path: `\"regular\"`, `\"directory\"`, `\"symlink\"` or `\"unknown\"`."],
  ["removeAttrs set list", "set", "A set without the listed names. Names that it lacks are ignored."],
  ["replaceStrings from to s", "string", "Replaces each string of the list `from` in `s` by the one at the same index of `to`."],
  ["scopedImport scope path", "any", "Like `import`, with the attributes of `scope` as extra variables in the file."],
  ["seq e1 e2", "any", "Evaluates `e1`, but not what is inside it, then returns `e2`."],
  ["sort comparator list", "list", "Sorts a list, keeping ties in order. `comparator a b` is true when `a` goes first."],
  ["split regex str", "list", "Cuts a string at each match of a POSIX extended regex. Between the pieces stand lists of the captured groups."],
  ["splitVersion s", "list", "The components of a version, as `compareVersions` sees them."],
  ["storeDir", "string", "Where the store is, usually `\"/nix/store\"`."],
  ["storePath path", "string", "Depends on a path that is already in the store, without copying it. Fails in pure evaluation."],
  ["stringLength e", "number", "The length of a string in bytes."],
  ["sub e1 e2", "number", "Subtracts `e2` from `e1`."],
  ["substring start len s", "string", "Up to `len` bytes of `s` from offset `start`. A `len` of -1 takes the rest."],
  ["tail list", "list", "A copy of a list without its first element. Fails on an empty list."],
  ["throw s", "any", "Fails with the message `s`. `tryEval` can catch it."],
  ["toFile name s", "string", "Writes a string to a file in the store and returns its path."],
  ["toJSON e", "string", "Writes a value as JSON. A derivation becomes its output path."],
  ["toPath s", "string", "Deprecated: tidies an absolute path in a string. `/. + s` gives a real path."],
  ["toString e", "string", "Turns a value into a string. A list is joined by spaces, `true` is `\"1\"`, and `false` and `null` are empty."],
  ["toXML e", "string", "Writes a value as XML."],
  ["trace e1 e2", "any", "Prints `e1` to standard error, then returns `e2`."],
  ["traceVerbose e1 e2", "any", "Returns `e2`, after printing `e1` if Nix runs with `--trace-verbose`."],
  ["true", "bool", "The Boolean for yes."],
  ["tryEval e", "set", "Evaluates `e` shallowly to `{ success, value }`, catching `throw` and failed assertions only."],
  ["typeOf e", "string", "The name of a value's type, such as `\"int\"`, `\"set\"` or `\"lambda\"`."],
  ["unsafeDiscardOutputDependency s", "string", "Makes a string depend on a `.drv` file alone, no longer on its outputs."],
  ["unsafeDiscardStringContext s", "string", "The same text without its dependencies on store paths."],
  ["unsafeGetAttrPos s set", "any", "Where the attribute named `s` is defined, as `{ file, line, column }`, or `null`."],
  ["warn e1 e2", "any", "Prints the string `e1` as a warning, then returns `e2`."],
  ["zipAttrsWith f list", "set", "Merges a list of sets: each name gets `f name values`, with the values from every set that has it."],
];

/** Every member of `builtins`, so that hover and signature help work without Nix. */
export const BUILTINS: ReadonlyMap<string, BuiltinEntry> = new Map(ROWS.map(toEntry));

/** The names in scope without `builtins.`. Nix also binds each other builtin with `__` before its name. */
export const GLOBAL_BUILTINS: ReadonlySet<string> = new Set(
  `abort baseNameOf break builtins derivation derivationStrict dirOf false fetchGit fetchMercurial
   fetchTarball fetchTree fromTOML import isNull map null placeholder removeAttrs scopedImport throw
   toString true`.split(/\s+/),
);

function toEntry([usage, result, summary]: Row): [string, BuiltinEntry] {
  const [name = "", ...parameters] = usage.split(" ");
  const attributes = BUILTIN_ATTRIBUTES.get(name);
  return [name, { parameters, summary, result, ...(attributes && { attributes }) }];
}
