import { PLACEHOLDERS } from "../placeholders";
import { definitionLines, type Parameter } from "./entry-text";
import { commentAround, type Layout } from "./layout";

/** A doc comment in nixpkgs style, from its opener to its closer. */
export function stubText(parameters: readonly Parameter[], layout: Layout): string {
  const inputs = parameters.length > 0 ? ["", "# Inputs", "", ...definitionLines(parameters)] : [];
  return commentAround([PLACEHOLDERS.description, ...inputs], layout);
}

/** The stub as an LSP snippet, with a tab stop on each placeholder. */
export function stubSnippet(parameters: readonly Parameter[], layout: Layout): string {
  let stops = 0;
  const withStop = (line: string): string => {
    const placeholder = [PLACEHOLDERS.description, PLACEHOLDERS.input].find((text) => line.endsWith(text));
    return placeholder ? `${line.slice(0, -placeholder.length)}\${${++stops}:${placeholder}}` : line;
  };
  const escaped = stubText(parameters, layout).replace(/[\\$]/g, "\\$&");
  return escaped.split(layout.lineEnd).map(withStop).join(layout.lineEnd);
}
