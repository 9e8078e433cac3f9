import { dirname, join, resolve } from "node:path";
import { pathsMentioned } from "../../syntax/scans/path-mentions";
import type { SyntaxFile } from "../../syntax/tree";
import { LIMITS } from "../../text/limits";
import { type FileLine, lineAt, type Warning } from "./model";
import type { ManualSubject } from "./project";

/** What in the files that were read may have kept something out of the reference. */
export function lossesIn({ filesRead }: ManualSubject, whyUnread: (path: string) => string): Warning[] {
  const files = [...filesRead.values()].filter((file) => file !== undefined);
  const unread = [...filesRead].flatMap(([path, file]) => (file ? [] : [path]));
  const mentions = unread.length > 0 ? mentionsIn(files) : undefined;
  return [
    ...files.flatMap((file) => [...syntaxErrorIn(file), ...longDocsIn(file)]),
    ...unread.map((path) => ({
      place: mentions?.get(path),
      subject: path,
      message: `is imported, and what it defines is missing. ${whyUnread(path)}`,
    })),
  ];
}

export function syntaxErrorIn(file: SyntaxFile): Warning[] {
  const [error] = file.errors;
  return error ? [{ place: lineAt(file, error.start), message: `syntax error: ${error.message}` }] : [];
}

function longDocsIn(file: SyntaxFile): Warning[] {
  return file.comments
    .filter(({ start, end }) => end - start > LIMITS.docLength)
    .map(({ start, end }) => ({
      place: lineAt(file, start),
      message: `this doc is left out: it has ${end - start} characters, and the limit is ${LIMITS.docLength}.`,
    }));
}

/** For each path that the files spell out, a place that does. */
function mentionsIn(files: readonly SyntaxFile[]): Map<string, FileLine> {
  const mentions = new Map<string, FileLine>();
  for (const file of files) {
    for (const { text, start } of pathsMentioned(file.text)) {
      const [path, place] = [resolve(dirname(file.path), text), lineAt(file, start)];
      mentions.set(path, place).set(join(path, "default.nix"), place);
    }
  }
  return mentions;
}
