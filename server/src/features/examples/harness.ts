import { LEFT_OUT } from "../../doc/examples/left-out";
import { nixString } from "../../text/nix-names";
import { HELPERS, nixPath } from "./relocate";

/** The attribute that holds a scope's layers; `callPackage` and the like may add others. */
export const LAYERS = "__nixDocLayers";

export const NO_LIB = "it needs lib, and no nixpkgs was found";

/** One example, as files that hold its scope and its code. */
export interface ExampleRun {
  readonly scopeFile: string;
  readonly exampleFile: string;
  readonly expectsError: boolean;
  /** False only where any error will do. */
  readonly needsMessage: boolean;
  /** Catching a `throw` saves starting Nix again, but loses the message. */
  readonly catches: boolean;
  /** Has the top of `lib` win over the scope, for every name but this one. */
  readonly prefersLibExcept?: string;
}

export interface HarnessPaths {
  /** The real path of nixpkgs' `lib`. */
  readonly lib: string | undefined;
  /** For each folder that we name through a symbolic link, its real path. */
  readonly realFolders: ReadonlyMap<string, string>;
  /** Copies of unsaved buffers, by the real path of their files. */
  readonly copies: ReadonlyMap<string, string>;
}

/** Code that ends the example as a skip, if it is ever needed. */
export function lacks(reason: string): string {
  return `(${HELPERS}.lacks ${nixString(reason)})`;
}

/**
 * The Nix program that checks examples in order. It reports through traces, which arrive at once,
 * so all that was found before an error, a crash or a loop is kept. Each opens with the argument `tag`,
 * which is in no file that an example could read, so an example's own traces are never taken for one.
 */
export function harnessFor(jobs: readonly ExampleRun[], { lib, realFolders, copies }: HarnessPaths): string {
  const entry = (name: string, value: string): string => `${nixString(name)} = ${value};`;
  const scopes = [...new Set(jobs.map(({ scopeFile }) => scopeFile))];
  const checks = jobs.map(({ scopeFile, exampleFile, expectsError, catches, prefersLibExcept: own }) => {
    const layers = `scopes.${nixString(scopeFile)}`;
    const ordered = own === undefined ? layers : `(libFirst ${nixString(own)} ${layers})`;
    return `(check ${ordered} ${nixPath(exampleFile)} ${expectsError} ${catches})`;
  });
  const links = [...realFolders].map(
    ([named, real]) =>
      `{ ${entry("named", nixString(`${named}/`))} ${entry("real", nixString(`${real}/`))} }`,
  );
  return `{ tag }: with builtins; let
  links = [ ${links.join(" ")} ];
  libFolder = ${lib === undefined ? "null" : nixPath(lib)};
  copies = { ${[...copies].map(([path, copy]) => entry(path, nixPath(copy))).join(" ")} };
  scopes = { ${scopes.map((path) => entry(path, `(load ${nixPath(path)}).${LAYERS}`)).join("\n")} };
  ${PATHS}${LOADING}${COMPARING}${SHOWING}${CHECKING}
in say "builtins" (toString (attrNames builtins)) (foldl' (_: done: done) null [
  ${checks.join("\n  ")}
])
`;
}

// Newer Nix checks each hop of a symbolic link against the allowed folders, so it gets real paths only.
const PATHS = `
  ${HELPERS} = { inherit lacks lib; path = realPath; };
  realPath = text:
    let link = head (filter ({ named, ... }: substring 0 (stringLength named) (text + "/") == named) links
      ++ [ { named = ""; real = ""; } ]);
    in /. + (link.real + substring (stringLength link.named) (stringLength text) text);
`;

// Every file is loaded with some builtins replaced:
// - `import` knows the buffers.
// - `findFile` takes no URL, which Nix would download even in restricted evaluation.
// - `pathExists` tells us when it says no, as it does for any path outside the roots. `readDir` tells us what it lists.
// - Those that describe the machine tell us that they were used. NIX_ABORT_ON_WARN and its like,
//   which `lib.warn` reads, do not count: most people leave them unset.
const LOADING = `
  say = event: text: trace "\${tag} \${event} \${replaceStrings [ "\\n" ] [ " " ] text}";
  lacks = reason: say "lacks" reason (throw reason);
  lib = if libFolder == null then lacks "${NO_LIB}"
    else let loaded = load libFolder; in say "lib" (toString (attrNames loaded)) loaded;
  load = loadIn { };
  loadIn = scope: path:
    let name = unsafeDiscardStringContext (toString path);
    in scopedImport (globals // scope) (copies.\${name} or copies.\${name + "/default.nix"} or path);
  findLocal = entries:
    if all (entry: substring 0 1 (toString entry.path) == "/") entries then findFile entries
    else lacks "it needs the network";
  globals = {
    import = load;
    scopedImport = loadIn;
    __findFile = findLocal;
    builtins = builtins // {
      inherit (globals) builtins import scopedImport;
      findFile = findLocal;
      pathExists = path: pathExists path || say "absent" (toString path) false;
      readDir = path: say "listed" (toString path) (readDir path);
      getEnv = name: if match "NIX(PKGS)?_.*" name != null then "" else say "machine" "getEnv" "";
      currentSystem = say "machine" "currentSystem" currentSystem;
      currentTime = say "machine" "currentTime" currentTime;
    };
    inherit ${HELPERS};
  };
  opened = value:
    if !(tryEval value).success then say "spared" "" { } else if isAttrs value then value else { };
  lookUp = layers: name: otherwise:
    if layers == [ ] then otherwise
    else (opened (head layers)).\${name} or (lookUp (tail layers) name otherwise);
  libsOf = layers: [ (lookUp layers "lib" { }) ] ++ (if libFolder == null then [ ] else [ lib ]);
  libFirst = own: layers: [ (removeAttrs lib [ own ]) ] ++ layers;
  scopeOf = layers: rec {
    find = lookUp (layers ++ libsOf layers ++ [ builtins ]);
    get = name: find name (if name == "lib" then lib else say "unbound" name (throw name));
    peek = name: opened (find name (if name == "lib" then lib else { }));
  };
`;

