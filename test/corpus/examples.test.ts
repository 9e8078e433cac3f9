import assert from "node:assert/strict";
import { requireCorpus, requireProgram } from "../support/environment";
import { runProgram } from "../support/program";

/** Each failure was read, and is a mistake in the doc. */
const LIBRARIES = [
  {
    name: "nixpkgs.lib",
    leastPassed: 430,
    failing: [
      "longestValidPathPrefix",
      "mapAttrsToListRecursive",
      "toGNUCommandLineShell",
      "normalizeHash",
      "containsLicenses",
      "getLicenseFromSpdxId",
      "getLicenseFromSpdxIdOr",
      "toStringFromExpandedIp",
      "cmakeBool",
      "toInt",
      "toIntBase10",
    ],
  },
  {
    name: "nixpkgs.lib-2023",
    leastPassed: 246,
    failing: [
      "toList",
      "crossLists",
      "mkPackageOption",
      "mkPackageOption",
      "showOption",
      "toInt",
      "toIntBase10",
    ],
  },
  {
    name: "nix-std",
    leastPassed: 164,
    failing: "match match tail imap fold unfold findLast setAt product parent unsafeIndex index index".split(
      " ",
    ),
  },
  {
    name: "snowfall-lib",
    leastPassed: 19,
    failing: [
      "without-snowfall-options",
      "get-default-nix-files",
      "get-non-default-nix-files",
      "is-linux",
      "create-systems",
    ],
  },
  { name: "styx", leastPassed: 50, failing: [] },
  { name: "home-manager", leastPassed: 10, failing: ["wrapLines", "prependToVar", "cleanPathStr"] },
  { name: "corepkgs", leastPassed: 6, failing: [] },
];

describe("the examples of real libraries", function () {
  this.timeout(180_000);

  for (const { name, leastPassed, failing } of LIBRARIES) {
    it(`pass in ${name}, but for the known mistakes`, function () {
      requireProgram(this, "nix-instantiate");
      const cwd = requireCorpus(this, name);
      const nixpkgs = name.startsWith("nixpkgs") ? [] : ["--nixpkgs", requireCorpus(this, "nixpkgs.lib")];
      const { stdout, stderr, status } = runProgram(["test", "--format", "json", ...nixpkgs], { cwd });
      assert.equal(status, failing.length > 0 ? 1 : 0, stderr);
      const { passed, examples } = JSON.parse(stdout);
      assert.deepEqual(
        examples.filter((each) => each.status === "failed").map((each) => each.name),
        failing,
      );
      assert.ok(passed >= leastPassed, `only ${passed} passed`);
      assert.ok(examples.every((each) => each.status === "passed" || each.reason));
    });
  }
});
