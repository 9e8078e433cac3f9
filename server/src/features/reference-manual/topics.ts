import { dirname } from "node:path";
import { codeSpan } from "../../doc/markdown-text";
import { unfoundLibPathOf } from "../../ecosystem/nixpkgs/root";
import { proseAsMarkdown } from "../../doc/legacy/markdown";
import type { Doc } from "../../doc/model";
import { docOfFile, lastProse, placeDoc, type PlacedDoc } from "../../describe/docs/comments";
import { describe, type Description } from "../../describe/describe";
import { aliasesOf, originOf } from "../../describe/docs/trail-docs";
import type { Single, Value } from "../../evaluator/values";
import { excerptOf } from "../../syntax/excerpt";
import { signatureOf } from "../../describe/signatures/signature";
import { commentsBefore } from "../../syntax/navigate";
import type { Node, SyntaxFile } from "../../syntax/tree";
import { attributeName } from "../../text/nix-names";
import { headlineOf } from "../calls/label";
import { paragraphs } from "../hover/prose";
import { harmlessProse } from "./harmless";
import { authorsDoc, builtinOf, type ExportedPath, identityOf } from "./inspect";
import type { ManualEntry, Link, ManualSection } from "./model";
import { manualParametersOf } from "./parameters";
import { NO_NOTES, type ManualSubject } from "./project";
import type { Prose } from "./prose";

/** What the code says of a topic, with the comment and the definition that it came from. */
export interface Sourced<Content> {
  readonly content: Content;
  readonly comment: PlacedDoc | undefined;
  readonly definition: Node | undefined;
}

type Texts = Pick<ManualEntry, "description" | "sections">;
type EntryContent = Omit<ManualEntry, "name" | "path" | "anchor" | "aliases" | "innerAnchors">;

const CODE_LINES = 6;
/** Calls that are followed back, from `f a b` to `f`. */
const MOST_APPLICATIONS = 16;

/** `entryOf` finds the entry of a value by its identity. */
export function readEntry(
  project: ManualSubject,
  { thunk, path, kind, set, deprecated, doc: docComment }: ExportedPath,
  prose: Prose,
  entryOf: (identity: string) => Link | undefined,
): Sourced<EntryContent> {
  const { evaluator } = project;
  return evaluator.ask(() => {
    const description = describe(evaluator, thunk.force(), NO_NOTES);
    const { value, definition, source } = description;
    const own = authorsDoc(description);
    const doc = own?.doc;
    const builtin = builtinOf(value);
    const isDescribable = value.kind !== "unknown" || (!unfoundLibPathOf(value) && doc !== undefined);
    const taken = (isDescribable && signatureOf(evaluator, value, NO_NOTES)?.parameters) || [];
    const isOwn = source !== undefined && !project.isForeign(source.file.path);
    const binding = isOwn && definition?.parent?.kind === "binding" ? definition.parent : undefined;
    const size = kind === "value" && set?.attrs.complete && !set.isObject ? set.names.length : undefined;
    const content: EntryContent = {
      kind,
      dialect: doc?.dialect,
      usage: taken.length > 0 ? headlineOf(attributeName(path.at(-1) ?? ""), taken) : undefined,
      type: doc?.type?.text.trim(),
      ...textsOf(doc, prose),
      // What is known of a builtin's attributes is our text.
      parameters: builtin && !docComment ? [] : manualParametersOf(taken, doc, prose),
      examples: (doc?.examples ?? []).map(({ title, code }) => ({ title: title?.text, code })),
      partialApplicationOf: appliedFunction(project, value, entryOf),
      builtin,
      size,
      code:
        kind !== "function" && !docComment && !deprecated && binding
          ? excerptOf(binding, CODE_LINES)
          : undefined,
      note: noteOn(project, thunk.force(), description),
    };
    // For `inherit (lib) id;`, the source link leads to that line and not into nixpkgs.
    const fallback = [thunk.name, value.kind === "closure" ? value.lambda : undefined].find(
      (node) => node && !project.isForeign(node.file.path),
    );
    return { content, comment: own?.placed, definition: isOwn ? source : fallback };
  });
}

export function readNamespace(project: ManualSubject, set: ExportedPath, prose: Prose): Sourced<Texts> {
  return project.evaluator.ask(() => {
    const description = describe(project.evaluator, set.thunk.force(), NO_NOTES);
    const { file } = set;
    const header = file && headerOf(file);
    const comment = set.parent ? (set.doc?.placed ?? header) : (header ?? set.doc?.placed);
    // A set with a `__functor`, or a file that is one function, has both a section and an entry. Only the entry
    // shows the doc.
    const isOnEntry = set.parent
      ? set.kind === "function"
      : !set.set && set.members?.[0]?.doc?.doc === comment?.doc;
    return {
      content: textsOf(isOnEntry ? undefined : comment?.doc, prose),
      comment,
      definition: file?.root ?? description.source,
    };
  });
}

/** Our note where the author says next to nothing, or for an alias of a builtin that builtin's text. */
function noteOn({ evaluator, file }: ManualSubject, value: Value, { own }: Description): string | undefined {
  const doc = own?.builtin === undefined ? describe(evaluator, value, dirname(file.path)).note : own.doc;
  const sections = (doc?.sections ?? []).filter(({ body }) => body !== "").map(({ body }) => body);
  const inputs = (doc?.inputs ?? []).filter(({ description }) => description !== "");
  const list = inputs.map(
    ({ term, description }) => `- ${codeSpan(term.text)}: ${description.replaceAll("\n", "\n  ")}`,
  );
  return doc && harmlessProse(paragraphs(doc.description, list.join("\n"), ...sections));
}

function textsOf(doc: Doc | undefined, prose: Prose): Texts {
  const { description = "", dialect } = doc ?? {};
  const isMarkdown = dialect === "rfc145" || dialect === "data";
  return {
    description: prose.clean(isMarkdown ? description : proseAsMarkdown(description)),
    sections: (doc?.sections ?? []).map(({ kind, title, body }): ManualSection => {
      const anchor = /^[ \t:]*\{#([\w.:'-]+)\}/.exec(doc?.source.slice(title.end) ?? "")?.[1];
      return {
        kind,
        title: prose.clean(title.text.replace(/\s+/g, " ").replace(/:$/, "")),
        anchor: anchor !== undefined && prose.define(anchor) ? anchor : undefined,
        body: prose.clean(body),
      };
    }),
  };
}

/** The nearest function with a name among those that this one is a partial application of. */
function appliedFunction(
  { evaluator }: ManualSubject,
  value: Single,
  entryOf: (identity: string) => Link | undefined,
): Link | undefined {
  let applied = originOf(evaluator, value);
  for (let left = MOST_APPLICATIONS; applied && left > 0; left--, applied = originOf(evaluator, applied)) {
    const isBuiltin = applied.kind === "native" && applied.given.length === 0;
    const name = isBuiltin ? identityOf(applied) : aliasesOf(applied)[0]?.text;
    if (name !== undefined) return entryOf(identityOf(applied)) ?? { name };
  }
  return undefined;
}

/** As for nixdoc, a legacy block that opens a file describes it too. */
function headerOf(file: SyntaxFile): PlacedDoc | undefined {
  const blocks = commentsBefore(file.root).filter(({ style }) => style === "block");
  const legacy = lastProse(file, blocks);
  return docOfFile(file) ?? (legacy && placeDoc(file, legacy));
}
