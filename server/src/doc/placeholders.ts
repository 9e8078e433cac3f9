import type { Doc } from "./model";

/** What a stub says until its author has written something. */
export const PLACEHOLDERS = {
  description: "TODO: describe this function.",
  input: "TODO: describe this argument.",
  /** In a type or an example. */
  value: "TODO",
} as const;

/** Whether the text of an entry says nothing. */
export function isFiller(text: string): boolean {
  return text === PLACEHOLDERS.input || /^(?:(?:\d+\\?\.\s*)?Function argument|TODO)\.?$/i.test(text);
}

/** A comment such as `# TODO: remove`, which is about the code and tells a caller nothing. */
export function isReminder({ description }: Doc): boolean {
  return /^(?:TODO|FIXME|XXX|HACK)\b/.test(description);
}
