import MarkdownIt, { type Env, type Token } from "markdown-it";
import type { Topic } from "../model";
import { withHeadingsAt } from "../prose";
import type { Addresses } from "./addresses";
import { highlighted } from "./highlight";
import { Html, markup } from "./html";
import { nixpkgsMarkdown } from "./nixpkgs-markdown";

const parser = new MarkdownIt({ html: false, linkify: true }).use(nixpkgsMarkdown);
parser.validateLink = (url) => /^(?:https?:|mailto:|[^:/?#]*(?:[/?#]|$))/i.test(url);
// `default.nix` is no web address.
parser.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
// Without this rule an image is a link, so a page loads nothing from elsewhere.
parser.disable("image");
parser.renderer.rules.fence = parser.renderer.rules.code_block = (tokens, index) => {
  const { content = "", info = "" } = tokens[index] ?? {};
  const language = /[\w+-]+/.exec(info)?.[0] ?? (/^\S+ ::/.test(content) ? "haskell" : "");
  return highlighted(content.trimEnd(), language).text;
};

/** Turns the texts of one topic into HTML. */
export class ProseWriter {
  private readonly env: Env = {};

  constructor(
    private readonly addresses: Addresses,
    topic: Topic,
  ) {
    // A link may be defined in another section than the one that uses it.
    for (const text of [topic.description, ...topic.sections.map(({ body }) => body)])
      if (text.includes("]:")) parser.parse(text, this.env);
  }

  blocks(prose: string | undefined, headingLevel = 3): Html {
    return this.written(parser.parse(withHeadingsAt(prose ?? "", headingLevel), this.env));
  }

  line(prose: string): Html {
    return this.written(parser.parseInline(prose, this.env));
  }

  private written(tokens: Token[]): Html {
    for (const { children } of tokens) if (children) this.resolveLinks(children);
    return new Html(parser.renderer.render(tokens, parser.options, this.env));
  }

  /** Sends `#anchor` to its page. A link that leads nowhere stays as its text. */
  private resolveLinks(tokens: Token[]): void {
    for (const [index, token] of tokens.entries()) {
      const target = token.type === "link_open" ? String(token.attrGet("href")) : "";
      const closer = target.startsWith("#") && tokens.slice(index).find(({ type }) => type === "link_close");
      if (!closer) continue;
      const anchor = target.slice(1);
      const url = this.addresses.urlOf(anchor);
      const label = closer === tokens[index + 1] && markup`<code>${this.addresses.nameAt(anchor)}</code>`;
      const opening = url === undefined ? markup`<span>${label}` : markup`<a href="${url}">${label}`;
      Object.assign(token, { type: "html_inline", content: opening.text });
      Object.assign(closer, { type: "html_inline", content: url === undefined ? "</span>" : "</a>" });
    }
  }
}

/** The words of a text, without markup. */
export function plainText(prose: string): string {
  const words = parser
    .parse(prose, {})
    .flatMap(({ children }) => (children ? [...children.map(wordsOf), " "] : []));
  return words.join("").replace(/\s+/g, " ").trim();
}

function wordsOf({ type, content }: Token): string {
  return type.endsWith("break") ? " " : content;
}
