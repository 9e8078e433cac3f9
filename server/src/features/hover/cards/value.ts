import { join } from "node:path";
import { nixpkgsRoot } from "../../../ecosystem/nixpkgs/root";
import { isWithin } from "../../../text/paths";
import { codeBlock, codeSpan, escapeMarkdown } from "../../../doc/markdown-text";
import type { Doc } from "../../../doc/model";
import { hasAttributeNotes } from "../../../ecosystem/packages/builders";
import { packageMetaOf } from "../../../ecosystem/packages/meta";
import { deprecationOf } from "../../../describe/docs/deprecation";
import { describe, type Description, mainDoc } from "../../../describe/describe";
import { aliasesOf } from "../../../describe/docs/trail-docs";
import type { Value } from "../../../evaluator/values";
import { excerptOf } from "../../../syntax/excerpt";
import { signatureOf } from "../../../describe/signatures/signature";
import type { Node } from "../../../syntax/tree";
import { attributeName } from "../../../text/nix-names";
import { headlineOf } from "../../calls/label";
import { folderOf, type Subject } from "../../subject";
import { argumentList } from "../arguments";
import { packageCard } from "./package";
import { deprecationLine, heightOf, leadAndRest, paragraphs, PROSE_LINES_ON_TOP, rendered } from "../prose";

/** Markdown that leads to a place in a file. Each front end has its own way. */
export type LinkWriter = (place: Node) => string;

const DEFINITION_LINES = 6;
/** Calls that are followed back, from `f a b` to `f`. */
const MOST_APPLICATIONS = 8;
const REMINDER = /^(?:TODO|FIXME)\b/;
/** A longer type is shown below the arguments, which matter more. */
const TYPE_LINES_ON_TOP = 3;

/** All that is known of a value, as Markdown; undefined where that is nothing. */
export function cardOf(subject: Subject, name: string, value: Value, link: LinkWriter): string | undefined {
  const { evaluator } = subject;
  const description = describe(evaluator, value, folderOf(subject));
  const { own, note, source, definition } = description;
  const parameters = signatureOf(evaluator, value, folderOf(subject))?.parameters ?? [];
  const meta = packageMetaOf(evaluator, description.value);
  const deprecation = deprecationOf(evaluator, description.value);
  if (!own && !note && !source && !meta && deprecation === undefined && parameters.length === 0)
    return undefined;

  const doc = mainDoc(description);
  const isDocumented = !!doc && doc.dialect !== "plain";
  const type = description.type?.text.trim();
  const isTypeShort = type !== undefined && type.split("\n").length <= TYPE_LINES_ON_TOP;
  const code =
    !isDocumented && !meta && definition?.parent?.kind === "binding" ? definition.parent : undefined;
  const headline = headlineOf(attributeName(name), parameters);
  const { list, more } = argumentList(parameters);
  const prose = rendered(doc?.description ?? "");
  const [lead, details] = list && heightOf(prose) > PROSE_LINES_ON_TOP ? leadAndRest(prose) : [prose, ""];
  // A plain comment on a package, or on other data among nixpkgs' packages, is one maintainer's word to another.
  const commented = doc?.dialect === "plain" ? own?.placed?.file : undefined;
  const packages = join(nixpkgsRoot(evaluator, folderOf(subject)), "pkgs");
  const isAside =
    commented &&
    commented !== subject.file &&
    (meta || (parameters.length === 0 && isWithin(packages, commented.path)));
  return paragraphs(
    deprecationLine(deprecation),
    codeBlock(parameters.length > 0 || !code ? headline : excerptOf(code, DEFINITION_LINES), "nix"),
    isTypeShort && codeBlock(type, ""),
    meta && packageCard(meta, name),
    !isAside && lead,
    note &&
      own?.doc.dialect === "plain" &&
      !REMINDER.test(own.doc.description) &&
      rendered(own.doc.description),
    code && parameters.length > 0 && codeBlock(excerptOf(code, DEFINITION_LINES), "nix"),
    !isDocumented && originText(subject, description),
    argumentSection(list, doc),
    details && paragraphs("**Details**", details),
    more,
    !!type && !isTypeShort && paragraphs("**Type**", codeBlock(type, "")),
    ...(doc ? otherSections(doc) : []),
    [creditOf(subject, description), source && link(source)].filter(Boolean).join(" · "),
  );
}

/** With whatever the doc's Inputs say beside their entries. */
function argumentSection(list: string, doc: Doc | undefined): string {
  const inputs = doc?.sections.filter(({ kind }) => kind === "inputs") ?? [];
  const prose = paragraphs(...inputs.map(({ body }) => rendered(body)));
  if (list === "") return prose;
  const isLeadIn = !prose.includes("\n") && /\bfollowing\b|:$/.test(prose);
  return isLeadIn ? paragraphs(`**Arguments** · ${prose}`, list) : paragraphs("**Arguments**", list, prose);
}

function otherSections(doc: Doc): string[] {
  return doc.sections.flatMap(({ kind, title, body }) => {
    if (body.trim() === "" || kind === "inputs" || (kind === "type" && doc.type)) return [];
    // The titles of lib's examples only repeat the function's name.
    const text = kind === "examples" ? body.replace(/^#+ `[^`\n]+` usage examples?\s*$/gim, "") : body;
    return paragraphs(`**${escapeMarkdown(title.text.replace(/[:`]/g, "").trim())}**`, rendered(text));
  });
}

/** For `sum = foldr add 0;`, the doc of `foldr` is quoted under that name, and not shown as the doc of `sum`. */
function originText(subject: Subject, { origin }: Description): string | undefined {
  for (let applied = origin, left = MOST_APPLICATIONS; applied && left > 0; left--) {
    const description = describe(subject.evaluator, applied, folderOf(subject));
    const text = rendered(mainDoc(description)?.description ?? "");
    const name =
      aliasesOf(applied)[0]?.text ??
      (applied.kind === "native" && applied.given.length === 0 ? applied.name : undefined);
    if (name !== undefined) {
      const lead = `A partial application of ${codeSpan(name)}`;
      return text === "" ? `${lead}.` : paragraphs(`${lead}, whose doc says:`, text.replace(/^/gm, "> "));
    }
    applied = description.origin;
  }
  return undefined;
}

function creditOf({ evaluator }: Subject, { note, own, value }: Description): string | undefined {
  if (note) return "_Note by nix-doc-lsp: the source has no doc for this._";
  if (hasAttributeNotes(evaluator, value)) return "_Notes on common attributes by nix-doc-lsp._";
  return own?.builtin && `Built into Nix as ${codeSpan(`builtins.${own.builtin}`)}`;
}
