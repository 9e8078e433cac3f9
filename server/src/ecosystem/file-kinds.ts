// What a file is for, judged by its path and shape. Names are in names.ts, and what a library holds is in libraries/.
import { basename, dirname, relative, sep } from "node:path";
import {
  bodyOf,
  formalNames,
  isFileArgument,
  lambdasOf,
  lastNameOf,
  resultOf,
  spineOf,
} from "../syntax/lambdas";
import { bindingIn, membersOf } from "../syntax/members";
import type { AttrSet, Comment, Expr, Lambda, SyntaxFile } from "../syntax/tree";
import { sliceOf } from "../text/span";
import * as names from "./names";
import { stringValue } from "../syntax/navigate";
import { oncePerFile } from "../syntax/once-per";

// Files

/** `plain` may be a library, or data, or a script. */
export type FileKind = "flake" | "module" | "package" | "overlay" | "plain";

export const fileKindOf = oncePerFile(judge);

function judge(file: SyntaxFile): FileKind {
  if (basename(file.path) === "flake.nix") return "flake";
  const lambdas = lambdasOf(file.root);
  const last = lambdas.at(-1);
  if (last ? isModuleFunction(last) : isModuleBody(file.root)) return "module";
  if (lambdas.some(isOverlay)) return "overlay";
  const isPackage = basename(file.path) === "package.nix" || callsBuilder(resultOf(last?.body ?? file.root));
  return isPackage ? "package" : "plain";
}

/** False where the name or the text proves, without a parse, that the file exports no functions. */
export function mayBeLibrary({ path, text }: SyntaxFile): boolean {
  return basename(path) !== "package.nix" && (basename(path) !== "flake.nix" || /\blib\b/.test(text));
}

/** Whether the file is a test, or a helper of tests. Folders above that of the project say nothing. */
export function isTestFile(path: string, projectFolder = dirname(path)): boolean {
  return relative(projectFolder, path).split(sep).some(names.isTestName);
}

const GENERATED =
  /(?:@generated|\bauto-?generated|\b(?:automatically|file (?:is|was|has been)) generated|\bgenerated (?:by|with|from|using|automatically)|\bdo not (?:edit|modify))\b/i;
/** Further down, a long header speaks of other things that are generated. */
const HEADER_LINES = 5;

/** Whether one of the comments that open a file says that a program wrote it. */
export function isGenerated(file: SyntaxFile): boolean {
  return headerOf(file).some(
    (comment) => comment.style !== "doc" && GENERATED.test(sliceOf(file.text, comment)),
  );
}

/** "Internal helpers", "for internal use" or "This is a private API", but not "See the internal docs". */
const INTERNAL =
  /^(?:internal|private) (?:and|api|lib\w*|help\w+|util\w*|functions)\b|\bfor internal (?:re)?use\b|\bthis (?:file |library )?is (?:an? )?(?:internal|private)\b/i;

/** Whether the file's path or its first line says that what it gives is not for the project's users. */
export function isInternal(file: SyntaxFile, projectFolder = dirname(file.path)): boolean {
  if (relative(projectFolder, file.path).split(sep).some(names.isInternalName)) return true;
  const [first] = headerOf(file);
  return first !== undefined && INTERNAL.test(/\w.*/.exec(sliceOf(file.text, first))?.[0] ?? "");
}

function headerOf({ comments }: SyntaxFile): Comment[] {
  return comments.slice(0, HEADER_LINES).filter(({ previousTokenEnd }) => previousTokenEnd === 0);
}

// Packages

function callsBuilder(body: Expr): boolean {
  const { head, args } = spineOf(body);
  return args.length > 0 && names.builderNamed(lastNameOf(head) ?? "") !== undefined;
}

/** `writeText "a" "b"`: a whole call of a well-known maker is no function, even where nixpkgs is out of reach. */
export function isBuilt(expr: Expr): boolean {
  const { head, args } = spineOf(resultOf(expr));
  return names.arityOfMaker(lastNameOf(head) ?? "") === args.length;
}

/** `{ version, src, ... }: mkDerivation { pname = "fvp"; … }` is the recipe of that package, and no builder. */
export function buildsOnePackage(lambda: Lambda): boolean {
  const given = spineOf(bodyOf(lambda)).args.at(-1);
  const attributes = given && bodyOf(given);
  const name = attributes?.kind === "set" ? bindingIn(attributes, "pname")?.value : undefined;
  return name !== undefined && stringValue(name) !== undefined;
}

