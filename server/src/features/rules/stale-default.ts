import { removeOptionality, setFallback, setPresence } from "../../doc/edit/defaults";
import { isWritable } from "../../doc/edit/entry-text";
import { codeSpan } from "../../doc/markdown-text";
import type { Input } from "../../doc/model";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import type { Formal } from "../../syntax/tree";
import type { Edit } from "../../text/edits";
import { sliceOf, type Span, spanOf } from "../../text/span";
import type { Subject } from "../subject";
import { contradicts } from "../inspection/arguments/defaults";
import { docFix, type Documented, inFile } from "../inspection/docs/documented";
import { documentedExample } from "./page-example";
import type { Rule } from "../inspection/rule";
import { entryOfFormal, type PairedParameter } from "../inspection/arguments/own-parameters";

const example = (port: number): string =>
  documentedExample(
    `Makes a local address.\n\n# Inputs\n\n\`port\` (optional, default: \`${port}\`)\n: Where to listen.`,
    'address = { port ? 8080 }: "localhost:${toString port}";',
  );

export const staleDefault: Rule = {
  code: "stale-default",
  severity: "warning",
  fix: "safe",
  summary: "A documented default, or an optional mark, differs from the code.",
  explanation: `Spacing, quotes and a prefix such as \`lib.\` make no difference, and a doc may give the value of a
default that the code computes or names. Where the doc only gives the gist of a longer expression, or what a \`null\`
stands for, nothing is reported.`,
  example: { before: example(80), after: example(8080) },

  needs: (file) => file.hasBlockComment,
  *check({ comparisons, subject }) {
    for (const { item, parameters } of comparisons) {
      for (const { parameter, formal } of parameters.flatMap(formalsOf)) {
        const input = entryOfFormal(parameter, formal);
        // A renamed entry is `stale-argument`'s to report.
        const mismatch =
          input && formal.name.text === input.term.text && mismatchOf(subject, item, formal, input);
        if (!mismatch) continue;
        yield {
          span: inFile(item, mismatch.span),
          binding: item.binding,
          message: mismatch.message,
          related: [{ ...spanOf(formal), message: "The code declares the attribute here." }],
          fixes: () => [
            docFix(item, mismatch.title, mismatch.losesText ? "manual" : "safe", mismatch.edits()),
          ],
        };
      }
    }
  },
};

function formalsOf(parameter: PairedParameter): { parameter: PairedParameter; formal: Formal }[] {
  return parameter.formals.map((formal) => ({ parameter, formal }));
}

interface WrongDefault {
  readonly span: Span;
  readonly message: string;
  readonly title: string;
  readonly losesText?: boolean;
  edits(): Edit[];
}

function mismatchOf(
  subject: Subject,
  { doc }: Documented,
  formal: Formal,
  input: Input,
): WrongDefault | undefined {
  const { fallback, presence } = input;
  const name = `\`${input.term.text}\``;
  const mark = presence?.text.toLowerCase();
  if (!formal.fallback) {
    const span = fallback ?? (mark === "optional" ? presence : undefined);
    const message = `The doc says that ${name} may be left out, but the code gives it no default.`;
    return (
      span && {
        span,
        message,
        title: `Say that ${name} must be given`,
        edits: () => removeOptionality(doc, input),
      }
    );
  }
  if (/^(?:throw|abort)$/.test(lastNameOf(spineOf(formal.fallback).head) ?? "")) return undefined;
  const code = sliceOf(subject.file.text, formal.fallback);
  const shown = isWritable(code) ? codeSpan(code) : "another expression";
  if (presence && mark === "required") {
    const message = `The doc says that ${name} is required, but the code gives it a default.`;
    return {
      span: presence,
      message,
      title: `Mark ${name} as optional`,
      edits: () => setPresence(doc, input, "optional"),
    };
  }
  if (!fallback || !contradicts(subject, fallback.text, formal.fallback)) return undefined;
  return {
    span: fallback,
    message: `The doc gives ${codeSpan(fallback.text)} as the default of ${name}, but the code has ${shown}.`,
    title: isWritable(code) ? `Change the documented default to ${shown}` : "Remove the documented default",
    losesText: !isWritable(code),
    edits: () => setFallback(doc, input, code),
  };
}
