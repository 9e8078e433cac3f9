import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { libraryWith } from "../examples/support";
import { folderWith, requireProgram, ROOT } from "../support/environment";
import { positionOf, PROGRAM } from "../support/program";
import { bareEnvironment, CURSOR, NIXPKGS } from "../support/project";

const SCALE = `{
  /**
    Scales, with 🙂 to spare.

    # Inputs

    \`factor\`
    : By how much.
  */
  scale = factor: ‸n: factor * n;
}`;

/** What Neovim 0.10 and 0.11 declare. */
const CAN_PULL = `local make = vim.lsp.protocol.make_client_capabilities
vim.lsp.protocol.make_client_capabilities = function()
  return vim.tbl_deep_extend("force", make(), { textDocument = { diagnostic = { dynamicRegistration = false } } })
end
`;

/** Opens the text in Neovim, set up as the manual says, and does one thing at the cursor. */
function act(action, marked, prelude = "") {
  const manual = readFileSync(join(ROOT, "docs", "editors.md"), "utf8");
  const home = folderWith({ "init.lua": prelude + /```lua\n(local nix_doc\n[^`]+)```/.exec(manual)[1] });
  symlinkSync(PROGRAM, join(home, "nix-doc-lsp"));
  const { line, character } = positionOf(marked);
  const driver = join(__dirname, "support", "neovim.lua");
  const { status, stdout, stderr } = spawnSync(
    "nvim",
    [
      "--headless",
      "-n",
      "-u",
      join(home, "init.lua"),
      "-S",
      driver,
      `+lua Act("${action}", ${line}, ${character})`,
      "lib/a.nix",
    ],
    {
      cwd: folderWith({ "lib/a.nix": marked.replace(CURSOR, "") }),
      env: {
        ...bareEnvironment(),
        NIX_PATH: `nixpkgs=${NIXPKGS}`,
        PATH: home + delimiter + process.env.PATH,
      },
      encoding: "utf8",
      timeout: 240_000,
    },
  );
  assert.equal(status, 0, stdout + stderr);
  assert.doesNotMatch(stderr, /error/i);
  return JSON.parse(stdout);
}

describe("Neovim", () => {
  before(function () {
    requireProgram(this, "nvim");
  });

  it("shows a lib function's doc, with the call first", () => {
    const text = act("hover", "{ lib }: lib.fo‸ldr");
    assert.match(text, /^foldr op nul list\n[^]*Combines the items of a list/);
    assert.doesNotMatch(text, /:::|Function argument|&\w+;/);
  });

  it("marks the argument at the cursor", () => {
    const { text, active } = act("signature", "{ lib }: lib.foldr builtins.add ‸0 [ ]");
    assert.equal(active, "nul");
    assert.match(text, /The total of an empty list\./);
  });

  it("is sent diagnostics, which it cannot ask for", () => {
    const found = act("diagnostics", SCALE).map(({ code, lnum, col, end_col }) => [code, lnum, col, end_col]);
    assert.deepEqual(found, [["undocumented-argument", 9, 18, 19]]);
  });

  it("is sent a failed example, also where it could pull but cannot be told to", function () {
    requireProgram(this, "nix-instantiate");
    assert.match(act("example", libraryWith("add 1 2 => 4"), CAN_PULL), /Actual: 3/);
  });

  it("applies a fix, which clears the warning", () => {
    assert.match(act("fix", SCALE), /: By how much\.\n\n {4}`n`\n {4}:.*\n {2}\*\/\n {2}scale = /);
  });
});
