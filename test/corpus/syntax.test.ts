import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ancestorsOf, descendantsOf, nodeAt } from "../../server/src/syntax/navigate";
import { nixFilesIn, requireCorpus, seeded } from "../support/environment";
import { rootInOneParse, spansOf, useParser } from "../syntax/support";

describe("syntax on real code", () => {
  const tools = useParser();

  for (const name of ["nixpkgs.lib", "home-manager", "styx", "corepkgs"]) {
    it(`parses every file of ${name}`, function () {
      const rejected = nixFilesIn(requireCorpus(this, name)).filter((path) => {
        const file = tools.parse(readFileSync(path, "utf8"));
        return file.errors.length > 0 || (hasHole(file) && file.tokenEndBefore(Infinity) > 0);
      });
      assert.deepEqual(rejected, []);
    });
  }

  it("gives in pieces the tree that one parse gives", function () {
    for (const path of nixFilesIn(requireCorpus(this, "nixpkgs.lib"))) {
      const text = readFileSync(path, "utf8");
      assert.equal(spansOf(tools.parse(text).root), spansOf(rootInOneParse(tools.parser, text)), path);
    }
  });

  for (const ending of [";", ""]) {
    it(`keeps calls that are cut short ${ending ? "before" : "with"} their binding's semicolon`, function () {
      this.timeout(180_000);
      const random = seeded(1);
      const lost = [];
      let cuts = 0;
      for (const path of nixFilesIn(requireCorpus(this, "home-manager")).filter(
        () => random.below(6) === 0,
      )) {
        const text = readFileSync(path, "utf8");
        let previous;
        for (const { node, binding } of callPrefixes(tools.parse(text)).filter(() => random.below(3) === 0)) {
          const cut = `${text.slice(0, node.end)} ${ending}${text.slice(binding.end)}`;
          previous = tools.parse(cut, previous);
          cuts++;
          if (!survives(node, previous)) lost.push(`${path}:${previous.lines.positionAt(node.end).line + 1}`);
        }
      }
      console.log(`\n  ${cuts - lost.length} of ${cuts} cut calls survive`);
      assert.ok(cuts >= 1000);
      assert.ok(lost.length <= cuts / 1000, lost.join("\n"));
    });
  }
});

/** What tree-sitter rejects is left as a missing value. */
function hasHole(file) {
  return [...descendantsOf(file.root)].some(({ kind }) => kind === "missing");
}

/** For `f a b` in a binding: `f`, `f a` and `f a b`. */
function callPrefixes(file) {
  return [...descendantsOf(file.root)]
    .filter((node) => node.kind === "apply" || isCallee(node))
    .map((node) => ({ node, binding: [...ancestorsOf(node)].find(({ kind }) => kind === "binding") }))
    .filter(({ binding }) => binding);
}

function isCallee(node) {
  return node.parent?.kind === "apply" && node.parent.callee === node;
}

/** The same call with no further argument, in the same scopes, in a binding that holds the cursor. */
function survives(original, file) {
  const innermost = nodeAt(file, original.end);
  const twin = [innermost, ...ancestorsOf(innermost)].find(
    ({ kind, start, end }) => kind === original.kind && start === original.start && end === original.end,
  );
  if (!twin || isCallee(twin) || scopesOf(twin) !== scopesOf(original)) return false;
  return [...ancestorsOf(twin)].find(({ kind }) => kind === "binding").end > original.end;
}

function scopesOf(node) {
  return [...ancestorsOf(node)]
    .filter(({ kind }) => ["let", "set", "lambda", "with", "binding"].includes(kind))
    .map((scope) => `${scope.kind} ${scope.start} ${"bindings" in scope ? scope.bindings.length : ""}`)
    .join();
}
