import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type ExecuteCommandParams, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { PROJECT_FILE } from "../workspace/project-file";
import { hintedAbsences } from "../workspace/project-file/habit";
import type { Session } from "./session";
import type { Notice } from "./status";

/** Takes the URI of a document in the project. */
export const WRITE_PROJECT_FILE = "nixDoc.writeProjectFile";

const WORDS = {
  doc: { text: "Missing docs are hints", detail: "few functions of this project have a doc comment" },
  inputs: { text: "Missing arguments are hints", detail: "few docs of this project list their arguments" },
};

/** Says that findings on what is absent are only hints in a file, and offers the way to warnings. */
export function habitNotice({ workspace, documents }: Session, path: string): Notice | undefined {
  const [absence] = workspace.settingsFor(path).features.diagnostics ? hintedAbsences(workspace, path) : [];
  const action = {
    title: `Warn: write ${PROJECT_FILE}`,
    command: WRITE_PROJECT_FILE,
    arguments: [documents.uriOf(path)],
  };
  return absence && { ...WORDS[absence], action: workspace.folderOf(path) && action };
}

export function writeProjectFile({ workspace, documents }: Session, params: ExecuteCommandParams): void {
  const uri: unknown = params.arguments?.[0];
  const folder = typeof uri === "string" ? workspace.folderOf(documents.pathOf(uri)) : undefined;
  if (!folder)
    throw new ResponseError(LSPErrorCodes.RequestFailed, "The file is in no folder of the workspace.");
  const path = join(folder.path, PROJECT_FILE);
  try {
    writeFileSync(path, '{\n  "rules": {}\n}\n', { flag: "wx" });
  } catch (error) {
    throw new ResponseError(
      LSPErrorCodes.RequestFailed,
      `${PROJECT_FILE} is not written: ${(error as Error).message}`,
    );
  }
  workspace.watch.look(0);
}
