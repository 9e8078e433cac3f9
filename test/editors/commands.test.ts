import assert from "node:assert/strict";
import { hashOf } from "../nixpkgs/machine";
import { requireProgram } from "../support/environment";
import { NIXPKGS } from "../support/project";
import { serveLib } from "./support/lib-server";
import { startVsCode } from "./support/vscode";

const PICKED = ".quick-input-widget .monaco-list-row.focused";
const USE = "{ lib }:\nlib.foldr";

describe("the commands in VS Code, with no nixpkgs at first", () => {
  let vscode, lib;
  before(async function () {
    lib = await serveLib();
    vscode = await startVsCode(this, {
      folder: { "use.nix": USE, "local.nix": "let\n  scale = factor: n: factor * n;\nin\nscale 2 3" },
      file: "use.nix",
      env: { NIX_DOC_LSP_LIB_URL: lib.url },
    });
  });
  afterEach(() => vscode?.press("Escape"));
  after(() => Promise.all([vscode?.stop(), lib?.stop()]));

  it("offers the download and the setting, in a notification and in a hover", async () => {
    await vscode.seeNotification(/No nixpkgs found.*no options or packages/);
    await vscode.goTo(2, 7);
    const text = await vscode.hover(/No nixpkgs found/);
    assert.match(text, /Download lib \(no options or packages\)/);
    assert.doesNotMatch(text, /fetch-lib/);
    await (await vscode.see(".monaco-hover a", "Set nixpkgs path")).click();
    await vscode.see(".settings-editor .setting-item-title", "Nixpkgs");
    await vscode.closeDialog();
    await vscode.open("use.nix");
  });

  it("makes the offer only once", async () => {
    await vscode.runCommand("Notifications: Clear All Notifications");
    await vscode.runCommand("Nix Doc: Restart Server");
    await vscode.open("local.nix");
    await vscode.status(/No nixpkgs found/);
    await vscode.runCommand("Notifications: Show Notifications", ".notifications-center");
    await vscode.see(".notifications-center", /No new notifications/i);
    await vscode.page.locator('[id="status.notifications"]').click();
  });

  it("says that options have no docs, and does not echo the line", async () => {
    await vscode.openNew("module.nix", '{ config, ... }: {\n  # Mine\n  networking.host‸Name = "box";\n}');
    assert.doesNotMatch(await vscode.hover(/options have no docs/), /Mine|box/);
  });

  it("says why a download failed", async () => {
    await vscode.status(/No nixpkgs found/);
    lib.answer = (response) => response.writeHead(503).end();
    await vscode.runCommand("Nix Doc: Download nixpkgs lib");
    await vscode.seeNotification("the server answered 503");
  });

  it("downloads lib from the status item, and uses it at once", async () => {
    let finish;
    lib.answer = (response) => {
      response.write(lib.archive.subarray(0, 1024));
      finish = () => response.end(lib.archive.subarray(1024));
    };
    await (await vscode.status(/No nixpkgs found/)).getByText("Download lib").click();
    await vscode.seeNotification("Downloading nixpkgs lib: 1 kB");
    finish();
    await vscode.seeNotification("Its docs are ready");
    await vscode.status(/nixpkgs 25\.05.*from the downloaded copy/s);
    await vscode.open("use.nix", 2, 7);
    await vscode.hover(/Combines the items of a list/);
  });

  it("says where the pinned nixpkgs is not the one in use", async () => {
    const locked = { type: "github", owner: "NixOS", repo: "nixpkgs", narHash: hashOf(1) };
    const nodes = { root: { inputs: { nixpkgs: "nixpkgs" } }, nixpkgs: { locked } };
    await vscode.openNew("pinned/flake.lock", JSON.stringify({ version: 7, root: "root", nodes }));
    await vscode.openNew("pinned/a.nix", "1");
    await vscode.status(/not the pinned one.*nix flake archive/s);
    await vscode.open("use.nix");
  });

  it("searches functions, and opens the doc of the one picked", async () => {
    await vscode.runCommand("Nix Doc: Search Functions");
    await (
      await vscode.see('.quick-input-box input[placeholder^="Search functions"]')
    ).fill("puts a separator");
    await vscode.see(PICKED, /join.*Puts a separator/s);
    await vscode.press("Enter");
    await vscode.seeText(/join = builtins\.concatStringsSep/);
    await vscode.see(".monaco-hover", "What goes between.");
  });

  it("inserts the name that a search found, without doubling its start", async () => {
    await vscode.openNew("found.nix", "{ lib }: lib.‸");
    await vscode.runCommand("Nix Doc: Search Functions");
    await (
      await vscode.see('.quick-input-box input[placeholder^="Search functions"]')
    ).fill("puts a separator");
    await vscode.see(PICKED, /join.*Puts a separator/s);
    await vscode.press("Shift+Enter");
    await vscode.seeText("{ lib }: lib.join");
  });

  it("inserts a doc stub, or says where the cursor has to be", async () => {
    await vscode.open("local.nix", 4, 9);
    await vscode.runCommand("Nix Doc: Insert Doc Stub");
    await vscode.seeNotification("Put the cursor in a function");
    await vscode.goTo(2, 24);
    await vscode.runCommand("Nix Doc: Insert Doc Stub");
    await vscode.seeText(/^let\n {2}\/\*\*\n[^*]+`factor`[^*]+`n`[^*]+\n {2}\*\/\n {2}scale = /);
    await vscode.type("Scales.");
    await vscode.seeText(/^let\n {2}\/\*\*\n {4}Scales\.\n/);
  });

  it("restarts the server, and leaves no old one behind", async function () {
    requireProgram(this, "ps");
    const [old] = await vscode.serverProcesses((ids) => ids.length === 1);
    await vscode.runCommand("Nix Doc: Restart Server");
    await vscode.serverProcesses((ids) => ids.length === 1 && ids[0] !== old);
    await vscode.open("use.nix", 2, 7);
    const text = await vscode.hover(/Combines the items of a list/);
    assert.equal(text.match(/Combines the items/g).length, 1);
  });

  it("comes back from a crash", async function () {
    requireProgram(this, "ps");
    const [old] = await vscode.serverProcesses((ids) => ids.length === 1);
    process.kill(old, "SIGKILL");
    await vscode.serverProcesses((ids) => ids.length === 1 && ids[0] !== old);
    await vscode.status(/from the downloaded copy/);
  });

  it("shows the log", async () => {
    await vscode.runCommand("Nix Doc: Show Log");
    await vscode.see(".part.panel .view-line", /nix-doc-lsp\s[\d.]+\son\sNode/);
  });
});

describe("a VS Code workspace with two folders", () => {
  let vscode;
  before(async function () {
    vscode = await startVsCode(this, {
      folder: {
        "both.code-workspace": JSON.stringify({ folders: [{ path: "one" }, { path: "two" }] }),
        "one/.vscode/settings.json": JSON.stringify({ "nixDoc.nixpkgs": NIXPKGS }),
        "one/first.nix": USE,
        "two/.vscode/settings.json": JSON.stringify({ "nixDoc.nixpkgs": "pinned" }),
        "two/pinned/lib/default.nix": "{ /** The second folder's own. */ foldr = f: f; }",
        "two/pinned/lib/.version": "24.11",
        "two/second.nix": USE,
      },
      workspace: "both.code-workspace",
      file: "one/first.nix",
    });
  });
  after(() => vscode?.stop());

  it("gives each folder its own nixpkgs, and the status follows the file", async () => {
    await vscode.status(/^nixpkgs\W*from the nixpkgs setting/);
    await vscode.open("one/first.nix", 2, 7);
    await vscode.hover(/Combines the items of a list/);
    await vscode.open("two/second.nix", 2, 7);
    await vscode.hover(/The second folder's own/);
    await vscode.status(/^nixpkgs 24\.11/);
  });
});
