// doc/ turns the text of a comment into a `Doc`, and renders and edits it. It knows no file and no value.
import type { Span } from "../text/span";

/**
 * What a doc says, whatever its dialect. Spans count from the start of `source`, so one Doc
 * stays valid while edits move its comment around. Prose is dedented nixpkgs Markdown with LF.
 */
export interface Doc {
  /** `plain` is a run of `#` comments; `data` is a doc written as Nix values, or shipped by us. */
  readonly dialect: "rfc145" | "legacy" | "plain" | "data";
  /** The comment as written, with its delimiters. */
  readonly source: string;
  /** The prose before the first section. */
  readonly description: string;
  readonly sections: readonly Section[];
  /** The entries of the Inputs section, in order. */
  readonly inputs: readonly Input[];
  readonly type: DocType | undefined;
  readonly examples: readonly Example[];
  /** Every code span in prose, without its backticks. Terms of inputs are not included. */
  readonly codeSpans: readonly Word[];
  /** The links that hold a code span. */
  readonly links?: readonly Span[];
  /** Names defined by `{#name}` and `[]{#name}`. */
  readonly anchors: readonly Word[];
  readonly defects: readonly Defect[];
  /** The indentation and gutter that open each line of text. Absent where no line shows them. */
  readonly margin?: string;
  /** Where our stub's placeholder stands in place of the description. */
  readonly placeholder?: Span;
  /** Where the prose had reference links such as `[text][label]`, the doc before they were resolved. */
  readonly asWritten?: Doc;
}

export interface Word extends Span {
  readonly text: string;
}

export type SectionKind = "inputs" | "type" | "examples" | "output" | "deprecated" | "other";

/** Spans its heading and its content. */
export interface Section extends Span {
  readonly kind: SectionKind;
  readonly title: Word;
  /** For inputs, only the prose that belongs to no entry. */
  readonly body: string;
  /** True where a label such as `Type:`, or a bare signature, opens it in place of a heading. */
  readonly isLabelled?: boolean;
  /** The prose that resumes after a labelled section. The body ends with it, and the span does not hold it. */
  readonly sequel?: string;
}

/** One documented argument or attribute. Spans the whole entry, with what is nested in it. */
export interface Input extends Span {
  /** Without backticks or emphasis. */
  readonly term: Word;
  /** The `options` of `options.port`, where that set has no entry to nest this one in. */
  readonly owner?: string;
  /** False for a phrase, such as "Structured function argument", `{ a, b }` or `...`. */
  readonly isName: boolean;
  /** From the parentheses after the term, without the optional mark. */
  readonly type: string | undefined;
  /** The word `optional` or `required`, where the entry says either. */
  readonly presence: Word | undefined;
  /** The documented default: the inside of its code span. */
  readonly fallback: Word | undefined;
  /** Without attributes and default. Empty where the author left only filler or a placeholder. */
  readonly description: string;
  /** Where the filler or our stub's placeholder stands. */
  readonly filler: Span | undefined;
  /** Terms of a definition list nested in the entry: a set's attributes, if the argument is a set. */
  readonly attributes: readonly Input[];
  /** Named bullets in the description. They stay in it, and count as attributes only where a formal has the name. */
  readonly bullets: readonly Input[];
  /** How the entry is written. Names that share one term are entries with the same span. */
  readonly form?: "definition" | "item" | "heading";
  /** The default with its label or question mark. */
  readonly fallbackClause?: Span;
  /** The parentheses after the term. */
  readonly annotation?: Span;
}

/** A `name :: A -> B -> C` line, which may go on over several lines. */
export interface DocType extends Span {
  readonly text: string;
  readonly name: Word | undefined;
  /** The parts before each outermost arrow. */
  readonly parameters: readonly string[];
  readonly result: string;
}

/** A block of example code. */
export interface Example extends Span {
  readonly title: Word | undefined;
  /** The words after the opening fence, such as `nix` and `no-test`. */
  readonly info: readonly string[];
  readonly code: string;
  /** The offset in the doc's source of an offset in `code`. */
  sourceOffset(codeOffset: number): number;
}

export interface Defect extends Span {
  readonly kind: "unclosed-fence" | "unclosed-block" | "misspelt-section" | "too-long";
  readonly message: string;
  /** The right spelling of a misspelt section. */
  readonly suggestion?: string;
}
