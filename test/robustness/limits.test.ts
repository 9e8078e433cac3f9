import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../../server/src/text/limits";
import { folderWith, requireProgram } from "../support/environment";
import { useServers } from "../support/program";
import { NIXPKGS } from "../support/project";
import { answersAt, errorsOf } from "../support/requests";

const OPTIONS = {
  nodeOptions: ["--max-old-space-size=512"],
  settings: { nixpkgs: NIXPKGS, features: { inlayHints: true } },
};
const times = (count, piece) =>
  Array.from({ length: count }, (_, index) => (typeof piece === "string" ? piece : piece(index))).join("");
const documented = (doc) => `{ /** ${doc} */ ‸f = x: x; }`;

describe("past the limits", () => {
  const start = useServers();

  /** Sends every request, then shows that the server still works and has logged no failure. */
  async function survived(text, files = {}) {
    const client = await start(files, OPTIONS);
    const answers = await answersAt(client, await client.open("a.nix", text));
    const { contents } = await client.request(
      "textDocument/hover",
      await client.open("z.nix", "{ lib }: lib.fol‸dr"),
    );
    assert.match(contents.value, /Combines/);
    assert.deepEqual(
      errorsOf(client).map((error) => error.slice(0, 1500)),
      [],
    );
    const messages = client.received
      .filter(({ method }) => method === "window/showMessage")
      .map(({ params }) => params.message);
    const said = [
      answers.hover?.contents.value,
      ...answers.diagnostic.items.map(({ message }) => message),
      ...messages,
    ];
    return said.join("\n");
  }

  for (const [opener, closer] of [
    ["[", "]"],
    ["(", ")"],
    ["{a=", ";}"],
    ['"${', '}"'],
  ]) {
    it(`200,000 nested ${opener} get a message`, async () => {
      assert.match(
        await survived(`${times(200_000, opener)}‸x${times(200_000, closer)}`),
        /nested more than 500/,
      );
    });
  }

  for (const [title, text] of Object.entries({
    "a function of 50,000 arguments": `{ /** A. */ ‸f = ${times(50_000, (index) => `a${index}: `)}1; }`,
    "50,000 lets": `${times(50_000, "let a = 1; in ")}‸a`,
    "50,000 withs": `${times(50_000, "with { }; ")}‸a`,
    "an attribute path of 50,000 names": `rec { ${times(50_000, "a.")}‸a = x: x; b = ${times(50_000, "a.")}a; }`,
    "a selection of 50,000 names": `{ config, ... }: { b = config.${times(50_000, "a.")}‸a; }`,
  })) {
    it(`${title} gets the same`, async () => assert.match(await survived(text), /nested more than 500/));
  }

  for (const [title, text] of Object.entries({
    "a chain of 50,000 ++": `x: let a = ${times(50_000, "x ++ ")}‸x; in a`,
    "the value of such a chain": `{ /** A. */ f = ${times(50_000, "[ 1 ] ++ ")}[ ]; g = let a = ${times(50_000, "{ b = 1; } // ")}{ }; in a.‸b; }`,
    "a chain of 50,000 +": `{ config, ... }: { a = ‸map${times(50_000, " + 1")}; }`,
    "a call with 50,000 arguments": `{ f = map${times(50_000, " x")} ‸; }`,
    "50,000 formals": `{ /** A. */ ‸f = { ${times(50_000, (index) => `a${index}, `)} }: 1; }`,
    "50,000 else-ifs": `{ f = x: ${times(50_000, "if x then 1 else ")}‸x; }`,
    "50,000 negations": `{ f = ${times(50_000, "! ")}‸x; }`,
    "50,000 aliases": `let ${times(50_000, (index) => `a${index} = a${index + 1}; `)} in ‸a0`,
    "100,000 unclosed links": documented(times(100_000, "[")),
    "100,000 unclosed emphases": documented(times(100_000, "*a _")),
    "100,000 quotes and lists": documented(times(100_000, "> - ")),
    "100,000 unclosed blocks": documented(times(100_000, ":::{.note}\n")),
    "openers just within a doc's limit": documented(times(20_000, "[`<")),
    "a functor that calls itself": "let f = { __functor = self: self; }; in ‸f 1",
    "a functor that grows": "let f = n: { __functor = self: f (n + 1); }; g = f 0; in ‸g 1",
    "a string that doubles": `let ${times(60, (index) => `s${index + 1} = s${index} + s${index}; `)} s0 = "ab"; in { }.\${s60}.‸a`,
    "a list that doubles": `let ${times(60, (index) => `s${index + 1} = s${index} ++ s${index}; `)} s0 = [ 1 ]; in (builtins.head s60).‸a`,
    "a set that doubles": `let ${times(60, (index) => `s${index + 1} = s${index} // s${index}; `)} s0 = { a = 1; }; in s60.‸b`,
    "a huge genList":
      "(builtins.listToAttrs (builtins.genList (n: { name = toString n; value = n; }) 1000000000)).‸a",
    "a module that imports itself":
      "let m = { imports = [ m m ./a.nix ]; }; in { imports = [ m ]; services.‸a = 1; }",
  })) {
    it(`${title} neither crashes nor hangs`, () => survived(text));
  }

  it("evaluation that runs out of steps says so", async () => {
    const text =
      "let f = n: if n == 0 then 1 else f (n - 1) + f (n - 1); in (if f 40 == 1 then { } else { }).‸a";
    assert.match(await survived(text), /Gave up after 200000 evaluation steps/);
  });

  it("a doc that is too long gets a message", async () => {
    assert.match(await survived(documented(times(LIMITS.docLength, "word "))), /the limit is 65536/);
  });

  it("import and symlink cycles, FIFOs and devices are passed over", async function () {
    requireProgram(this, "mkfifo");
    const root = folderWith({ "b.nix": "import ./a.nix" });
    symlinkSync("loop.nix", join(root, "loop.nix"));
    symlinkSync(".", join(root, "here"));
    symlinkSync("/dev/zero", join(root, "zero.nix"));
    execFileSync("mkfifo", [join(root, "pipe.nix"), join(root, "flake.lock"), join(root, ".nix-doc.json")]);
    const imports = ["b.nix", "loop.nix", "here/here/a.nix", "zero.nix", "pipe.nix"].map(
      (name) => `import ./${name}`,
    );
    await survived(
      `{ imports = [ ./pipe.nix ./here ]; a = (${imports.join(" // ")} // import /dev/zero).‸f; }`,
      root,
    );
  });

  it("a file that is too large gets a message, on disk and in a buffer", async () => {
    const root = folderWith({ "big.nix": "" });
    truncateSync(join(root, "big.nix"), LIMITS.fileBytes + 1);
    assert.match(await survived("(import ./big.nix).‸f", root), /big\.nix.*32 MB/);
    assert.match(await survived(`‸${" ".repeat(LIMITS.fileBytes)}1`), /32 MB/);
  });

  it("a generated file of 16 MB is read", async function () {
    this.timeout(600_000);
    const names = times(30, (index) => `input-${index} `);
    const entry = (index) =>
      `  "p${index}" = callPackage ({ mkDerivation, ${names.replaceAll(" ", ", ")} }: mkDerivation {\n    pname = "p${index}";\n    depends = [ ${names}];\n  }) { };\n`;
    assert.match(
      await survived(`{ lib, callPackage }: self: {\n${times(25_000, entry)} last = lib.fol‸dr;\n}`),
      /Combines/,
    );
  });
});
