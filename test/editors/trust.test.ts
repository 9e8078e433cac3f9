import assert from "node:assert/strict";
import { chmodSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { folderWith } from "../support/environment";
import { eventually } from "./support/eventually";
import { startVsCode } from "./support/vscode";

const LENS = ".codelens-decoration a";
const LIBRARY = `{
  /**
    Gives two.

    # Examples

    \`\`\`nix
    two
    => 2
    \`\`\`
  */
  two = 2;
  next = n: n + 1;
}`;

describe("an untrusted folder in VS Code", () => {
  let vscode;
  afterEach(() => vscode?.stop());

  it("is read, and nothing runs until it is trusted", async function () {
    const programs = folderWith({ nix: '#!/bin/sh\n: > "$0.ran"\n' });
    chmodSync(join(programs, "nix"), 0o755);
    const hasRun = () => existsSync(join(programs, "nix.ran"));
    vscode = await startVsCode(this, {
      folder: { "lib/default.nix": LIBRARY },
      file: "lib/default.nix",
      asksForTrust: true,
      env: { PATH: programs + delimiter + process.env.PATH },
    });
    await vscode.see(".squiggly-warning");
    await vscode.goTo(12, 4);
    await vscode.hover(/Gives two/);
    await vscode.openTrustPage();
    const trust = await vscode.see(".workspace-trust-editor .monaco-button", /^\s*Trust\s*$/);
    assert.equal(hasRun(), false);
    assert.equal(await vscode.page.locator(LENS).count(), 0);

    // The page is drawn afresh as it loads, which swallows a click.
    await eventually(async () => {
      if (await trust.isVisible()) await trust.click({ timeout: 5000 });
      assert.ok(hasRun());
    });
    await vscode.closeDialog();
    await vscode.open("lib/default.nix");
    await vscode.see(LENS, "Run example");
  });
});
