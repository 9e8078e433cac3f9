import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/environment";

describe("the committed grammar", () => {
  it("is built from the committed sources", () => {
    const read = (name) => readFileSync(join(ROOT, "grammars", name));
    const { sha256 } = JSON.parse(read("nix.wasm.json").toString());
    assert.ok("grammar.js" in sha256 && "nix.wasm" in sha256);
    for (const [name, recorded] of Object.entries(sha256)) {
      const actual = createHash("sha256").update(read(name)).digest("hex");
      assert.equal(actual, recorded, `${name} has changed: rebuild nix.wasm as CONTRIBUTING.md describes.`);
    }
  });
});
