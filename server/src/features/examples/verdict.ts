import { BUILTINS } from "../../semantics/catalog/builtins";
import type { FileExample, Verdict } from "./model";
import type { Snippet } from "./snippet";

/** What was seen while Nix ran one example. */
export interface Observation {
  /** What was being evaluated last. */
  stage: "scope" | "result" | "code";
  outcome?: "same" | "differs" | "functions" | "threw";
  shown?: string;
  /** Nix's message, where the example ended the process. */
  error?: string;
  /** The limit that it ran into, as a reason. */
  exceeded?: string;
  /** Why a stand-in could not serve. */
  lacks?: string;
  unbound?: string;
  /** Paths that were said not to exist. */
  readonly absent: string[];
  /** The builtins that this Nix has. */
  readonly builtins: ReadonlySet<string>;
}

export interface Judged {
  readonly example: FileExample;
  readonly snippet: Snippet;
  /** In nixpkgs, `lib` is no guess, so what it lacks is the doc's fault. */
  readonly isInNixpkgs: boolean;
}

const ENVIRONMENT: readonly (readonly [RegExp, string])[] = [
  [/access to URI|unable to download|fetch(?:Tree|Git|Tarball|Closure)|getFlake/, "it needs the network"],
  [/forbidden in (?:restricted|pure)/, "it reads outside the project"],
  [
    /allow-import-from-derivation|cannot build|not supported by store|is not valid|no substituter/,
    "it needs a build or the Nix store",
  ],
  [/not found in the Nix search path/, "it needs an entry of the Nix search path"],
  [/No such file or directory|path '.*' does not exist/, "it needs a file that is not there"],
  [/^syntax error|experimental (?:Nix|Lix) feature/, "this Nix cannot read it"],
];

/** An example fails only where the doc or the code is at fault. What our surroundings lack is a skip. */
export function verdictOf(seen: Observation, judged: Judged): Verdict {
  const { example, snippet } = judged;
  const { outcome, shown, error } = seen;
  const skipped = (reason: string): Verdict => ({ status: "skipped", reason });
  if (outcome === "same") return { status: "passed", actual: shown };
  if (seen.exceeded !== undefined && !outcome) return { status: "failed", reason: seen.exceeded };
  if (seen.unbound !== undefined)
    return skipped(
      seen.stage === "result"
        ? `the result is prose, or uses ${seen.unbound}, which is not bound`
        : `${seen.unbound} is not bound`,
    );
  if (seen.lacks !== undefined) return skipped(seen.lacks);
  if (outcome === "functions") return skipped("functions cannot be compared");
  if (seen.absent.some((path) => snippet.paths.some((own) => path === own || path.startsWith(`${own}/`))))
    return skipped("it needs a file that is not there, or lies outside the project");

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

/** Results that were never meant letter for letter. */
function inexactness({ code, expected = "" }: FileExample, actual: string): string | undefined {
  if (/\.\.\.|…/.test(expected) && !/\.\.\.|…/.test(actual + code)) return "part of the result is left out";
  if (expected.includes("\uFFFD")) return "the result holds bytes that a comment cannot spell";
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
  if (name === undefined)
    return seen.outcome === "threw" ? undefined : ENVIRONMENT.find(([pattern]) => pattern.test(message))?.[1];
  if (BUILTINS.has(name) && !seen.builtins.has(name)) return `this Nix lacks builtins.${name}`;
  if (isInNixpkgs) return undefined;
  // The name may be one that `with pkgs;` or the project's own extension of lib would bring.
  const text = `${example.place.file.text}\n${snippet.code}`;
  if (variable !== undefined)
    return /\bwith\s/.test(example.place.file.text) ? "a name is not known here" : undefined;
  const takenFromLib = [...text.matchAll(/\blib\.([\w'-]+)|\binherit\s*\(lib\)([\w\s'-]*)/g)];
  const isOfLib = takenFromLib.some((match) => (match[1] ?? match[2] ?? "").split(/\s+/).includes(name));
  return isOfLib ? `the lib that was found has no ${name}` : undefined;
}
