import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Page } from "playwright-core";
import { positionOf } from "../../support/program";
import { CURSOR } from "../../support/project";
import { eventually } from "./eventually";

const EDITOR = ".editor-group-container.active .monaco-editor[data-uri]";
/** When one try gives way to the next. */
const ATTEMPT_MS = 8000;

/** What a user does and sees in a VS Code window. Lines and columns count from 1. */
export class Workbench {
  constructor(
    readonly page: Page,
    private readonly url: string,
    readonly folder: string,
  ) {}

  /** Loads the window with a file of the folder. */
  async load(file, workspace) {
    const place = workspace ? { workspace: join(this.folder, workspace) } : { folder: this.folder };
    await this.page.goto(`${this.url}/?${new URLSearchParams(place).toString()}`);
    await this.see(".explorer-folders-view .monaco-list-row");
    await this.open(file);
  }

  /** Opens another file of the folder in the same window, and puts the cursor there if told where. */
  async open(file, line = undefined, column = 1) {
    await this.pick(join(this.folder, file), file.split("/").at(-1), () => this.focusEditorOf(file));
    if (line) await this.goTo(line, column);
  }

  /** Writes a file and opens it, with the cursor at its `‸`. */
  async openNew(file, marked) {
    mkdirSync(dirname(join(this.folder, file)), { recursive: true });
    writeFileSync(join(this.folder, file), marked.replace(CURSOR, ""));
    const { line, character } = positionOf(marked);
    await this.open(file, line + 1, character + 1);
  }

  async openUntitled(language) {
    await this.runCommand("File: New Untitled Text File");
    await this.see(`${EDITOR}[data-uri^="untitled:"]`);
    await this.runCommand("Change Language Mode", '.quick-input-box input[placeholder^="Select Language"]');
    await (await this.see('.quick-input-box input[placeholder^="Select Language"]')).fill(language);
    await this.see(".quick-input-widget .monaco-list-row.focused", language);
    await this.press("Enter");
    await this.see('[id="status.editor.mode"]', language);
  }

  /** Runs a command by its title in the palette; again, if it then `shows` nothing that fits that selector. */
  runCommand(title, shows = undefined) {
    const shown = () => this.page.locator(`${shows}:visible`).first().waitFor({ timeout: ATTEMPT_MS });
    return this.pick(`>${title}`, title, shows && shown);
  }

  goTo(line, column) {
    return this.pick(`:${line}:${column}`, new RegExp(`line ${line}\\b`), async () => {
      const position = this.page.locator('[id="status.editor.selection"]', { hasText: `Ln ${line},` });
      await position.waitFor({ timeout: ATTEMPT_MS });
      await this.page.locator(`${EDITOR}.focused`).waitFor({ timeout: ATTEMPT_MS });
    });
  }

