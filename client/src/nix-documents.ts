import { languages, type TextEditor, window } from "vscode";

/** Old versions in a diff have other schemes, and would only repeat the file's warnings. */
export const NIX_DOCUMENTS = [
  { language: "nix", scheme: "file" },
  { language: "nix", scheme: "untitled" },
];

export function activeNixEditor(): TextEditor | undefined {
  const editor = window.activeTextEditor;
  return editor && languages.match(NIX_DOCUMENTS, editor.document) > 0 ? editor : undefined;
}
