// What a name means by convention, one table for each idea. What a shape of code means is in file-kinds.ts.
import type { SystemKind } from "./modules/model";

const matching =
  (pattern: RegExp) =>
  (name: string): boolean =>
    pattern.test(name);

// lib and pkgs

/** `nixpkgs` is the source or the flake, and `inputs` are those of the nearest flake. */
export type Meaning = "lib" | "pkgs" | "nixpkgs" | "inputs";

const MEANINGS: ReadonlyMap<string, Meaning> = new Map([
  ["lib", "lib"],
  ["nixpkgsLib", "lib"],
  ["pkgsLib", "lib"],
  ["pkgs", "pkgs"],
  ["nixpkgs", "nixpkgs"],
  ["nixpkgs-lib", "nixpkgs"],
  ["inputs", "inputs"],
]);

/** What an argument of this name is, where no caller says otherwise. */
export function meaningOf(name: string): Meaning | undefined {
  return MEANINGS.get(name);
}

export function isLibOrPkgs(name: string): boolean {
  const meaning = meaningOf(name);
  return meaning === "lib" || meaning === "pkgs";
}

/** `args: args.lib.id`: one name for all of a function's attributes. */
export const isArgumentSet = matching(/^(?:_?args?|attrs|inputs?)$/);
/** The `nixpkgs-stable` of `import nixpkgs-stable { }`. */
export const isNixpkgsSource = matching(/^nixpkgs(?:[-_]?(?:stable|unstable|src))?$/i);

/** A flake input that may be a nixpkgs, where no lock file says what it is. */
export const mayBeNixpkgsInput = matching(/nixpkgs|stable/);

/** A file or folder such as `lib`, `mylib` or `snowfall-lib`. */
export const isLibraryName = matching(/(?:lib|library)$/i);
/** The arguments through which a library's file is given its surroundings. */
export const namesSurroundings = matching(
  /^_?(?:\w*[lL]ib|\w*pkgs|inputs|self|super|final|prev|system|config)$/,
);

// Overlays

/** Which argument of `final: prev:` a name is, in any usual spelling, such as `self`, `pyFinal` or `hsuper`. */
export function overlayPartOf(name: string): "final" | "prev" | undefined {
  return /final|self/i.test(name) ? "final" : /prev|super/i.test(name) ? "prev" : undefined;
}

