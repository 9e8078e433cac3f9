// text/ holds spans, edits, lines, decoding and limits. It knows nothing of Nix code.

/** The bounds that a user can meet. docs/limits.md lists each under the words of its comment. */
export const LIMITS = {
  /** Bytes in a file or buffer. `hackage-packages.nix` is about 16 MB. */
  fileBytes: 32 * 1024 * 1024,
  /** Tokens and comments in a file. `hackage-packages.nix` has about two million. */
  tokens: 4_000_000,
  /** Tokens and comments in a file whose docs are checked. The rules may visit all its tree, at up to 2 KB a token. */
  checkedTokens: 300_000,
  /** Nested brackets, strings or scopes; names in one path. */
  nesting: 500,
  /** Syntax errors in one file. */
  syntaxErrors: 100,
  /** Characters in a doc comment. */
  docLength: 64 * 1024,
  /** Attributes below one another in a doc's Inputs. */
  attributeDepth: 8,
  /** Characters in a file that `--since` compares. Comparing takes the whole syntax tree of both versions. */
  comparedLength: 2 * 1024 * 1024,
  /** Characters in a file with folds and an outline. Both take the whole syntax tree at every edit. */
  outlinedLength: 256 * 1024,
  /** Characters in a glob of the project file. */
  globLength: 4096,

  /** Evaluation steps for one question. */
  steps: 200_000,
  /** Expressions under evaluation at once. */
  depth: 400,
  /** Characters in a computed string, or items in a list. Without a bound, doubling one could fill the memory. */
  valueLength: 100_000,
  /** Bytes in a file that `readFile` reads. */
  dataBytes: 8 * 1024 * 1024,
  /** Possible values where a condition cannot be decided. */
  alternatives: 6,
  /** Calls that are read to learn a function's argument. */
  callers: 4,
  /** Curried arguments in a signature. */
  parameters: 16,
  /** Wrappers that an argument's text is found through. */
  wrappers: 4,
  /** Exports of a file that are evaluated for `missing-doc`. A file that gives more is a table of packages, and evaluating each entry would take seconds. */
  evaluatedExports: 2000,

  /** Modules read for options, per folder or system. */
  indexedModules: 10_000,
  /** Nix files and folders of one project. */
  projectFiles: 50_000,
  /** Configurations in a workspace folder. */
  configurations: 200,
  /** Configurations that are asked for a module's argument. */
  configurationsOfModule: 24,
  /** Files searched for a `specialArgs` by name. */
  argumentFiles: 40,
  /** Files that declare one option path. */
  declaringFiles: 80,
  /** Modules written inside one file. */
  inlineModules: 3000,
  /** Files that one module is followed into for its own options. */
  submoduleFiles: 40,
  /** Files of a submodule that are opened without holding the name. */
  unsoughtModules: 120,

  /** Files and folders searched for functions. nixpkgs has 81,000. */
  indexedFiles: 250_000,
  /** Members that completion lists at once. */
  completionItems: 1000,
  /** Names offered from a larger set, such as `pkgs`. */
  matchingNames: 60,
  /** Options that completion lists at once. */
  completionOptions: 150,
  /** Characters in a file whose uses are marked. */
  markedLength: 200_000,
  /** Evaluation steps for the marks of one file. */
  markSteps: 2_000_000,
  /** Results of Search Functions. */
  searchResults: 50,
  /** Results of a search for workspace symbols. */
  symbols: 500,
  /** Members of a set of lib that search enters. */
  searchedNamespace: 200,
  /** Findings in a selection that get quick fixes. */
  fixedFindings: 50,
  /** Names in a generated reference. */
  referenceNames: 50_000,
  /** Sets inside one another in a generated reference. */
  referenceDepth: 8,
} as const;

/** Shares of a question's steps, so that one part that is hard to work out leaves steps for the others. */
export const STEPS_FOR = {
  /** Whether one name is deprecated or unknown. */
  markedUse: 100_000,
  /** The set that a marked name is taken from, such as `pkgs.kdePackages`. */
  markedSet: 10_000,
  /** Enough to see that a value warns or is an option, and too little to work out each package that a file names. */
  markedValue: 1_000,
  /** A call, up to the function that refuses an attribute. */
  markedCall: 2_000,
  /** A call that shows what an argument is. */
  call: 20_000,
  /** A function's body, on one trial argument. */
  trialArgument: 3_000,
  /** The arguments that stand before the cursor in a call. */
  writtenArguments: 20_000,
  /** Enough to see that a call gives a function, and too little to run a test suite or a build. */
  exportedValue: 1_000,
  /** Whether a function takes more arguments than its lambdas show. */
  furtherArguments: 20_000,
  /** Each member in a list of completions, of which there may be a thousand. */
  completedMember: 300,
  /** The same for an option, with its type. */
  completedOption: 2000,
  /** A system's list of modules, for which whole folders are listed and filtered. It has a question to itself. */
  moduleList: 2_000_000,
  /** Added for each file of a submodule, so that one with hundreds of files is read whole. */
  moduleFile: 2500,
  /** One `specialArgs` among all those of a workspace. */
  specialArgs: 5000,
  /** One field of a package's `meta`. */
  packageField: 15_000,
  /** The names of one overlay, which may be large and come from another flake. */
  overlay: 10_000,
} as const;

export function tooLargeMessage(bytes: number): string {
  const megabytes = (size: number): number => Math.ceil(size / 1024 / 1024);
  return `This file is not read: it has ${megabytes(bytes)} MB, and the limit is ${megabytes(LIMITS.fileBytes)} MB.`;
}
