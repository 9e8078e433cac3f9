import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { nixFilesIn, requireCorpus, seeded } from "../support/environment";
import { probeVsix } from "./support/probe";
import { linesOf, retype, wordsOf } from "./support/retype";
import { startVsCode } from "./support/vscode";

/** Configurations, a flake, packages and a library, all formatted by nixfmt: a repository, a folder and a name's end. */
const SOURCES = [
  ["srvos", "nixos", ".nix"],
  ["dotfiles", "nixosModules", ".nix"],
  ["crane", "examples", "flake.nix"],
  ["nixpkgs", "pkgs/by-name", "package.nix"],
  ["crane", "lib", ".nix"],
];
const SEED = Number(process.env.SEED ?? 1);

describe("retyping real code in VS Code", () => {
  let vscode;
  before(async function () {
    vscode = await startVsCode(this, {
      folder: { "start.nix": "{ pkgs, ... }: { systemd.services.a.serviceConfig. }" },
      file: "start.nix",
      settings: {
        "nixDoc.nixpkgs": requireCorpus(this, "nixpkgs"),
        "editor.wordBasedSuggestions": "matchingDocuments",
      },
      otherExtensions: [await probeVsix()],
    });
    await vscode.goTo(1, 51);
    await vscode.summon("Control+Space", ".suggest-widget .monaco-list-row", "ExecStart");
  });
  after(() => vscode?.stop());

  for (const accepts of [false, true]) {
    it(`keeps the tokens and the indentation, ${accepts ? "accepting suggestions" : "key by key"}`, async function () {
      this.timeout(0);
      const { pick } = seeded(2 * SEED + Number(accepts));
      const [harmed, kept, flashed] = [[], [], []];
      for (const [index, [repository, folder, end]] of SOURCES.entries()) {
        const paths = nixFilesIn(join(requireCorpus(this, repository), folder));
        const isShort = (path) => {
          const { length } = linesOf(readFileSync(path, "utf8"));
          return length >= 25 && length <= 100;
        };
        const path = pick(paths.filter((each) => each.endsWith(end) && isShort(each)));
        const original = readFileSync(path, "utf8");
        await vscode.openNew(`${accepts}-${index}/${basename(path)}`, "");
        const { text, marks } = await retype(vscode.page, original, { accepts });
        const lines = linesOf(text);
        if (wordsOf(text).join(" ") !== wordsOf(original).join(" ")) harmed.push(path);
        for (const [at, line] of linesOf(original).entries()) {
          kept.push(lines[at]?.search(/\S/) === line.search(/\S/));
          if (lines[at] !== line) console.log(`${path}\n-${line}\n+${lines[at]}`);
        }
        const words = new Set(wordsOf(original));
        flashed.push(...marks.filter((mark) => mark.code.startsWith("unknown-") && !words.has(mark.text)));
      }
      const right = kept.filter(Boolean).length;
      console.log(`${right} of ${kept.length} lines have their indentation`);
      assert.deepEqual([harmed, flashed], [[], []]);
      assert.ok(right >= 0.98 * kept.length);
    });
  }
});
