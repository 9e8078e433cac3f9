export interface BuiltinEntry {
  /** Named as in Nix's manual. A constant has none. */
  parameters: readonly string[];
  /** `any` includes functions. */
  result: "any" | "set" | "list" | "string" | "bool" | "number" | "path";
}

/** Each builtin with its parameters, by what it gives. Their texts are in notes/builtins.nix. */
const USAGES: readonly (readonly [BuiltinEntry["result"], string])[] = [
  [
    "any",
    `abort s, addErrorContext context value, break v, deepSeq e1 e2, dirOf s, elemAt xs n,
    foldl' op nul list, fromJSON e, getAttr s set, head list, import path, match regex str, null,
    scopedImport scope path, seq e1 e2, throw s, trace e1 e2, traceVerbose e1 e2,
    unsafeGetAttrPos s set, warn e1 e2`,
  ],
  [
    "set",
    `builtins, derivation attrs, derivationStrict attrs, fetchGit args, fetchMercurial args,
    fetchTree input, fromTOML e, functionArgs f, getContext s, getFlake args, groupBy f list,
    intersectAttrs e1 e2, listToAttrs e, mapAttrs f attrset, parseDrvName s, parseFlakeRef flake-ref,
    partition pred list, readDir path, removeAttrs set list, tryEval e, zipAttrsWith f list`,
  ],
  [
    "list",
    `attrNames set, attrValues set, catAttrs attr list, concatLists lists, concatMap f list,
    filter f list, genList generator length, genericClosure attrset, map f list, nixPath,
    sort comparator list, split regex str, splitVersion s, tail list`,
  ],
  [
    "string",
    `addDrvOutputDependencies s, appendContext s context, baseNameOf x, concatStringsSep separator list,
    convertHash args, currentSystem, fetchClosure args, fetchTarball args, fetchurl arg,
    filterSource e1 e2, flakeRefToString attrs, getEnv s, hashFile type p, hashString type s,
    nixVersion, outputOf derivation-reference output-name, path args, placeholder output, readFile path,
    readFileType p, replaceStrings from to s, storeDir, storePath path, substring start len s,
    toFile name s, toJSON e, toPath s, toString e, toXML e, typeOf e, unsafeDiscardOutputDependency s,
    unsafeDiscardStringContext s`,
  ],
  [
    "bool",
    `all pred list, any pred list, elem x xs, false, hasAttr s set, hasContext s, isAttrs e, isBool e,
    isFloat e, isFunction e, isInt e, isList e, isNull e, isPath e, isString e, lessThan e1 e2,
    pathExists path, true`,
  ],
  [
    "number",
    `add e1 e2, bitAnd e1 e2, bitOr e1 e2, bitXor e1 e2, ceil number, compareVersions s1 s2, currentTime,
    div e1 e2, floor number, langVersion, length e, mul e1 e2, stringLength e, sub e1 e2`,
  ],
  ["path", `findFile search-path lookup-path`],
];

export const BUILTINS: ReadonlyMap<string, BuiltinEntry> = new Map(
  USAGES.flatMap(([result, usages]) =>
    usages.split(/,\s+/).map((usage) => {
      const [name = "", ...parameters] = usage.split(" ");
      return [name, { parameters, result }] as const;
    }),
  ),
);

/** The names in scope without `builtins.`. Nix also binds each other builtin with `__` before its name. */
export const GLOBAL_BUILTINS: ReadonlySet<string> = new Set(
  `abort baseNameOf break builtins derivation derivationStrict dirOf false fetchGit fetchMercurial
   fetchTarball fetchTree fromTOML import isNull map null placeholder removeAttrs scopedImport throw
   toString true`.split(/\s+/),
);
