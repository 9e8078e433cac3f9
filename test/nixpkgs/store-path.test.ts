import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { storePathOf } from "../../server/src/workspace/nixpkgs/store-path";
import { folderWith, requireProgram, seeded } from "../support/environment";

const HASH = "sha256-/FCliTPgiuV1owejZFNx3Ch9irdvkOfOFl+HHZ+DrtM=";

describe("store paths", () => {
  it("follow from a NAR hash", () => {
    assert.equal(storePathOf(HASH, "source", {}), "/nix/store/q1xsswrh8rfy39561x8hc3anfrbxzwvl-source");
  });

  it("are not made from other hashes or impossible names", () => {
    const hashes = ["", "sha256-", `sha512-${"A".repeat(86)}==`, "e".repeat(52), "z".repeat(52)];
    for (const hash of hashes) assert.equal(storePathOf(hash, "source", {}), undefined, hash);
    assert.equal(storePathOf(HASH, "../etc", {}), undefined);
  });

  it("agree with nix-store for each encoding, name and store", function () {
    requireProgram(this, "nix-store");
    const random = seeded(3);
    const randomHex = () => Buffer.from(Array.from({ length: 32 }, () => random.below(256))).toString("hex");
    for (const hex of ["00".repeat(32), "ff".repeat(32), ...Array.from({ length: 6 }, randomHex)]) {
      const name = random.pick(["source", "nixpkgs-src"]);
      const env = { PATH: process.env.PATH, NIX_STORE_DIR: random.pick(["/nix/store", `${folderWith()}/`]) };
      const run = (program, ...options) => execFileSync(program, options, { env, encoding: "utf8" }).trim();
      const fixedPath = ["--store", "dummy://", "--print-fixed-path", "--recursive", "sha256", hex, name];
      const expected = run("nix-store", ...fixedPath);
      const base32 = run("nix-hash", "--type", "sha256", "--to-base32", hex);
      const sri = `sha256-${Buffer.from(hex, "hex").toString("base64")}`;
      for (const hash of [hex, base32, `sha256:${base32}`, sri]) {
        assert.equal(storePathOf(hash, name, env), expected, hash);
      }
    }
  });
});
