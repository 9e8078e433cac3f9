/** Markup that is safe to put in a page as it is. */
export class Html {
  constructor(readonly text: string) {}
}

type Content = Html | string | number | false | undefined | readonly Content[];

/** Escapes every value that is not `Html` already, so that none can be forgotten. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.map((part, index) => part + written(values[index])).join(""));
}

function written(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === "object") return content.map(written).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
