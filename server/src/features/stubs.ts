import type { NewEntry } from "../doc/edit/entry-text";
import type { Spacing } from "../doc/edit/spacing";
import type { Parameter } from "../describe/signatures/model";
import type { SyntaxFile } from "../syntax/tree";
import { indentAt, lineEndOf } from "../text/lines";
import { isUnused } from "../describe/matching/pairing";

/** The entries that a new doc needs for these parameters. */
export function stubParameters(parameters: readonly Parameter[]): NewEntry[] {
  return parameters.flatMap(({ name, lambda, attributes }): NewEntry[] => {
    // What a wrapper only hands on is documented where it arrives.
    const own = attributes?.filter(
      ({ formal }) => formal?.parent?.parent === lambda && !isUnused(formal?.name.text),
    );
    if (own?.length)
      return [{ name, attributes: own.map((each) => ({ name: each.name, fallback: each.fallback })) }];
    return name === undefined || isUnused(name) ? [] : [{ name }];
  });
}

/** How the file is written at a comment that starts at `offset`. */
export function spacingAt({ text }: SyntaxFile, offset: number): Spacing {
  return { indent: indentAt(text, offset), lineEnd: lineEndOf(text) };
}
