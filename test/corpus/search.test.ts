import assert from "node:assert/strict";
import { fullNameOf } from "../../server/src/features/search/model";
import { finish } from "../../server/src/workspace/schedule";
import { search } from "../../server/src/workspace/search/search";
import { textAt } from "../generate/support";
import { folderWith, requireCorpus } from "../support/environment";
import { workspaceOn } from "../support/project";
import { assertShare } from "./option-support";

const questionsIn = (file) =>
  textAt(__dirname, file)
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((line) => line.split(" | "));

describe("search on a whole nixpkgs", function () {
  this.timeout(900_000);
  let ask;

  async function topThree(context, query) {
    const nixpkgs = requireCorpus(context, "nixpkgs");
    if (!ask) {
      const home = folderWith();
      const { workspace } = await workspaceOn(home, { nixpkgs });
      ask = (each) => finish(search(workspace, { query: each, most: 3, home }));
    }
    return ask(query);
  }

  for (const [file, least] of [
    ["search-questions.txt", 0.87],
    ["search-questions-unseen.txt", 0.82],
  ])
    it(`has the answer to most of ${file} in its top three`, async function () {
      const questions = questionsIn(file);
      const missed = [];
      for (const [query, answers] of questions) {
        // A bare name is a function or a builder, in whatever set.
        const isAnswer = (entry) =>
          answers
            .split(" ")
            .some((name) => name === (/function|builder/.test(entry.kind) ? entry.name : fullNameOf(entry)));
        if (!(await topThree(this, query)).some(isAnswer)) missed.push(query);
      }
      assertShare("questions are answered", questions.length, missed, least);
    });

  it("puts an exact name or type first", async function () {
    for (const [query, name] of [
      ["a -> [a] -> Bool", "lib.elem"],
      ["lib.lists.unique", "lib.unique"],
      ["mkDerivation", "pkgs.stdenv.mkDerivation"],
      ["writeShellApplication", "pkgs.writeShellApplication"],
      ["builtins.map", "builtins.map"],
      ["nixosSystem", "lib.nixosSystem"],
      ["vimUtils.buildVimPlugin", "pkgs.vimUtils.buildVimPlugin"],
      ["python3Packages.requests", "pkgs.python3Packages.requests"],
      ["rg", "pkgs.ripgrep"],
      ["ripgrep", "pkgs.ripgrep"],
      ["services.nginx.enable", "services.nginx.enable"],
    ])
      assert.equal(fullNameOf((await topThree(this, query))[0]), name);
  });
});
