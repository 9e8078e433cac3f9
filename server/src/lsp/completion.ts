import { dirname } from "node:path";
import {
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  type CompletionList,
  type CompletionOptions,
  type CompletionParams,
  InsertTextFormat,
  InsertTextMode,
  type Range,
} from "vscode-languageserver";
import { completion } from "../features/completion/completion";
import type { Completion, Indexes } from "../features/completion/item";

import { indentAt } from "../text/lines";
import { CompletionIndexes } from "./completion-indexes";
import type { Handler, Session } from "./session";

export const COMPLETION_OPTIONS: CompletionOptions = {
  triggerCharacters: [".", "*", "`", '"', "/"],
  resolveProvider: true,
};

const KINDS: Record<Completion["kind"], CompletionItemKind> = {
  function: CompletionItemKind.Function,
  value: CompletionItemKind.Field,
  attribute: CompletionItemKind.Property,
  local: CompletionItemKind.Variable,
  keyword: CompletionItemKind.Keyword,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  stub: CompletionItemKind.Snippet,
};

/** With `auto`, the list closes when what is typed matches nothing in it. */
const OPEN_LIST = { title: "Values", command: "editor.action.triggerSuggest", arguments: [{ auto: true }] };

export function serveCompletion(session: Session): void {
  const { connection, documents, client, workspace } = session;
  const abilities = client.textDocument?.completion?.completionItem;
  const experimental = client.experimental as { opensCompletion?: unknown } | undefined;
  const canOpenList = experimental?.opensCompletion === true;
  /** Only the newest list can be resolved. */
  let latest = { list: 0, items: [] as readonly Completion[] };

  const convert = (item: Completion, index: number, range: Range, indent: string): CompletionItem => {
    const snippet = abilities?.snippetSupport ? item.snippet : undefined;
    // blink.cmp declares `asIs` alone, and indents all the same. A client that knows both modes honours them.
    const keepsText = new Set(abilities?.insertTextModeSupport?.valueSet).size > 1;
    // Unless told otherwise, editors indent the lines of a snippet themselves.
    const newText =
      snippet === undefined ? item.text : keepsText ? snippet : snippet.replaceAll(`\n${indent}`, "\n");
    const opensValues = item.hasValues && canOpenList;
    return {
      label: item.label,
      kind: KINDS[item.kind],
      ...(item.detail &&
        (abilities?.labelDetailsSupport
          ? { labelDetails: { description: item.detail } }
          : { detail: item.detail })),
      sortText: String(index).padStart(4, "0"),
      filterText: item.filter,
      textEdit: { range, newText: opensValues ? `${newText} = ` : newText },
      command: opensValues ? OPEN_LIST : undefined,
      insertTextFormat: snippet === undefined ? undefined : InsertTextFormat.Snippet,
      insertTextMode: keepsText && newText.includes("\n") ? InsertTextMode.asIs : undefined,
      ...(item.isDeprecated &&
        (abilities?.tagSupport ? { tags: [CompletionItemTag.Deprecated] } : { deprecated: true })),
      data: [latest.list, index],
    };
  };

  const allIndexes = new CompletionIndexes(session);
  const list = (indexes: Indexes | undefined): Handler<CompletionParams, CompletionList> =>
    session.handleDocument("completion", ({ subject, document, params }) => {
      const offset = document.offsetAt(params.position);
      const { items, isPartial } = completion(subject, offset, session.link, indexes);
      latest = { list: latest.list + 1, items };
      const indent = indentAt(subject.file.text, offset);
      const converted = items.map((item, index) =>
        convert(item, index, documents.rangeOf(subject.file, item.span), indent),
      );
      return { isIncomplete: isPartial || !indexes, items: converted };
    });
  connection.onCompletion(
    session.handle(async (params: CompletionParams, token) => {
      const path = documents.pathOf(params.textDocument.uri);
      const isOn = workspace.settingsFor(path).features.completion;
      return isOn ? list(await allIndexes.at(dirname(path)))(params, token) : undefined;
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
}
