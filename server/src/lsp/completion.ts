import {
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  type CompletionOptions,
  InsertTextFormat,
  InsertTextMode,
  type Range,
} from "vscode-languageserver";
import { completion } from "../features/completion/completion";
import type { Completion } from "../features/completion/item";
import { BINDING_END, surplusSemicolon } from "../features/completion/semicolon";
import { replace } from "../text/edits";
import { indentAt } from "../text/lines";
import type { Session } from "./session";

export const COMPLETION_OPTIONS: CompletionOptions = {
  triggerCharacters: [".", "*", "`", '"'],
  resolveProvider: true,
};

const KINDS: Record<Completion["kind"], CompletionItemKind> = {
  function: CompletionItemKind.Function,
  value: CompletionItemKind.Field,
  attribute: CompletionItemKind.Property,
  local: CompletionItemKind.Variable,
  keyword: CompletionItemKind.Keyword,
  stub: CompletionItemKind.Snippet,
};

export function serveCompletion(session: Session): void {
  const { connection, documents, client } = session;
  const abilities = client.textDocument?.completion?.completionItem;
  /** Only the newest list can be resolved. */
  let latest = { list: 0, items: [] as readonly Completion[] };

  // Without formatting on type, a `;` that the user types out of habit would double the snippet's.
  const snippetOf = ({ snippet }: Completion): string | undefined =>
    snippet?.endsWith(BINDING_END) && !client.textDocument?.onTypeFormatting
      ? snippet.slice(0, -BINDING_END.length)
      : snippet;

  const convert = (item: Completion, index: number, range: Range, indent: string): CompletionItem => {
    const snippet = abilities?.snippetSupport ? snippetOf(item) : undefined;
    const keepsText = abilities?.insertTextModeSupport?.valueSet.includes(InsertTextMode.asIs);
    // Unless told otherwise, editors indent the lines of a snippet themselves.
    const newText =
      snippet === undefined ? item.text : keepsText ? snippet : snippet.replaceAll(`\n${indent}`, "\n");
    return {
      label: item.label,
      kind: KINDS[item.kind],
      ...(item.detail &&
        (abilities?.labelDetailsSupport
          ? { labelDetails: { description: item.detail } }
          : { detail: item.detail })),
      sortText: String(index).padStart(4, "0"),
      // Editors put an exact match first, whatever its `sortText`. A trailing space keeps `fold` from being one.
      filterText: item.isDeprecated ? `${item.filter ?? item.label} ` : item.filter,
      textEdit: { range, newText },
      insertTextFormat: snippet === undefined ? undefined : InsertTextFormat.Snippet,
      insertTextMode: keepsText && newText.includes("\n") ? InsertTextMode.asIs : undefined,
      ...(item.isDeprecated &&
        (abilities?.tagSupport ? { tags: [CompletionItemTag.Deprecated] } : { deprecated: true })),
      data: [latest.list, index],
    };
  };

  connection.onCompletion(
    session.handleDocument("completion", ({ subject, document, params }) => {
      const offset = document.offsetAt(params.position);
      const { items, isPartial } = completion(subject, offset, session.link);
      latest = { list: latest.list + 1, items };
      const indent = indentAt(subject.file.text, offset);
      const converted = items.map((item, index) =>
        convert(item, index, documents.rangeOf(subject.file, item.span), indent),
      );
      return { isIncomplete: isPartial, items: converted };
    }),
  );

  const resolve = session.handle(({ data, label }: CompletionItem) => {
    const [list, index] = Array.isArray(data) ? (data as number[]) : [];
    const item =
      list === latest.list ? latest.items[index ?? -1] : latest.items.find((each) => each.label === label);
    return item?.markdown?.();
  });
  connection.onCompletionResolve(async (item, token) => {
    const markdown = await resolve(item, token);
    return markdown
      ? { ...item, documentation: session.markup(markdown, abilities?.documentationFormat) }
      : item;
  });

  connection.onDocumentOnTypeFormatting(
    session.handleDocument("completion", ({ subject: { file }, document, params }) => {
      const surplus = surplusSemicolon(file, document.offsetAt(params.position));
      return surplus && session.textEdits(file, [replace(surplus, "")]);
    }),
  );
}