/** The `self` of `self: { … }`, or the `finalAttrs` of `mkDerivation (finalAttrs: …)`. */
export const namesOwnResult = matching(/^(?:final|finalAttrs|self)$/);
/** An overlay of `pkgs` itself starts with one of these. `pyfinal` and `hself` are those of other sets. */
export const isFinalPkgs = matching(/^(?:_\w*|final|self)$/);
/** A binding, a file or a folder that holds overlays. */
export const mentionsOverlays = matching(/overlay/i);
/** The `old` of `overrideAttrs (old: …)`. */
export const isPreviousAttrs = matching(/^(?:_\w*|o|old\w*|prev\w*|attrs)$/);
/** Functions that call `self: { … }` with its own result. */
export const isFixedPoint = matching(/^(?:fix'?|makeExtensible\w*'?|makeScope|extend|overrideScope'?)$/);

// Builders

export interface Builder {
  /** How many arguments it takes to give a package; undefined where that differs within the family. */
  readonly arity: number | undefined;
  /** Whether it hands its attributes on to `mkDerivation`. */
  readonly isLikeMkDerivation?: boolean;
  /** Whether it may come from the set of a language or a desktop, and not from `pkgs`. */
  readonly mayBeScoped?: boolean;
}

/** The first row that matches counts. */
const BUILDERS: readonly (readonly [RegExp, Builder])[] = [
  [
    /^(?:mk\w*Derivation|build[A-Z]\w*(?:Package|Module|Application))$/,
    { arity: 1, isLikeMkDerivation: true, mayBeScoped: true },
  ],
  [
    /^(?:build[A-Z]\w*(?:Library|Component|Plugin)|build(?:Pecl|Mix|Rebar3)|(?:melpa|elpa|trivial)Build)$/,
    { arity: undefined, mayBeScoped: true },
  ],
  [/^(?:derivation|mkShell(?:NoCC)?|symlinkJoin|buildEnv|build[A-Z]\w*Image)$/, { arity: 1 }],
  [/^(?:wrapType[12]|wrapAppImage|writeShellApplication|writeTextFile)$/, { arity: 1 }],
  [/^(?:writeText(?:Dir)?|write(?:Shell)?Script(?:Bin)?|linkFarm)$/, { arity: 2 }],
  [/^runCommand(?:Local|CC|NoCC)?$/, { arity: 3 }],
  [/^(?:(?:build|write|wrap)[A-Z]\w*|runCommand\w*|makeSetupHook)$/, { arity: undefined }],
];

export function builderNamed(name: string): Builder | undefined {
  return BUILDERS.find(([names]) => names.test(name))?.[1];
}

/** Whether a function of this name is a builder, once it is seen to be given a package's attributes. */
export function mayBeBuilder(name: string): boolean {
  return /^(?:mk|build)[A-Z0-9]/.test(name) || builderNamed(name)?.arity === 1;
}

export function takesPackageAttributes(name: string): boolean {
  return (
    /^override(?:Python)?Attrs$/.test(name) || builderNamed(name) !== undefined || /^build[A-Z0-9]/.test(name)
  );
}

/** After how many arguments a well-known function gives a package, a source, an option or a configuration. */
export function arityOfMaker(name: string): number | undefined {
  const takesOne = CONFIGURATION_MAKERS.has(name) || /^(?:mkOption|fetchurl|fetchFromGitHub)$/.test(name);
  return takesOne ? 1 : builderNamed(name)?.arity;
}

/** Sets of `pkgs` with builders in them. */
export const holdsBuilders = matching(
  /^(?:[a-z]+(?:Tools|Utils)|rustPlatform|writers|formats|testers|stdenv(?:NoCC)?|python3Packages)$/,
);
/** Members that a package set or a package has for nixpkgs' own use. Completion leaves them out. */
export const isPlumbing = matching(
  /^(?:__|(?:_type|AAAAAASomeThings\w+|_internal\w+|recurseFor(?:Derivations|Release)|overrideDerivation|splicePackages|generateSplicesForMkScope)$)/,
);
/** `stdenv` with another compiler. */
export const isOtherStdenv = matching(/^(?:gcc|clang|libcxx|ccache|multi)\w*Stdenv$/);
/** `python3`, `python313` and their sets of packages. */
export const isPython = matching(/^python3\d*(?:Packages)?$/);
/** The `warnAlias` of `old = warnAlias "…" new;`, which warns only when the package is built. */
export const warnsOnBuild = matching(/^warn(?:Alias|OnInstantiate)$/);
export const isFetcher = matching(/^fetch/);
export const isCallPackage = matching(/^callPackages?$/);
export const isPythonBuilder = matching(/^(?:buildPython(?:Package|Application)|toPythonModule)$/);
export const isDerivationAttribute = matching(
  /^(?:\w*[iI]nputs|(?:pre|post|dont)[A-Z]\w*|\w+(?:Phase|Flags)|patches|meta|env|doCheck|dependencies)$/,
);
/** Nobody gives an argument such a name unless it is that member of `pkgs`. */
export const isOnlyOfPkgs = matching(
  /^(?:stdenv\w*|\w+Stdenv|callPackages?|newScope|fetch\w+|(?:build|mk|make|write|run|symlink|link|replace)[A-Z]\w*|\w+(?:Packages|Platform|Hook|Tools)|formats|writers)$/,
);
/** Members of `pkgs` whose names are far more often those of an ordinary argument. */
export const isRarelyOfPkgs = matching(
  /^(?:src|system|path|config|overlays|tests|platforms|name|pname|version|hash|meta|self)$/,
);

// Modules

interface ModuleArgument {
  /** Whether other functions seldom take an argument of this name. */
  readonly marksModule?: boolean;
  /** Whether its attributes are options, or their values. */
  readonly holdsOptions?: boolean;
  /** Whether only submodules, tests or the modules of some projects get it. */
  readonly isOccasional?: boolean;
}

const MODULE_ARGUMENTS: ReadonlyMap<string, ModuleArgument> = new Map(
  Object.entries({
    config: { marksModule: true, holdsOptions: true },
    options: { marksModule: true, holdsOptions: true },
    osConfig: { marksModule: true, holdsOptions: true },
    nixosConfig: { marksModule: true, holdsOptions: true },
    darwinConfig: { marksModule: true, holdsOptions: true },
    modulesPath: { marksModule: true },
    lib: {},
    pkgs: {},
    utils: {},
    specialArgs: {},
    extendModules: {},
    name: { isOccasional: true },
    nodes: { isOccasional: true },
    inputs: { isOccasional: true },
  }),
);

/** Undefined for a name that no module system passes by itself. */
export function moduleArgumentNamed(name: string): ModuleArgument | undefined {
  return MODULE_ARGUMENTS.get(name);
}

export function isPassedToEveryModule(name: string): boolean {
  const argument = moduleArgumentNamed(name);
  return argument !== undefined && !argument.isOccasional;
}

/** The functions that make a configuration out of modules, and the kind that each makes. */
export const CONFIGURATION_MAKERS: ReadonlyMap<string, SystemKind> = new Map([
  ["nixosSystem", "nixos"],
  ["homeManagerConfiguration", "home-manager"],
  ["darwinSystem", "nix-darwin"],
  ["evalModules", "other"],
]);

/** The outputs of a flake that have a value for each system, as in `packages.x86_64-linux`. */
export const PER_SYSTEM_OUTPUTS: ReadonlySet<string> = new Set(
  "apps bundlers checks devShells formatter legacyPackages packages".split(" "),
);

const DEFINITION_WRAPPERS = [
  /^mk(?:Default|Force|OptionDefault|VMOverride|Before|After)$/,
  /^(?:mk(?:If|Assert|Override|Order)|optionals)$/,
];

/** For a function that hands its last argument to the option, how many it takes: 1 for `mkForce`, 2 for `mkIf`. */
export function arityOfWrapper(name: string): number | undefined {
  return DEFINITION_WRAPPERS.findIndex((names) => names.test(name)) + 1 || undefined;
}

/** Whether the `b` of `a = f { b = 1; };` is the option `a.b`, as it is for `mkIf`, `optionalAttrs` or `singleton`. */
export function keepsOptionPath(name: string): boolean {
  return (
    arityOfWrapper(name) !== undefined ||
    /^(?:mkMerge|optional(?:Attrs)?|singleton|entry(?:Anywhere|After|Before|Between))$/.test(name)
  );
}

/** The attributes of a module that are no options. */
export const isModuleKey = matching(
  /^(?:imports|options|config|disabledModules|freeformType|_module|_class|perSystem)$/,
);

/** The first names of options in NixOS, home-manager and nix-darwin. */
export const OPTION_ROOTS: ReadonlySet<string> = new Set(
  `accounts boot console dconf disko documentation environment fileSystems fonts gtk hardware home home-manager
  homebrew i18n launchd networking nix nixpkgs powerManagement programs qt security services sops swapDevices
  system systemd time users virtualisation wayland xdg xsession zramSwap`.split(/\s+/),
);

/** The `class` of each system's modules, as in `flake.modules.darwin` and in `darwinModules`. */
export const MODULE_CLASSES: ReadonlyMap<string, SystemKind> = new Map([
  ["nixos", "nixos"],
  ["home", "home-manager"],
  ["homeManager", "home-manager"],
  ["hm", "home-manager"],
  ["darwin", "nix-darwin"],
  ["nixDarwin", "nix-darwin"],
  ["flake", "flake-parts"],
]);

const pathsIn = (list: string): string[][] => list.split(/\s+/).map((path) => path.split("."));

/** Options that only one system has. The first row that a file matches counts. */
export const SYSTEM_SIGNS: readonly { readonly kind: SystemKind; readonly options: string[][] }[] = [
  { kind: "flake-parts", options: pathsIn("perSystem flake") },
  {
    kind: "nix-darwin",
    options: pathsIn("homebrew system.defaults system.primaryUser launchd.user launchd.daemons"),
  },
  {
    kind: "nixos",
    options: pathsIn("boot fileSystems hardware virtualisation systemd.services services.xserver"),
  },
  {
    kind: "home-manager",
    options: pathsIn("home xdg.configFile xdg.dataFile wayland dconf.settings xsession"),
  },
];
/** Both NixOS and nix-darwin have these, and home-manager does not. */
export const SYSTEM_WIDE_SIGNS = pathsIn("environment networking users security system home-manager");
export const isHomeFolder = matching(/^(?:homes?(?:-?manager|-?modules)?|hm)$/i);
export const isDarwinFolder = matching(/darwin|macos/i);

interface InnerSystem {
  /** `*` is any name. */
  readonly at: readonly string[];
  /** None where it is of the same kind as the system around it. */
  readonly kind?: SystemKind;
  readonly isVirtualMachine?: boolean;
}

/** Options whose value is a whole system again. Their types run the module system, so they cannot be read. */
export const INNER_SYSTEMS: readonly InnerSystem[] = [
  { at: ["home-manager", "users", "*"], kind: "home-manager" },
  { at: ["home-manager", "sharedModules"], kind: "home-manager" },
  { at: ["containers", "*", "config"], kind: "nixos" },
  { at: ["specialisation", "*", "configuration"] },
  { at: ["virtualisation", "vmVariant"], isVirtualMachine: true },
  { at: ["virtualisation", "vmVariantWithBootLoader"], isVirtualMachine: true },
];

/** The `_` of `_: { … }` or the `args` of `args: { … }`, where a module takes all its arguments as one. */
export const mayHoldModuleArguments = matching(/^(?:_\w*|\w*args)$/i);
/** The set of `nodes.server = { … }: …` or of `nixosModules.default = …`. */
export const holdsModules = matching(/^(?:nodes|\w+Modules)$/);

// Libraries

/** A folder or file of tests: `tests`, `unit-tests`, `eval-test.nix`, `fixtures`, `mockPkgs.nix`. `testing` and `test-utils` are libraries. */
export const isTestName = matching(
  /^(?:tests?|.*[-_]tests|fixtures|(?:.*[-_.])?tests?\.nix|test[-_](?!lib|utils|help|support).*\.nix)$|(?:\bm|M)ock(?:s|ed)?(?![a-z])/,
);
/** A folder or file that is not for the project's users. */
export const isInternalName = matching(/^(?:internals?|private)(?:$|[-_.].*nix$)/);
/** The `libFinal` of `libFinal: libPrev: …`. */
export const mentionsLib = matching(/^_?lib(?![a-z])|Lib(?![a-z])/);

/** A name that is exported, but is not meant for callers. */
export function isPrivateName(name: string): boolean {
  return name.startsWith("_") || /^(?:internals?|private|tests?|checks|passthru|meta)$/.test(name);
}

/** Functions whose last argument is, or gives, the set that they return. */
export function wrapsSet(name: string): boolean {
  return (
    givesLastArgument(name) ||
    /^(?:fix'?|makeExtensible\w*'?|makeScope\w*'?|extend|(?:dontR|r)ecurseIntoAttrs)$/.test(name)
  );
}
/** Functions whose result has the members of the sets that they are given. */
export const mergesSets = matching(
  /^(?:recursiveUpdate|mergeAttrs|mergeAttrsList|unionOfDisjoint|foldl'?|foldr)$/,
);
/** The `system` of `packages.${system}`. */
export const namesSystem = matching(/system$/i);
/** The `forAllSystems` of `forAllSystems (system: { … })`. */
export const repeatsPerSystem = matching(/^(?:genAttrs|(?:for|each)\w*Systems?\w*)$/);

// Functions that other code calls

/** Names under which nixpkgs or a framework looks for a function to call. */
export const isCallbackName = matching(
  /^(?:(?:\w+P|p)ackageOverrides|(?:allow|deny)\w*Predicate|permitted\w*Predicate|overrides|overlays?|replaceStdenv|rewriteURL|handleEvalIssue|perSystem|outputsBuilder|testScript|specialArgs)$/,
);
/** The `onChange` of `{ file = "a"; onChange = old: …; }`. */
export const isHookName = matching(
  /^(?:on[A-Z]\w*|\w*(?:[hH]ook|[cC]allback|[hH]andler)|apply|check|merge)$/,
);
/** `mkModule` and `toOverlay` are there to be called, whatever they give. */
export const isConstructorName = matching(/^(?:mk|make|create|build|to)[A-Z-]/);
/** A set that has one of these describes a thing, as in `{ name = "a"; port = 80; }`. */
export const isRecordKey = matching(
  /^(?:_type|name|pname|description|enable|type|default|id|url|src|kind|version|port)$/,
);

// Code for several releases

/** What a condition mentions when it asks which release it runs on, or whether something exists. */
export const asksWhatExists = matching(
  /^(?:hasAttr\w*|attrByPath|functionArgs|tryEval|compareVersions|version(?:AtLeast|Older)|\w*[rR]elease\w*|(?:nix|nixpkgs)Version)$/,
);
/** The `warn` of `old = warn "use new" new;`. */
export const isWarning = matching(/^(?:warn\w*|trace)$/);

/** Functions that are called for an effect, as in `seq a b` or `trace "a" b`, and give `b`. */
export function givesLastArgument(name: string): boolean {
  return isWarning(name) || /^(?:traceVerbose|seq|deepSeq|addErrorContext|break)$/.test(name);
}
