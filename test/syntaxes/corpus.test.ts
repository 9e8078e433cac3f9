import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { nixFilesIn, requireCorpus } from "../support/environment";
import { tokenizerFor } from "./tokenizer";

describe("highlighting nixpkgs.lib", () => {
  it("ends every file in the root scope", async function () {
    const files = nixFilesIn(requireCorpus(this, "nixpkgs.lib"));
    const tokenize = await tokenizerFor();
    assert.ok(files.length > 0);
    assert.deepEqual(
      files.filter((file) => !tokenize(readFileSync(file, "utf8")).endsInRoot),
      [],
    );
  });
});
