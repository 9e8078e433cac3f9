import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { folderWith, requireProgram, ROOT, skip } from "../support/environment";
import { PROGRAM } from "../support/program";
import { bareEnvironment, NIXPKGS } from "../support/project";
import { NEIGHBOUR } from "./support/neovim";

const BATCH = ["--batch", "-f", "package-initialize"];
const GREET =
  "{\n  /**\n    Greets.\n\n    # Inputs\n\n    `person`\n    : Whom.\n  */\n  /* 🙂 */ greet = person: ‸mood: person + mood;\n}\n";

/** Opens the text in Emacs, set up as the manual says, and does one thing at the cursor. */
function act(action, marked, client = "eglot") {
  const manual = readFileSync(join(ROOT, "docs", "editors.md"), "utf8");
  const home = folderWith({ "init.el": manual.match(/(?<=```elisp\n)[^`]+/g).join("") });
  symlinkSync(PROGRAM, join(home, "nix-doc-lsp"));
  const files = [join(home, "init.el"), join(__dirname, "support", "emacs.el")];
  const args = [
    ...BATCH,
    ...files.flatMap((file) => ["-l", file]),
    "--eval",
    `(act 'start-${client} 'act-${action} "lib/a.nix")`,
  ];
  const PATH = home + delimiter + process.env.PATH;
  const { status, stdout, stderr } = spawnSync("emacs", args, {
    cwd: folderWith({ "lib/a.nix": marked, ".git/HEAD": "" }),
    env: { ...bareEnvironment(), NEIGHBOUR, PATH, LANG: "C.UTF-8", NIX_PATH: `nixpkgs=${NIXPKGS}` },
    encoding: "utf8",
    timeout: 240_000,
  });
  assert.equal(status, 0, stdout + stderr);
  assert.doesNotMatch(stderr, /error/i);
  return JSON.parse(stdout);
}

function requirePackage(test, name) {
  requireProgram(test, "emacs");
  if (!process.env.CI && spawnSync("emacs", [...BATCH, "-l", name]).status !== 0)
    skip(test, `${name} is not installed`);
}

describe("Emacs with Eglot", () => {
  before(function () {
    requirePackage(this, "eglot");
  });

  it("shows a lib function's doc, with the call first", () =>
    assert.match(
      act("hover", "{ lib }: lib.fo‸ldr"),
      /^foldr op nul list\n[^]*Combines the items of a list/,
    ));

  it("marks the argument at the cursor", () =>
    assert.equal(act("signature", "{ lib }: lib.foldr builtins.add ‸0 [ ]").active, "nul"));

  it("completes a name", () =>
    assert.match(act("complete", "let set = { unique = 1; }; in set.uniq‸"), /in set\.unique$/));

  it("underlines a finding, past an emoji", () => {
    const [[text, message], ...others] = act("diagnostics", GREET);
    assert.deepEqual([text, others], ["mood", []]);
    assert.match(message, /does not describe the argument/);
  });

  it("applies a fix", () => assert.match(act("fix", GREET), /: Whom\.\n\n {4}`mood`\n {4}:.*\n {2}\*\//));
});

describe("Emacs with lsp-mode", () => {
  it("shows a hover, and passes on the settings", function () {
    requirePackage(this, "lsp-mode");
    const { text, outline } = act("hover-in-lsp-mode", "{ lib }: { sum = lib.fo‸ldr; }", "lsp-mode");
    assert.match(text, /Combines the items of a list/);
    assert.equal(outline, 0);
  });

  it("leaves a rename to the server beside it", function () {
    requirePackage(this, "lsp-mode");
    assert.equal(
      act("rename-in-lsp-mode", "let ‸a = 1; in a", "lsp-mode-with-neighbour"),
      "let renamed = 1; in renamed",
    );
  });
});
