import { PLACEHOLDERS } from "../placeholders";
import { definitionLines, type NewEntry } from "./entry-text";
import { commentAround, type Spacing } from "./spacing";

/** A doc comment in nixpkgs style, from its opener to its closer. */
export function stubText(parameters: readonly NewEntry[], spacing: Spacing): string {
  const inputs = parameters.length > 0 ? ["", "# Inputs", "", ...definitionLines(parameters)] : [];
  return commentAround([PLACEHOLDERS.description, ...inputs], spacing);
}
