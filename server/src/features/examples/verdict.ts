import { dirname } from "node:path";
import { BUILTINS } from "../../evaluator/builtins";
import type { FileExample, Verdict } from "./model";
import type { Snippet } from "./snippet";
import { membersUsed } from "./stand-ins";

/** What was seen while Nix ran one example. */
export interface Observation {
  /** What was being evaluated last. */
  stage: "scope" | "result" | "code";
  outcome?: "same" | "differs" | "functions" | "threw";
  shown?: string;
  /** Nix's message, where the example ended the process. */
  error?: string;
  /** The text of the file in which that error arose. */
  errorSource?: string;
  /** The limit that it ran into, as a reason. */
  exceeded?: string;
  /** Why a stand-in could not serve. */
  lacks?: string;
  unbound?: string;
  /** A builtin that it used, whose value differs between machines. */
  machine?: string;
  /** Paths that were said not to exist, and whether they do, beyond what Nix may read. */
  readonly absent: { readonly path: string; readonly exists: boolean }[];
  /** What this Nix's `builtins` has, and what the `lib` of nixpkgs has, once that is loaded. */
  readonly names: { builtins?: ReadonlySet<string>; lib?: ReadonlySet<string> };
}

export interface Judged {
  readonly example: FileExample;
  readonly snippet: Snippet;
  /** In nixpkgs, `lib` is no guess, so what it lacks is the doc's fault. */
  readonly isInNixpkgs: boolean;
}

const ENVIRONMENT: readonly (readonly [RegExp, string])[] = [
  [/access to URI|unable to download|fetch(?:Tree|Git|Tarball|Closure)/, "it needs the network"],
  [/getFlake|feature 'flakes'/, "it needs a flake"],
  [/forbidden in (?:restricted|pure)/, "it reads outside the project"],
  [
    /allow-import-from-derivation|cannot build|not supported by store|is not valid|no substituter/,
    "it needs a build or the Nix store",
  ],
  [/No such file or directory|path '.*' does not exist/, "it needs a file that is not there"],
  [/^syntax error|experimental (?:Nix|Lix) feature/, "this Nix cannot read it"],
  [/Nixpkgs requires (?:an implementation of )?Nix/, "this Nix is too old for the nixpkgs that was found"],
];

/** An example fails only where the doc or the code is at fault. What our surroundings lack is a skip. */
export function verdictOf(seen: Observation, judged: Judged): Verdict {
  const { example } = judged;
  const { outcome, shown, error } = seen;
  const skipped = (reason: string): Verdict => ({ status: "skipped", reason });
  if (seen.exceeded !== undefined && !outcome) return { status: "failed", reason: seen.exceeded };
  // Before the comparison, since a `tryEval` or a `pathExists` can turn what is lacking into a value.
  const lack = lackOf(seen, judged);
  if (lack !== undefined) return skipped(lack);
  if (outcome === "same") return { status: "passed", actual: shown };
  if (outcome === "functions") return skipped("functions cannot be compared");
  if (seen.machine !== undefined) return skipped(`it depends on the machine: builtins.${seen.machine}`);

  if (outcome === "differs") {
    const reason = example.expectsError ? "it gives a value, not an error" : "the values differ";
    const excuse = example.expectsError ? undefined : inexactness(example, shown ?? "");
    return excuse === undefined ? { status: "failed", actual: shown, reason } : skipped(excuse);
  }
  const message = error ?? "";
  const firstLine = message.split("\n", 1)[0];
  const excuse = shortcoming(message, seen, judged);
  if (excuse !== undefined) return skipped(`${excuse}: ${firstLine}`);
  if (seen.stage === "scope") return skipped(`its file cannot be loaded: ${firstLine}`);
  if (seen.stage === "result") return skipped(`it cannot be read as Nix: ${firstLine}`);
  const actual = error === undefined ? "error" : `error: ${error}`;
  return example.expectsError
    ? { status: "passed", actual }
    : { status: "failed", actual, reason: "it ends in an error" };
}

function lackOf(
  { unbound, lacks, stage, outcome, absent }: Observation,
  { snippet }: Judged,
): string | undefined {
  if (unbound !== undefined)
    return stage === "result"
      ? `the result is prose, or uses ${unbound}, which is not bound`
      : `${unbound} is not bound`;
  if (lacks !== undefined) return lacks;
  const own = absent.filter(({ path }) => snippet.paths.some((each) => `${path}/`.startsWith(`${each}/`)));
  if ((outcome === "same" ? own : absent).some(({ exists }) => exists)) return "it reads outside the project";
  return outcome !== "same" && own.length > 0 ? "it needs a file that is not there" : undefined;
}

/** Results that were never meant letter for letter. */
function inexactness({ code, expected = "", place }: FileExample, actual: string): string | undefined {
  if (/\.\.\.|…/.test(expected) && !/\.\.\.|…/.test(actual + code)) return "part of the result is left out";
  if (expected.includes("\uFFFD")) return "the result holds bytes that a comment cannot spell";
  const folder = dirname(place.file.path);
  if (folder !== "/" && actual.includes(folder) && /(?:^|[\s"])\/\w/.test(expected))
    return "the result names a path, which depends on where the project lies";
  const storePath = /\/nix\/store\/[^\s"/]+/.exec(expected)?.[0];
  const isComputed =
    storePath !== undefined && !code.includes("/nix/store/") && actual.includes("/nix/store/");
  return isComputed ? "the result names a store path, which depends on the machine" : undefined;
}

function shortcoming(message: string, seen: Observation, judged: Judged): string | undefined {
  const { example, snippet, isInNixpkgs } = judged;
  const [, attribute, variable] =
    /^(?:attribute '(.*)' missing|undefined variable '(.*)')/.exec(message) ?? [];
  const name = attribute ?? variable;
  // Nix raises this one as a `throw`. Any other `throw` is the code's own, whatever it says.
  if (/^file '.*' was not found in the Nix search path/.test(message))
    return "it needs an entry of the Nix search path";
  if (name === undefined)
    return seen.outcome === "threw" ? undefined : ENVIRONMENT.find(([pattern]) => pattern.test(message))?.[1];
  if (BUILTINS.has(name) && !seen.names.builtins?.has(name)) return `this Nix lacks builtins.${name}`;
  if (isInNixpkgs) return undefined;
  // The name may be one that `with pkgs;`, a real argument or the project's own extension of lib would bring.
  const texts = [example.place.file.text, snippet.code, seen.errorSource ?? ""];
  if (variable !== undefined)
    return texts.some((text) => text !== snippet.code && /\bwith\s/.test(text))
      ? "a name is not known here"
      : undefined;
  if (membersUsed("(?:nix)?pkgs|inputs", texts).includes(name)) return "it needs packages or flake inputs";
  const isOfLib = seen.names.lib?.has(name) === false && membersUsed("lib", texts).includes(name);
  return isOfLib ? `the lib that was found has no ${name}` : undefined;
}
