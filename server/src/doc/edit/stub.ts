import { PLACEHOLDERS } from "../placeholders";
import { definitionLines, type Parameter } from "./entry-text";
import { commentAround, type Layout } from "./layout";

/** A doc comment in nixpkgs style, from its opener to its closer. */
export function stubText(parameters: readonly Parameter[], layout: Layout): string {
  const inputs = parameters.length > 0 ? ["", "# Inputs", "", ...definitionLines(parameters)] : [];
  return commentAround([PLACEHOLDERS.description, ...inputs], layout);
}
