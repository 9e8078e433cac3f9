import { basename, dirname } from "node:path";
import { isDocumentedError } from "../../doc/examples/errors";
import { isWithin } from "../../text/paths";
import { comesFromSurroundings, excuseFor, lacksBuiltin, machineBuiltinOf } from "./excuses";
import { loadProblemOf } from "./free-names";
import { NO_LIB } from "./harness";
import type { Judged, Observation, Verdict } from "./model";

export const ENDS_IN_ERROR = "it ends in an error";
const IN_OWN_FOLDER = "it depends on the folder that it lies in";

/** An example fails only where the doc or the code is at fault. What our surroundings lack is a skip. */
export function verdictOf(seen: Observation, judged: Judged): Verdict {
  const { example } = judged;
  const { outcome, shown } = seen;
  if (seen.exceeded !== undefined && !outcome) return { status: "failed", reason: seen.exceeded };
  // Before the comparison, since a `tryEval` or a `pathExists` can turn what is lacking into a value.
  if (seen.unbound !== undefined) return unboundVerdict(seen.unbound, seen);
  const lack = lackOf(seen, judged);
  if (lack !== undefined) return skipped(lack, lack === NO_LIB);
  if (outcome === "same") return { status: "passed", actual: shown };
  if (outcome === "functions") return skipped("functions cannot be compared");
  if (outcome === "shortened") return skipped("part of the result is left out");
  const machine = seen.machine ?? machineBuiltinOf(judged);
  if (machine !== undefined) return skipped(`it depends on the machine: builtins.${machine}`);
  if (outcome !== "differs") return errorVerdict(seen, judged);
  // The names differ, and the rest of the value may need what is not here.
  const unshown = seen.error === undefined ? undefined : excuseFor(seen.error, seen, judged, undefined);
  if (unshown) return skipped(unshown.reason);

  const reason = example.expectsError ? "it gives a value, not an error" : "the values differ";
  const excuse = example.expectsError ? undefined : inexactness(judged, shown ?? "");
  return excuse === undefined ? { status: "failed", actual: shown, reason } : skipped(excuse);
}

function skipped(reason: string, isOwnFault = false): Verdict {
  return { status: "skipped", reason, isOwnFault };
}

function unboundVerdict(name: string, seen: Observation): Verdict {
  if (lacksBuiltin(seen, name)) return skipped(`this Nix lacks builtins.${name}`);
  const reason =
    seen.stage === "result"
      ? `the result is prose, or uses ${name}, which is not bound`
      : `${name} is not bound`;
  return skipped(reason, !comesFromSurroundings(name));
}

function errorVerdict(seen: Observation, judged: Judged): Verdict {
  const { expectsError, expected = "" } = judged.example;
  const message = seen.error ?? "";
  const firstLine = message.split("\n", 1)[0];
  const actual = seen.error === undefined ? "error" : `error: ${message}`;
  const failed = (reason: string): Verdict => ({ status: "failed", actual, reason });
  const errorFile = seen.errorFile === undefined ? undefined : judged.syntaxOf(seen.errorFile);
  const problem =
    errorFile && /^(?:syntax error|undefined variable)/.test(message) && loadProblemOf(errorFile);
  if (problem) return failed(`${basename(errorFile.path)}, which it needs, has ${problem}`);

  const excuse = excuseFor(message, seen, judged, errorFile);
  if (excuse) return skipped(`${excuse.reason}: ${firstLine}`, excuse.isOwnFault);
  if (seen.stage === "scope") {
    const isRefused = /already defined|^duplicate formal|^dynamic attributes not allowed/.test(message);
    return isRefused
      ? failed("its file cannot be loaded")
      : skipped(`its file cannot be loaded: ${firstLine}`);
  }
  if (seen.stage === "result") return skipped(`it cannot be read as Nix: ${firstLine}`, true);
  if (!expectsError) return failed(ENDS_IN_ERROR);
  return isDocumentedError(expected, message)
    ? { status: "passed", actual }
    : failed("it ends in another error");
}

function lackOf(
  { lacks, outcome, absent, listed }: Observation,
  { snippet, folder }: Judged,
): string | undefined {
  if (lacks !== undefined) return lacks;
  // The `./.` of `listFiles ./.` stands for any folder, and not for the one that the doc lies in.
  if (listed.some((path) => snippet.paths.includes(path) && isWithin(path, folder))) return IN_OWN_FOLDER;
  const own = absent.filter(({ path }) => snippet.paths.some((each) => `${path}/`.startsWith(`${each}/`)));
  if ((outcome === "same" ? own : absent).some(({ exists }) => exists)) return "it reads outside the project";
  return outcome !== "same" && own.length > 0 ? "it needs a file that is not there" : undefined;
}

/** Results that were never meant letter for letter. */
function inexactness({ example, snippet }: Judged, actual: string): string | undefined {
  const { code, expected = "", place } = example;
  if (/"(?:\.\.\.|…)"/.test(expected) && !/\.\.\.|…/.test(actual + code))
    return "part of the result is left out";
  if (expected.includes("\uFFFD")) return "the result holds bytes that a comment cannot spell";
  const folder = dirname(place.file.path);
  if (folder !== "/" && actual.includes(folder) && /(?:^|[\s"])\/\w/.test(expected))
    return "the result names a path, which depends on where the project lies";
  if (snippet.paths.length > 0 && actual.includes(`"${basename(folder)}"`)) return IN_OWN_FOLDER;
  const storePath = /\/nix\/store\/[^\s"/]+/.exec(expected)?.[0];
  const isComputed =
    storePath !== undefined && !code.includes("/nix/store/") && actual.includes("/nix/store/");
  return isComputed ? "the result names a store path, which depends on the machine" : undefined;
}
