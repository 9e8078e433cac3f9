import { CompletionItem, CompletionItemKind, type Disposable, languages } from "vscode";

const LINE_ENDING_KEYWORDS = ["let", "in", "then", "else"];

/**
 * Where the server has no list, VS Code offers the file's words, and `in` and Enter gives `inherit`.
 * A provider for all languages ranks with those words, so it joins them; one for Nix would hide them.
 */
export function addKeywordsToWords(): Disposable {
  return languages.registerCompletionItemProvider("*", {
    provideCompletionItems(document, position) {
      if (document.languageId !== "nix") return undefined;
      const word = document.getWordRangeAtPosition(position);
      if (!word || document.lineAt(position).text[word.start.character - 1] === ".") return undefined;
      // VS Code leaves out the word at the cursor, so a quickly typed `cargo` and Enter would give `Cargo`.
      const typed = document.getText(word);
      const isKnown =
        document
          .getText()
          .split(/[^\w'-]+/)
          .filter((each) => each === typed).length > 1;
      return [
        ...LINE_ENDING_KEYWORDS.map((keyword) => new CompletionItem(keyword, CompletionItemKind.Keyword)),
        ...(isKnown && !LINE_ENDING_KEYWORDS.includes(typed)
          ? [new CompletionItem(typed, CompletionItemKind.Text)]
          : []),
      ];
    },
  });
}
