import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { libraryWith } from "../examples/support";
import { declaring, nixpkgsWith } from "../modules/support";
import { requireProgram } from "../support/environment";
import { actInNeovim, luaInManual, NEIGHBOUR, newNeovim } from "./support/neovim";

const SCALE = `{
  /**
    Scales, with 🙂 to spare.

    # Inputs

    \`factor\`
    : By how much.
  */
  scale = factor: ‸n: factor * n;
}`;

const WITH_NEIGHBOUR = `vim.lsp.config("neighbour", { cmd = { "node", "${NEIGHBOUR}", "--stdio" }, filetypes = { "nix" } })
vim.lsp.enable("neighbour")
vim.g.servers = 2
`;

/** What both versions do. */
function everyNeovim(act) {
  it("shows a lib function's doc, with the call first", () => {
    const text = act("hover", "{ lib }: lib.fo‸ldr");
    assert.match(text, /^(?:[^]*\n)?foldr op nul list\n[^]*Combines the items of a list/);
    assert.doesNotMatch(text, /:::|Function argument|&\w+;/);
  });

  it("marks the argument at the cursor", () => {
    const { text, active } = act("signature", "{ lib }: lib.foldr builtins.add ‸0 [ ]");
    assert.equal(active, "nul");
    assert.match(text, /The total of an empty list\./);
  });

  it("is sent diagnostics", () => {
    const found = act("diagnostics", SCALE).map(({ code, lnum, col, end_col }) => [code, lnum, col, end_col]);
    assert.deepEqual(found, [["undocumented-argument", 9, 18, 19]]);
  });

  it("is sent a failed example", function () {
    requireProgram(this, "nix-instantiate");
    assert.match(act("example", libraryWith("add 1 2 => 4")), /Actual: 3/);
  });

  it("applies a fix, which clears the warning", () => {
    assert.match(act("fix", SCALE), /: By how much\.\n\n {4}`n`\n {4}:.*\n {2}\*\/\n {2}scale = /);
  });

  it("gives signature help on request inside a list", () => {
    assert.equal(act("signature", '{ lib }: lib.foldr builtins.add 0 [ "a ‸b" ]').active, "list");
  });

  it("knows a sibling's option where no flake or repository marks the project", () => {
    const sources = {
      "configuration.nix": "{ boot.a = 1; my.la‸mp = 1; }",
      "lamp.nix": declaring("my.lamp", "Lights up."),
    };
    assert.match(act("hover", sources), /Lights up/);
  });
}

describe("Neovim 0.7", () => {
  before(function () {
    requireProgram(this, "nvim");
  });
  everyNeovim((...rest) => actInNeovim("nvim", luaInManual(false), ...rest));
});

describe("Neovim 0.11 beside another server", () => {
  let program;
  before(function () {
    program = newNeovim(this);
  });
  const act = (...rest) => actInNeovim(program, WITH_NEIGHBOUR + luaInManual(true), ...rest);
  everyNeovim(act);

  it("shows both hovers, and leaves the outline and inlay hints to the other", () => {
    assert.match(act("hover", "{ lib }: lib.fo‸ldr"), /From the neighbour/);
    assert.deepEqual(act("offers", SCALE), {
      rename: ["neighbour"],
      documentSymbol: ["neighbour"],
      inlayHint: ["neighbour"],
    });
  });

  it("asks once for a new name, which the other server writes", () => {
    const { questions, text } = act("rename", SCALE.replace("‸", "").replace("factor:", "‸factor:"));
    assert.equal(questions, 1);
    assert.match(text, /`factor`[^]*scale = renamed: n: renamed \* n/);
  });

  it("renames an argument with its doc by a code action", () => {
    const { questions, text } = act(
      "rename_by_action",
      SCALE.replace("‸", "").replace("factor:", "‸factor:"),
    );
    assert.equal(questions, 1);
    assert.match(text, /`renamed`[^]*scale = renamed: n: renamed \* n/);
  });

  it("goes to a definition in nixpkgs with the same server, which finds no fault there", () => {
    const nixpkgs = nixpkgsWith({});
    for (const name of ["flake.nix", "lib/flake.nix"]) writeFileSync(join(nixpkgs, name), "{ }");
    const { file, servers, findings } = act("definition", "{ lib }: lib.fol‸dr", nixpkgs);
    assert.deepEqual([file, servers, findings], [join(nixpkgs, "lib/lists.nix"), 1, 0]);
  });
});
