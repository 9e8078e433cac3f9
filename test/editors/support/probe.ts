import { vsixWith } from "./vsix";

/** Runs in the extension host. The list goes the same way as the popup's, so it arrives after that one. */
const SOURCE = `
const vscode = require("vscode");
exports.activate = () => {
  const item = vscode.window.createStatusBarItem("state");
  let [count, marks] = [0, []];
  vscode.languages.onDidChangeDiagnostics(() => {
    const document = vscode.window.activeTextEditor?.document;
    for (const { code, range } of document ? vscode.languages.getDiagnostics(document.uri) : [])
      marks.push({ code: code?.value ?? code, text: document.getText(range) });
  });
  vscode.commands.registerCommand("probe.report", async () => {
    const editor = vscode.window.activeTextEditor;
    const { document } = editor;
    for (let version; version !== document.version; ) {
      version = document.version;
      await vscode.commands.executeCommand("vscode.executeCompletionItemProvider", document.uri, editor.selection.active);
    }
    const state = { count: ++count, text: document.getText(), cursor: document.offsetAt(editor.selection.active), marks };
    marks = [];
    item.text = "probe";
    item.accessibilityInformation = { label: JSON.stringify(state) };
    item.show();
  });
};
`;

/** An extension that writes the editor's state into the status bar at F9, once the keys before have had their effect. */
export function probeVsix() {
  const contributes = { keybindings: [{ key: "f9", command: "probe.report" }] };
  const manifest = {
    name: "probe",
    publisher: "test",
    main: "main.js",
    activationEvents: ["onLanguage:nix"],
  };
  return vsixWith({ ...manifest, contributes, engines: { vscode: "^1.91.0" } }, { "main.js": SOURCE });
}

/** The text, the cursor, the marks that showed since the last time, and the suggestion that Enter would accept. */
export async function settledState(page) {
  const before = await page.evaluate(async () => {
    // The popup is asked for 10 ms after a key. A later timer of the page fires later, whatever the load.
    await new Promise((done) => setTimeout(done, 15));
    return document.getElementById("test.probe.state")?.getAttribute("aria-label") ?? "";
  });
  await page.keyboard.press("F9");
  const found = await page.waitForFunction(
    (old) => {
      const label = document.getElementById("test.probe.state")?.getAttribute("aria-label") ?? "";
      const row = document.querySelector(".suggest-widget .monaco-list-row.focused .label-name");
      return label !== old && { ...JSON.parse(label), selected: row?.textContent };
    },
    before,
    { polling: 5 },
  );
  return found.jsonValue();
}