// Nix's == calls two functions different, where we must say that we cannot tell. A float also
// equals the six digits that Nix prints of it. Of a shortened result, only the written part is compared.
const COMPARING = `
  isDerivation = value: isAttrs value && value.type or null == "derivation" && value ? outPath;
  printed = float: head (match ".*value=\\"([^\\"]*)\\".*" (toXML float));
  worst = foldl' (sofar: next: if sofar == "differs" || next == "same" then sofar else next) "same";
  gapIn = value: if isAttrs value then value.${LEFT_OUT} or null else null;
  compareItems = actual: expected:
    let
      gaps = filter (index: gapIn (elemAt expected index) == "items") (genList (index: index) (length expected));
      front = if gaps == [ ] then length expected else head gaps;
      back = if gaps == [ ] then 0 else length expected - 1 - elemAt gaps (length gaps - 1);
      fromEnd = list: index: elemAt list (length list - 1 - index);
    in if length actual < front + back || gaps == [ ] && length actual > front then "differs"
    else worst (genList (index: compare (elemAt actual index) (elemAt expected index)) front
      ++ genList (index: compare (fromEnd actual index) (fromEnd expected index)) back);
  compareAttributes = actual: expected:
    let written = removeAttrs expected [ "${LEFT_OUT}" ];
    in if attrNames (if gapIn expected == null then actual else intersectAttrs written actual) != attrNames written
    then "differs" else worst (map (name: compare actual.\${name} written.\${name}) (attrNames written));
  piecesOf = text: filter isString (split "[.][.][.]|…" text);
  holdsPieces = text: pieces:
    substring 0 (stringLength (head pieces)) text == head pieces
    && all (piece: piece == "" || replaceStrings [ piece ] [ "" ] text != text) pieces;
  compare = actual: expected:
    if gapIn expected == "value" then "same"
    else if isFunction actual && isFunction expected then "functions"
    else if isList actual && isList expected then compareItems actual expected
    else if isAttrs actual && isAttrs expected && !(isDerivation actual && isDerivation expected) then
      compareAttributes actual expected
    else if actual == expected then "same"
    else if isFloat actual && isFloat expected && match "-?[0-9].*" (printed actual) != null
      && fromJSON (printed actual) == expected then "same"
    else if isString actual && isString expected && length (piecesOf expected) > length (piecesOf actual)
      && holdsPieces actual (piecesOf expected) then "shortened"
    else "differs";
`;

// Nix takes escape sequences out of a trace, so their first character is shown as a symbol.
const SHOWING = `
  quote = text: "\\"" + replaceStrings [ (fromJSON ''"\\u001b"'') ] [ "␛" ] (replaceStrings
    [ "\\\\" "\\"" "\\n" "\\r" "\\t" ("$" + "{") ] [ "\\\\\\\\" "\\\\\\"" "\\\\n" "\\\\r" "\\\\t" ("\\\\$" + "{") ] text) + "\\"";
  showName = name: if match "[A-Za-z_][A-Za-z0-9_'-]*" name == null then quote name else name;
  showAll = open: close: showOne: items: open + " " + concatStringsSep "" (map showOne items) + close;
  show = depth: value:
    if !(tryEval value).success then "«error»"
    else if isString value then quote value
    else if isFunction value then "«lambda»"
    else if isPath value then toString value
    else if isFloat value then printed value
    else if !isList value && !isAttrs value then toJSON value
    else if (tryEval (isDerivation value)).value then "«derivation»"
    else if depth == 0 then "…"
    else if isList value then showAll "[" "]" (item: show (depth - 1) item + " ") value
    else showAll "{" "}" (name: showName name + " = " + show (depth - 1) value.\${name} + "; ") (attrNames value);
`;

const CHECKING = `
  check = layers: file: expectsError: catches:
    let
      inherit (load file (scopeOf layers)) actual expected;
      outcome = say "stage" "scope" (seq layers (say "stage" "result" (
        if expectsError then say "stage" "code" (deepSeq actual "differs")
        else if isFunction expected then "functions"
        else say "stage" "code" (compare actual expected))));
      found = if catches && !(tryEval outcome).success then "threw" else outcome;
      shown = if found == "same" || found == "differs" then substring 0 20000 (show 10 actual) else "";
    in say "start" "" (say "outcome" found (say "end" shown null));
`;
