import { lastNameOf, resultOf } from "../../../syntax/lambdas";
import { nodesNamed } from "../../../syntax/scans/words";
import type { Documented } from "../docs/documented";

/** Whether `other` is a name for the documented value: `own` itself, or with `other = own;` or `own = other;`. */
export function isNameOf({ name, code, placed }: Documented, other: string): boolean {
  const own = name?.text ?? "";
  if (own.replace(/^_+/, "") === other.replace(/^_+/, "")) return true;
  if (code && lastNameOf(resultOf(code)) === other) return true;
  // `other = own;`
  return [...nodesNamed(placed.file, other)].some(
    ({ parent }) =>
      parent?.kind === "binding" && parent.path.at(-1)?.text === other && lastNameOf(parent.value) === own,
  );
}

export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1);
}
