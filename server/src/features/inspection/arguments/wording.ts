import type { OwnParameter } from "./own-parameters";

/** A message should fit on a line or two. */
const MOST_LISTED = 6;

/** Names in code spans, joined as in a sentence. */
export function listed(names: readonly (string | undefined)[]): string {
  const spans = names.slice(0, MOST_LISTED).map((name) => `\`${name}\``);
  if (names.length > MOST_LISTED) spans.push(`${names.length - MOST_LISTED} more`);
  return spans.length > 1 ? `${spans.slice(0, -1).join(", ")} and ${spans.at(-1)}` : spans.join("");
}

/** An argument as a message shows it. */
export function parameterLabel({ name, formals }: OwnParameter): string {
  const names = formals.map((formal) => formal.name.text);
  return name ?? `{ ${(names.length > 3 ? [...names.slice(0, 2), "…"] : names).join(", ")} }`;
}