  /** VS Code asks for signature help 120 ms after a key. A later timer of the page fires later, whatever the load. */
  pauseInTyping() {
    return this.page.evaluate(() => new Promise((done) => setTimeout(done, 200)));
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The text of the lines on screen. */
  async text() {
    const lines = await this.lines();
    return lines.map((line) => line.map((run) => run.text).join("")).join("\n");
  }

  /** The colour in which the first `text` on screen starts. */
  async colourOf(text) {
    for (const runs of await this.lines()) {
      let offset = runs
        .map((run) => run.text)
        .join("")
        .indexOf(text);
      if (offset >= 0) return runs.find((run) => (offset -= run.text.length) < 0).colour;
    }
    assert.fail(`${text} is not on screen`);
  }

  /** Shows the hover at the cursor and gives its text. Asks again until it matches: the server starts late. */
  hover(expected: RegExp) {
    return eventually(async () => {
      await this.press("Escape", "Control+K", "Control+I");
      const hover = this.page.locator(".monaco-hover:visible", { hasText: expected }).first();
      return hover.innerText({ timeout: ATTEMPT_MS });
    });
  }

  /** Waits until something on screen fits the selector and holds the text. */
  async see(selector, hasText = undefined) {
    const found = this.page.locator(`${selector}:visible`, { hasText }).first();
    await found.waitFor();
    return found;
  }

  seeNo(selector) {
    return eventually(async () => assert.equal(await this.page.locator(`${selector}:visible`).count(), 0));
  }

  seeText(expected: string | RegExp) {
    const check = typeof expected === "string" ? assert.equal : assert.match;
    return eventually(async () => check(await this.text(), expected));
  }

  /** Presses the keys that open a list until it has the row, since a list does not refresh itself. */
  summon(keys, selector, hasText) {
    return eventually(async () => {
      await this.press("Escape", keys);
      const row = this.page.locator(`${selector}:visible`, { hasText }).first();
      await row.waitFor({ timeout: ATTEMPT_MS });
      return row;
    });
  }

  /** By the status bar: the palette lists its command only under a condition, and does not open once the page is there. */
  openTrustPage() {
    const trustPage = this.page.locator(".workspace-trust-editor");
    const restrictedMode = this.page.locator('[id="status.workspaceTrust"]');
    return eventually(async () => {
      if (!(await trustPage.isVisible())) await restrictedMode.click({ timeout: ATTEMPT_MS });
      await trustPage.waitFor({ timeout: ATTEMPT_MS });
    });
  }

  /** Newer versions show settings and trust in a dialog, in which the palette does not open. */
  closeDialog() {
    return eventually(async () => {
      // Escape works only while the focus is inside, and a button that goes away takes the focus with it.
      const close = this.page.locator(".modal-editor-action-container .codicon-close");
      if (await close.isVisible()) await close.click({ timeout: ATTEMPT_MS });
      assert.equal(await this.page.locator(".monaco-modal-editor-block:visible").count(), 0);
    });
  }

  /** Looks in the list of notifications, since a toast may come and go unseen. */
  async seeNotification(text) {
    await this.runCommand("Notifications: Show Notifications", ".notifications-center");
    await this.see(".notifications-center .notification-list-item", text);
    await this.page.locator('[id="status.notifications"]').click();
    await this.seeNo(".notifications-center");
  }

  /** Opens the language status, and gives the item that matches. */
  status(expected: RegExp) {
    return eventually(async () => {
      await this.press("Escape");
      await this.page.locator('[id="status.languageStatus"]').click({ timeout: ATTEMPT_MS });
      const item = this.page.locator(".hover-language-status", { hasText: expected }).first();
      await item.waitFor({ timeout: ATTEMPT_MS });
      return item;
    });
  }

  private async focusEditorOf(file) {
    const editor = this.page.locator(`${EDITOR}[data-uri$="/${encodeURI(file)}"]`);
    await editor.locator(".view-line").first().waitFor({ state: "attached", timeout: ATTEMPT_MS });
    await editor.locator(".native-edit-context, textarea.inputarea").focus({ timeout: ATTEMPT_MS });
  }

  /** The palette closes when anything takes the focus, and lists only what has loaded, so every step may need another try. */
  private pick(query, label, confirm = undefined) {
    const widget = this.page.locator(".quick-input-widget");
    const row = widget.locator(".monaco-list-row").getByText(label, { exact: true }).first();
    return eventually(async () => {
      await this.press("F1");
      await widget.locator(".quick-input-box input").fill(query, { timeout: ATTEMPT_MS });
      await row.click({ timeout: ATTEMPT_MS });
      // Left over the text, the pointer would bring up hovers of its own.
      await this.page.mouse.move(0, 0);
      // A row that is drawn afresh swallows a click, and stays.
      await row.waitFor({ state: "hidden", timeout: ATTEMPT_MS });
      // The palette learns from a timer that it lost the focus, and takes Enter until then.
      await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
      await confirm?.();
    });
  }

  private lines() {
    // The editor reuses line elements, so only their position gives their order.
    return this.page.locator(`${EDITOR} .lines-content > .view-lines > .view-line`).evaluateAll((lines) =>
      lines
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .map((line) =>
          [...line.querySelectorAll("span > span")].map((run) => ({
            text: run.textContent.replaceAll("\u00a0", " "),
            colour: getComputedStyle(run).color,
          })),
        ),
    );
  }
}
