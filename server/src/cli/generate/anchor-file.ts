import { lstatSync } from "node:fs";
import type { StoredAnchors } from "../../features/reference-manual/redirects";
import { readTextFile } from "../../workspace/platform/read-file";
import { WrongCall } from "../exit";
import { writeFile } from "./output";
import { warn } from "./warn";

/** The record of what was published. Every later release must read every earlier version of it. */
export interface AnchorFile extends StoredAnchors {
  readonly path: string;
  /** Fields that we do not know, which are written back as they were. */
  readonly others: Readonly<Record<string, unknown>>;
  /** Undefined where there is no file yet. */
  readonly text: string | undefined;
}

const VERSION = 1;
const ANCHOR = /^[^\s\p{Cc}#{}<>[\]`\\]+$/u;

export function readAnchorFile(path: string): AnchorFile {
  const broken = (problem: string): WrongCall =>
    new WrongCall(`${path} cannot be used as an anchor file, and is left as it is: ${problem}`);
  let text: string | undefined;
  let json: unknown;
  try {
    if (lstatSync(path, { throwIfNoEntry: false })) text = readTextFile(path).text;
    if (text?.trim() === "") warn(`${path} is empty, so no earlier anchor is checked.`);
    if (!text?.trim()) return { path, anchors: [], redirects: new Map(), others: {}, text };
    json = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    if (text === undefined) throw broken((error as Error).message);
    throw broken(
      /^<{7} /m.test(text) ? "it holds a merge conflict." : `it is not JSON (${(error as Error).message}).`,
    );
  }

  const { version, anchors, redirects = {}, ...others } = isRecord(json) ? json : {};
  if (typeof version === "number" && version > VERSION)
    throw broken(`it has version ${version}, and this release reads up to ${VERSION}. Update nix-doc-lsp.`);
  if (version !== VERSION) throw broken(`its "version" must be the number ${VERSION}.`);
  if (!Array.isArray(anchors)) throw broken('"anchors" must be a list.');
  if (!isRecord(redirects)) throw broken('"redirects" must be an object of old and new anchors.');
  const checked = (anchor: unknown): string => {
    if (typeof anchor === "string" && ANCHOR.test(anchor)) return anchor;
    throw broken(`${JSON.stringify(anchor)} is not an anchor. Write one without "#", spaces or brackets.`);
  };
  const pairs = Object.entries(redirects).map(([from, to]) => [checked(from), checked(to)] as const);
  return { path, anchors: anchors.map(checked), redirects: new Map(pairs), others, text };
}

/** Sorted and one to a line, so that a change is a small diff. */
export function writeAnchorFile(
  { path, redirects, others, text }: AnchorFile,
  anchors: Iterable<string>,
): void {
  const content = {
    version: VERSION,
    anchors: [...anchors].sort(),
    redirects: Object.fromEntries([...redirects].sort(([one], [other]) => (one < other ? -1 : 1))),
    ...others,
  };
  const fresh = `${JSON.stringify(content, undefined, 2)}\n`;
  if (fresh !== text) writeFile(path, fresh);
}

function isRecord(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}
