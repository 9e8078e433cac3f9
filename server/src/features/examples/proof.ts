import { lastNameOf, resultOf } from "../../syntax/lambdas";
import { ancestorsOf } from "../../syntax/navigate";
import { namePathsIn } from "../../syntax/scans/fragments";
import { nodesNamed } from "../../syntax/scans/words";
import type { Binding } from "../../syntax/tree";
import type { CheckedExample, FileExample } from "./model";

/** A doc none of whose examples uses its function proves nothing, so its passes are skips. */
export function withProofRequired(checked: readonly CheckedExample[]): CheckedExample[] {
  const proven = new Set(
    checked.filter(({ example }) => usesItsFunction(example)).map(({ example }) => example.place),
  );
  return checked.map((each) =>
    each.status !== "passed" || proven.has(each.example.place)
      ? each
      : {
          ...each,
          status: "skipped",
          isOwnFault: true,
          reason: "it proves nothing, as no example of its doc uses the function",
        },
  );
}

function usesItsFunction({ place, code, expected = "", definitions }: FileExample): boolean {
  // The doc of a set or of a file is about all that is in it.
  if (place.kind !== "binding" || resultOf(place.value).kind === "set") return true;
  const own = place.path.at(-1)?.text ?? "";
  const paths = [code, expected, ...definitions.map(({ bindings = "" }) => bindings)].flatMap(namePathsIn);
  if (paths.some((path) => path[0] !== "builtins" && path.includes(own))) return true;
  const others = namesLeadingTo(place);
  return paths.some((path) => others.has(path.at(-1)));
}

/** What the function is an alias of, and the bindings of its file that use it, directly or not. */
function namesLeadingTo(binding: Binding): Set<string | undefined> {
  const own = binding.path.at(-1)?.text ?? "";
  const names = new Set([own]);
  for (const name of names)
    for (const use of nodesNamed(binding.file, name)) {
      const user =
        use.parent?.kind === "binding" && use.kind === "name"
          ? undefined
          : [...ancestorsOf(use)].find((node) => node.kind === "binding");
      if (user && user !== binding) names.add(user.path.at(-1)?.text ?? "");
    }
  names.delete(own);
  return names.add(lastNameOf(resultOf(binding.value)) ?? "");
}
