import type { Input } from "../../doc/model";
import { PLACEHOLDERS } from "../../doc/placeholders";
import { type Documented, inFile, openerOf } from "../inspection/docs/documented";
import { documentedExample } from "./page-example";
import type { Report, Rule } from "../inspection/rule";

const example = (text: string): string =>
  documentedExample(`Doubles a number.\n\n# Inputs\n\n\`n\`\n: ${text}`, "double = n: n * 2;");

export const placeholderDoc: Rule = {
  code: "placeholder-doc",
  severity: "hint",
  summary: "A part of the doc says nothing yet.",
  explanation: `It finds filler such as "1\\\\. Function argument", an empty description, and the placeholders that the
fixes of other rules insert.`,
  example: { before: example("1\\. Function argument"), after: example("What to double.") },

  needs: (file) => file.hasBlockComment,
  *check({ docs }) {
    for (const item of docs) {
      const { doc, binding } = item;
      if (doc.placeholder)
        yield {
          span: inFile(item, doc.placeholder),
          binding,
          message: "The description is still a placeholder.",
        };
      else if (isWithoutDescription(item))
        yield { span: openerOf(item), binding, message: "The doc has no description." };
      yield* emptyEntries(item, doc.inputs);
      for (const part of [doc.type, ...doc.examples]) {
        const index = part ? doc.source.slice(part.start, part.end).search(STUB_VALUE) : -1;
        if (!part || index < 0) continue;
        const span = { start: part.start + index, end: part.start + index + PLACEHOLDERS.value.length };
        const message = `The ${part === doc.type ? "type" : "example"} still has a placeholder.`;
        yield { span: inFile(item, span), binding, message };
      }
    }
  },
};

const STUB_VALUE = new RegExp(`(?<=(?:::|=>) )${PLACEHOLDERS.value}\\b`);

function isWithoutDescription({ doc, name }: Documented): boolean {
  if (!name || doc.dialect !== "rfc145" || doc.description !== "" || doc.defects.length > 0) return false;
  return !doc.sections.some(
    ({ kind, body, sequel }) =>
      kind === "other" || kind === "deprecated" || sequel || (kind === "inputs" && body !== ""),
  );
}

function* emptyEntries(item: Documented, inputs: readonly Input[]): Iterable<Report> {
  for (const input of inputs) {
    const { filler, term, description, attributes, fallback, type } = input;
    const isEmpty = input.isName && description === "" && attributes.length === 0 && !fallback && !type;
    if (filler || isEmpty) {
      const message = `The entry for ${input.isName ? `\`${term.text}\`` : "this argument"} says nothing about it.`;
      yield { span: inFile(item, filler ?? term), binding: item.binding, message };
    }
    yield* emptyEntries(item, attributes);
  }
}
