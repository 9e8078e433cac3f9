import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hover } from "../../server/src/features/hover/hover";
import { attributeName } from "../../server/src/text/nix-names";
import { folderWith, requireCorpus, requireProgram } from "../support/environment";
import { libPaths, positionsOf } from "../support/oracle";
import { workspaceOn } from "../support/project";

const letters = (text) => text.replace(/[^\p{L}\d]/gu, "");

/** The block comment above a line, found without our parser. */
function commentAbove({ file, line }) {
  const lines = readFileSync(file, "utf8").split("\n");
  const above = lines.slice(0, line - 1).join("\n");
  const before = above.replace(/(\n\s*(#.*)?)+$/, "");
  // Above `a.b = …`, the comment is that of `b`.
  if (!before.endsWith("*/") || /^\s*[\w']+\./.test(lines[line - 1])) return undefined;
  const opener = [...before.matchAll(/^ *\/\*/gm)].at(-1);
  return before.slice(opener.index);
}

/** Its first words, up to any markup that a hover rewrites. */
function openingOf(comment) {
  return letters(
    comment
      .replace(/^\s*\/\*+|\*\/$/g, "")
      .trim()
      .split(/[[{<#:]|\n\s*\n/)[0]
      .slice(0, 80),
  );
}

/** For `lib.<name>`, the namespace that lib's `inherit` takes it from. */
function inheritedFrom(nixpkgs) {
  const text = readFileSync(join(nixpkgs, "lib/default.nix"), "utf8");
  const groups = [...text.matchAll(/inherit\s+\(self\.(\w+)\)([^;]*);/g)];
  return new Map(
    groups.flatMap(([, space, names]) =>
      names
        .trim()
        .split(/\s+/)
        .map((name) => [name.replaceAll('"', ""), space]),
    ),
  );
}

describe("hover on nixpkgs.lib", () => {
  for (const name of ["nixpkgs.lib", "nixpkgs.lib-2023"]) {
    it(`shows the comment at Nix's position for every documented name of ${name}`, async function () {
      const nixpkgs = requireCorpus(this, name);
      requireProgram(this, "nix-instantiate");
      const paths = libPaths(nixpkgs).filter((path) => path.length === 2);
      const spaces = inheritedFrom(nixpkgs);
      const root = folderWith();
      const { workspace } = await workspaceOn(root, { nixpkgs });
      const wrong = [];
      let count = 0;
      for (const [index, position] of positionsOf(nixpkgs, paths).entries()) {
        const comment = position && commentAbove(position);
        // "Properties." heads a part of the file, and our note stands in for it.
        if (!comment || openingOf(comment) === "Properties") continue;
        const [space, member] = paths[index];
        for (const path of spaces.get(member) === space ? [[space, member], [member]] : [[space, member]]) {
          const text = `{ lib, ... }: lib.${path.map(attributeName).join(".")}`;
          workspace.setBuffer(join(root, "a.nix"), text);
          const link = ({ file, start }) => `${file.path}:${file.lines.positionAt(start).line + 1}`;
          const shown = hover(workspace.subject(join(root, "a.nix")), text.length, link)?.markdown ?? "";
          count++;
          const isRight =
            letters(shown).includes(openingOf(comment)) &&
            shown.endsWith(`${position.file}:${position.line}`);
          if (!isRight) wrong.push(path.join("."));
        }
      }
      console.log(`\n  ${name}: ${count - wrong.length} of ${count} names show their comment`);
      assert.deepEqual(wrong, []);
      assert.ok(count > 500);
    });
  }
});