// Overlays

/** `final: prev: …` in any usual spelling, also with `_` for either, or the short `f: p: { … }`. */
export function isOverlay(lambda: Lambda): boolean {
  const [first, second, ...more] = lambdasOf(lambda);
  const [final = "", prev = ""] = [first, second].map((each) => (each?.formals ? "" : each?.name?.text));
  if (second && prev === "p")
    return (final === "f" || final === "_") && more.length === 0 && resultOf(second.body).kind === "set";
  const is = (name: string, part: string): boolean =>
    name.startsWith("_") || names.overlayPartOf(name) === part;
  return is(final, "final") && is(prev, "prev");
}

/** An overlay of `pkgs` is a file of its own, or stands below a name such as `overlays`. */
export function isOverlayOfPackages(lambda: Lambda): boolean {
  if (!isOverlay(lambda)) return false;
  if (isFileArgument(lambda)) return names.mentionsOverlays(lambda.file.path);
  for (let node = lambda.parent; node && node.kind !== "apply"; node = node.parent) {
    if (node.kind === "binding" && node.path.some(({ text }) => names.mentionsOverlays(text ?? "")))
      return true;
  }
  return false;
}

/** Whether a file of `final: prev: …` extends lib itself, as `lib.extend` takes it. */
export function isOverlayOfLib({ path, root }: SyntaxFile): boolean {
  const isNamed = lambdasOf(root)
    .slice(-2)
    .some(({ name }) => names.mentionsLib(name?.text ?? ""));
  return isNamed || isInLibFolder(path);
}

function isInLibFolder(path: string): boolean {
  return basename(dirname(path)) === "lib" || basename(path) === "lib.nix";
}

/** False where the path and the text of an overlay prove that it adds nothing to lib. */
export function mayExtendLib(path: string, text: string): boolean {
  return isInLibFolder(path) || /lib/i.test(text);
}

// Modules

/** Whether a lambda takes the module system's arguments and gives a module. */
export function isModuleFunction(lambda: Lambda): boolean {
  const body = resultOf(lambda.body);
  if (body.kind === "lambda") return false;
  if (!lambda.formals) return names.mayHoldModuleArguments(lambda.name?.text ?? "") && isModuleBody(body);
  if (!lambda.formals.ellipsis) return false;
  return (
    isModuleBody(body) ||
    (!callsBuilder(body) && formalNames(lambda).some((name) => names.moduleArgumentNamed(name)?.marksModule))
  );
}

/** `{ lib, pkgs, ... }:`, with no formal that the module system does not pass. */
export function takesModuleArguments(lambda: Lambda): boolean {
  const formals = formalNames(lambda);
  return (
    lambda.formals?.ellipsis !== undefined &&
    formals.every(names.moduleArgumentNamed) &&
    formals.some((name) => name !== "name")
  );
}

function isModuleBody(expr: Expr, depth = 0): boolean {
  const body = resultOf(expr);
  if (body.kind === "set") return setsOptions(body);
  if (body.kind === "binary" && body.operator === "//" && depth < 8) {
    return isModuleBody(body.left, depth + 1) || isModuleBody(body.right, depth + 1);
  }
  return ["mkIf", "mkMerge"].includes(lastNameOf(spineOf(body).head) ?? "");
}

/** A library may have a namespace `options` or `systemd` too, but it has functions beside it. */
function setsOptions(set: AttrSet): boolean {
  const { named } = membersOf(set);
  const bindings = [...named].flatMap(([key, members]) =>
    members.flatMap(({ owner }) => (owner.kind === "binding" ? [{ key, owner }] : [])),
  );
  const isSetting = ({ key, owner }: (typeof bindings)[number]): boolean =>
    names.isModuleKey(key)
      ? lastNameOf(spineOf(owner.value).head) !== "import"
      : names.OPTION_ROOTS.has(key) &&
        (owner.path.length > 1 || ["set", "list"].includes(resultOf(owner.value).kind));
  const isFunction = ({ key, owner }: (typeof bindings)[number]): boolean =>
    owner.path.length === 1 && !names.isModuleKey(key) && resultOf(owner.value).kind === "lambda";
  return bindings.some(isSetting) && (named.has("imports") || !bindings.some(isFunction));
}
