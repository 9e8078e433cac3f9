import { join, sep } from "node:path";

/** Where the small lib is taken to lie. */
export const SMALL_NIXPKGS = join(sep, "<small nixpkgs>");
export const SMALL_LIB_PATH = join(SMALL_NIXPKGS, "lib", "default.nix");

/**
 * The functions of lib that give a library its shape, for a machine without nixpkgs. Only our evaluator
 * reads this. The import leads nowhere, so any other name of lib is unknown rather than missing.
 */
export const SMALL_LIB = `
let
  shaping = rec {
    inherit (builtins) attrNames attrValues concatMap concatLists elem filter foldl' functionArgs hasAttr
      intersectAttrs isAttrs isFunction listToAttrs map mapAttrs pathExists readDir removeAttrs;
    id = value: value;
    const = value: _: value;
    flip = f: a: b: f b a;
    pipe = foldl' (value: step: step value);
    warn = builtins.warn;
    warnIf = _: _: value: value;
    assertMsg = _: _: true;
    throwIf = _: _: value: value;
    throwIfNot = throwIf;

    fix = make: let self = make self; in self;
    fix' = fix;
    extends = overlay: make: final: let prev = make final; in prev // overlay final prev;
    composeExtensions = one: other: final: prev:
      let added = one final prev; in added // other final (prev // added);
    composeManyExtensions = foldl' composeExtensions (_: _: { });
    makeExtensible = make: fix (self: make self // { extend = overlay: makeExtensible (extends overlay make); });
    makeOverridable = f: arguments: f arguments;
    callPackageWith = offered: file: arguments:
      let f = if isFunction file then file else import file;
      in f (intersectAttrs (functionArgs f) offered // arguments);
    makeScope = _: make:
      fix (self: make self // { callPackage = callPackageWith ({ inherit lib; } // self); });

    foldl = foldl';
    foldr = f: start: list:
      if list == [ ] then start else f (builtins.head list) (foldr f start (builtins.tail list));
    hasSuffix = end: text: replaceEnd end text != text;
    removeSuffix = replaceEnd;
    mergeAttrs = one: other: one // other;
    mergeAttrsList = foldl' mergeAttrs { };
    recursiveUpdate = one: other:
      one // mapAttrs (name: value:
        if one ? \${name} && isAttrs value && isAttrs one.\${name} then recursiveUpdate one.\${name} value else value
      ) other;
    optionalAttrs = condition: set: if condition then set else { };
    nameValuePair = name: value: { inherit name value; };
    genAttrs = names: make: listToAttrs (map (name: nameValuePair name (make name)) names);
    mapAttrsToList = f: set: map (name: f name set.\${name}) (attrNames set);
    mapAttrs' = f: set: listToAttrs (mapAttrsToList f set);
    concatMapAttrs = f: set: mergeAttrsList (mapAttrsToList f set);
    filterAttrs = keeps: set: removeAttrs set (filter (name: !keeps name set.\${name}) (attrNames set));
  };
  replaceEnd = end: text:
    let kept = builtins.stringLength text - builtins.stringLength end;
    in if kept >= 0 && builtins.substring kept (builtins.stringLength end) text == end
      then builtins.substring 0 kept text else text;
  open = import ./unknown.nix // shaping;
  lib = open // { fixedPoints = open; attrsets = open; trivial = open; customisation = open; lists = open; };
in
lib
`;
