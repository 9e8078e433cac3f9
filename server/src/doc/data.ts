import { codeBlock } from "./markdown-text";
import type { Doc, Example, Input, Section, SectionKind, Word } from "./model";
import { IDENTIFIER } from "./term";
import { parseType } from "./type";

export interface DocFields {
  readonly description: string;
  readonly type?: string;
  readonly inputs?: readonly InputFields[];
  readonly output?: string;
  readonly examples?: readonly ExampleFields[];
  readonly deprecated?: string;
}

export interface InputFields {
  readonly name: string;
  readonly type?: string;
  readonly description?: string;
  readonly fallback?: string;
  readonly attributes?: readonly InputFields[];
}

export interface ExampleFields {
  readonly title?: string;
  readonly code: string;
}

const NOWHERE = { start: 0, end: 0 } as const;

/** A doc that no comment holds. All its spans are empty. */
export function dataDoc(fields: DocFields): Doc {
  const { inputs = [], examples = [] } = fields;
  const type = parseType(fields.type ?? "", () => 0);
  const sections: Section[] = [];
  const add = (kind: SectionKind, title: string, body: string): void => {
    sections.push({ ...NOWHERE, kind, title: wordOf(title), body: body.trim() });
  };
  if (fields.deprecated !== undefined) add("deprecated", "Deprecated", fields.deprecated);
  if (inputs.length > 0) add("inputs", "Inputs", "");
  if (fields.output) add("output", "Output", fields.output);
  if (type) add("type", "Type", codeBlock(type.text, ""));
  if (examples.length > 0) add("examples", "Examples", examples.map(exampleProse).join("\n\n"));
  return {
    dialect: "data",
    source: "",
    description: fields.description.trim(),
    sections,
    inputs: inputs.map(inputOf),
    type,
    examples: examples.map(exampleOf),
    codeSpans: [],
    anchors: [],
    defects: [],
  };
}

function inputOf({ name, type, description = "", fallback, attributes = [] }: InputFields): Input {
  return {
    ...NOWHERE,
    term: wordOf(name),
    isName: IDENTIFIER.test(name),
    type,
    presence: undefined,
    fallback: fallback === undefined ? undefined : wordOf(fallback),
    description: description.trim(),
    filler: undefined,
    attributes: attributes.map(inputOf),
    bullets: [],
  };
}

function exampleOf({ title, code }: ExampleFields): Example {
  const word = title ? wordOf(title) : undefined;
  return { ...NOWHERE, title: word, info: ["nix"], code: code.trimEnd(), sourceOffset: () => 0 };
}

function exampleProse({ title, code }: ExampleFields): string {
  return (title ? `## ${title}\n\n` : "") + codeBlock(code.trimEnd(), "nix");
}

function wordOf(text: string): Word {
  return { ...NOWHERE, text };
}
