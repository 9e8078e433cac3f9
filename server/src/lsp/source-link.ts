import { dirname, relative, sep } from "node:path";
import { escapeMarkdown } from "../doc/markdown-text";
import type { Node } from "../syntax/tree";
import type { Workspace } from "../workspace/workspace";
import { type Documents, filePathOf } from "./documents";

/** Enough to tell one `default.nix` from the next. */
const SHOWN_PATH_PARTS = 3;

/** A link such as `lib/lists.nix:139`. */
export function sourceLink(workspace: Workspace, documents: Documents, { file, start }: Node): string {
  const line = documents.rangeOf(file, { start, end: start }).start.line + 1;
  const uri = documents.uriOf(file.path);
  const target = uri.replace(
    /[()\s<>]/g,
    (character) => `%${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  return filePathOf(uri)
    ? `[${escapeMarkdown(shortPath(workspace, file.path))}:${line}](${target}#L${line})`
    : `Line ${line}`;
}

/** From the top of the file's nixpkgs or workspace folder, else the path's last parts. */
function shortPath(workspace: Workspace, path: string): string {
  const roots = [workspace.locateNixpkgs(dirname(path)).found?.path, workspace.folderOf(path)?.path];
  const root = roots.find((each) => each !== undefined && path.startsWith(each + sep));
  const parts =
    root === undefined ? path.split(sep).slice(-SHOWN_PATH_PARTS) : relative(root, path).split(sep);
  // The hash that opens a store path tells a reader nothing.
  return parts.join("/").replace(/^(?:store\/)?[a-z\d]{32}-/, "");
}
