import { basename } from "node:path";
import type { AttrSet, Expr, Lambda, SyntaxFile } from "../../syntax/tree";
import { formalNames, lambdasOf, lastNameOf, resultOf, spineOf } from "../lambdas";
import { membersOf } from "../members";

/** What a file is for, judged by its shape. `plain` may be a library, or data, or a script. */
export type FileRole = "flake" | "module" | "package" | "overlay" | "plain";

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const MODULE_ARGUMENTS = words("config options modulesPath osConfig nixosConfig darwinConfig");
const MODULE_KEYS = words("imports options config disabledModules freeformType _module _class perSystem");
/** The first names of options in NixOS, home-manager and nix-darwin. */
const OPTION_ROOTS = words(`accounts boot console dconf disko documentation environment fileSystems fonts gtk
  hardware home home-manager homebrew i18n launchd networking nix nixpkgs powerManagement programs qt security
  services sops swapDevices system systemd time users virtualisation wayland xdg xsession zramSwap`);
const MODULE_COMBINATORS = words("mkIf mkMerge");
const BUILDER =
  /^(?:mkDerivation|mk(?:Shell|ShellNoCC|MesonDerivation)|build[A-Z]\w*|runCommand\w*|symlinkJoin|write[A-Z]\w*|derivation|wrap[A-Z]\w*|makeSetupHook|linkFarm)$/;
const OVERLAY_ARGUMENTS = /^(?:_\w*|\w*(?:final|self)\w*) (?:_\w*|\w*(?:prev|super)\w*)$/i;

const roles = new WeakMap<SyntaxFile, FileRole>();

export function roleOf(file: SyntaxFile): FileRole {
  let role = roles.get(file);
  if (!role) roles.set(file, (role = judge(file)));
  return role;
}

/** False where the name or the text proves, without a parse, that the file exports no functions. */
export function mayBeLibrary({ path, text }: SyntaxFile): boolean {
  return basename(path) !== "package.nix" && (basename(path) !== "flake.nix" || /\blib\b/.test(text));
}

/** Whether a function starts with `final: prev:`, in any usual spelling. */
export function isOverlay(lambda: Lambda): boolean {
  const names = lambdasOf(lambda)
    .slice(0, 2)
    .map(({ name, formals }) => (formals ? "" : name?.text));
  return OVERLAY_ARGUMENTS.test(names.join(" "));
}

/** Whether a lambda takes the module system's arguments and gives a module. */
export function isModuleFunction(lambda: Lambda): boolean {
  const body = resultOf(lambda.body);
  if (body.kind === "lambda") return false;
  if (!lambda.formals) return /^(?:_\w*|\w*args)$/i.test(lambda.name?.text ?? "") && isModuleBody(body);
  if (!lambda.formals.ellipsis) return false;
  return (
    isModuleBody(body) || (!isBuild(body) && formalNames(lambda).some((name) => MODULE_ARGUMENTS.has(name)))
  );
}

function judge(file: SyntaxFile): FileRole {
  if (basename(file.path) === "flake.nix") return "flake";
  const lambdas = lambdasOf(file.root);
  const last = lambdas.at(-1);
  if (last ? isModuleFunction(last) : isModuleBody(file.root)) return "module";
  if (lambdas.some(isOverlay)) return "overlay";
  const isPackage = basename(file.path) === "package.nix" || isBuild(resultOf(last?.body ?? file.root));
  return isPackage ? "package" : "plain";
}

function isModuleBody(expr: Expr, depth = 0): boolean {
  const body = resultOf(expr);
  if (body.kind === "set") return setsOptions(body);
  if (body.kind === "binary" && body.operator === "//" && depth < 8) {
    return isModuleBody(body.left, depth + 1) || isModuleBody(body.right, depth + 1);
  }
  return MODULE_COMBINATORS.has(lastNameOf(spineOf(body).head) ?? "");
}

/** A library may have a namespace `options` or `systemd` too, but it has functions beside it. */
function setsOptions(set: AttrSet): boolean {
  const { named } = membersOf(set);
  const bindings = [...named].flatMap(([key, members]) =>
    members.flatMap(({ owner }) => (owner.kind === "binding" ? [{ key, owner }] : [])),
  );
  const isSetting = ({ key, owner }: (typeof bindings)[number]): boolean =>
    MODULE_KEYS.has(key)
      ? lastNameOf(spineOf(owner.value).head) !== "import"
      : OPTION_ROOTS.has(key) &&
        (owner.path.length > 1 || ["set", "list"].includes(resultOf(owner.value).kind));
  const isFunction = ({ key, owner }: (typeof bindings)[number]): boolean =>
    owner.path.length === 1 && !MODULE_KEYS.has(key) && resultOf(owner.value).kind === "lambda";
  return bindings.some(isSetting) && (named.has("imports") || !bindings.some(isFunction));
}

function isBuild(body: Expr): boolean {
  const { head, args } = spineOf(body);
  return args.length > 0 && BUILDER.test(lastNameOf(head) ?? "");
}
