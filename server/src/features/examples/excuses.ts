// Why an error may be no fault of the example or of the code that it runs.
import { isOnlyOfPkgs, meaningOf, moduleArgumentNamed, overlayPartOf } from "../../ecosystem/names";
import { BUILTINS } from "../../evaluator/builtins";
import { lastNameOf } from "../../syntax/lambdas";
import { descendantsOf, withoutParens } from "../../syntax/navigate";
import { selectedFrom, selectionsIn } from "../../syntax/selections";
import type { SyntaxFile } from "../../syntax/tree";
import { isWithin } from "../../text/paths";
import { freeName, withsAround } from "./free-names";
import type { Judged, Observation } from "./model";
import { isLib, isPackages } from "./substitutes";

interface Excuse {
  readonly reason: string;
  readonly isOwnFault?: boolean;
}

const ENVIRONMENT: readonly (readonly [RegExp, string])[] = [
  [/access to URI|unable to download|fetch(?:Tree|Git|Tarball|Closure)/, "it needs the network"],
  [/getFlake|feature 'flakes'/, "it needs a flake"],
  [/forbidden in (?:restricted|pure)/, "it reads outside the project"],
  [
    /allow-import-from-derivation|cannot build|not supported by store|is not valid|no substituter/,
    "it needs a build or the Nix store",
  ],
  [/^syntax error|experimental (?:Nix|Lix) feature/, "this Nix cannot read it"],
  [/Nixpkgs requires (?:an implementation of )?Nix/, "this Nix is too old for the nixpkgs that was found"],
];

/** The harness cannot watch these as it does `currentSystem`, since lib itself reads them as it loads. */
const INSTALLATION = ["nixVersion", "langVersion", "storeDir", "nixPath"];

export function excuseFor(
  message: string,
  seen: Observation,
  judged: Judged,
  errorFile: SyntaxFile | undefined,
): Excuse | undefined {
  // Nix raises this one as a `throw`. Any other `throw` is the code's own, whatever it says.
  if (/^file '.*' was not found in the Nix search path/.test(message))
    return {
      reason: "it needs an entry of the Nix search path",
      isOwnFault: /^file 'nixpkgs['/]/.test(message),
    };
  if (seen.outcome === "threw") return undefined;
  const [, attribute, variable] =
    /^(?:attribute '(.*)' missing|undefined variable '(.*)')/.exec(message) ?? [];
  const name = attribute ?? variable;
  if (name === undefined) {
    const reason = ENVIRONMENT.find(([pattern]) => pattern.test(message))?.[1];
    return reason === undefined ? missingFileExcuse(message, judged) : { reason };
  }
  if (lacksBuiltin(seen, name)) return { reason: `this Nix lacks builtins.${name}` };
  if (judged.isInNixpkgs) return undefined;
  const files = [judged.example.place.file, ...(errorFile ? [errorFile] : [])];
  return variable === undefined ? attributeExcuse(name, seen, judged, files) : variableExcuse(name, files);
}

/** A path in an example may be made up. One that the code names, or that the example imports, is gone. */
function missingFileExcuse(message: string, { snippet }: Judged): Excuse | undefined {
  if (!/No such file or directory|path '.*' does not exist/.test(message)) return undefined;
  const missing = /'(\/.*)'/.exec(message)?.[1] ?? "";
  const holdsIt = (path: string): boolean => isWithin(path, missing);
  const isMadeUp = snippet.paths.some(holdsIt) && !snippet.imports.some(holdsIt);
  return { reason: "it needs a file that is not there", isOwnFault: !isMadeUp };
}

export function lacksBuiltin({ names }: Observation, name: string): boolean {
  return BUILTINS.has(name) && !names.builtins?.has(name);
}

/** Whether a reader would know what an example means by a name that it does not define, such as `pkgs`. */
export function comesFromSurroundings(name: string): boolean {
  return (
    (meaningOf(name) ?? moduleArgumentNamed(name) ?? overlayPartOf(name)) !== undefined || isOnlyOfPkgs(name)
  );
}

/** A builtin about the installed Nix that the example or the documented binding names. */
export function machineBuiltinOf({ snippet, example }: Judged): string | undefined {
  const own = example.place.kind === "binding" ? [selectionsIn(example.place)] : [];
  const named = [
    ...snippet.names,
    ...selectedFrom([snippet.selections, ...own], (name) => name === "builtins"),
  ];
  return INSTALLATION.find((name) => named.includes(name));
}

/** The real `pkgs`, or the project's own extension of lib, may have what our substitutes lack. */
function attributeExcuse(
  name: string,
  seen: Observation,
  { snippet }: Judged,
  files: readonly SyntaxFile[],
): Excuse | undefined {
  const uses = [snippet.selections, ...files.map(({ root }) => selectionsIn(root))];
  if (selectedFrom(uses, (each) => isPackages(each) || meaningOf(each) === "inputs").includes(name))
    return { reason: "it needs packages or flake inputs" };
  if (seen.names.lib?.has(name) !== false || !selectedFrom(uses, isLib).includes(name)) return undefined;
  const isOwnFault = selectedFrom([snippet.selections], isLib).includes(name);
  return { reason: `the lib that was found has no ${name}`, isOwnFault };
}

/** `with pkgs;` may bring any name, and `with lib;` those of a lib that the project extends. `with builtins;` cannot. */
function variableExcuse(name: string, files: readonly SyntaxFile[]): Excuse | undefined {
  const mentions = files.flatMap(({ root }) =>
    [...descendantsOf(root)].filter((node) => freeName(node) === name),
  );
  const open = mentions
    .flatMap(withsAround)
    .map(({ scope }) => withoutParens(scope))
    .filter((scope) => scope.kind !== "set" && lastNameOf(scope) !== "builtins");
  if (mentions.length > 0 && open.length === 0) return undefined;
  const isOwnFault = open.length > 0 && open.every((scope) => isLib(lastNameOf(scope) ?? ""));
  return { reason: "a name is not known here", isOwnFault };
}
