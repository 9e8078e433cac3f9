import assert from "node:assert/strict";
import { requireProgram } from "../support/environment";
import { docWith, libraryWith, verdicts } from "./support";

const passes = (count) => Array(count).fill("passed");

describe("what an example sees", () => {
  before(function () {
    requireProgram(this, "nix-instantiate");
  });

  it("has the function, its siblings, private helpers and lib", async () => {
    const doc = docWith(
      "twice 1 => 2",
      "other (helper 1) => 3",
      'lib.join "-" [ "a" "b" ] => "a-b"',
      "const 1 2 => 1",
      "twice 2 => 5",
    );
    const text = `{ lib }: let helper = x: x + 1; in {\n${doc}\ntwice = x: lib.const 2 0 * x; other = x: x + 1; }`;
    assert.deepEqual(await verdicts(text), [...passes(4), "failed: 4"]);
  });

  it("knows the function by the names that its users write", async () => {
    const doc = docWith(
      "lib.join 1 => 1",
      "mylib.text.join 1 => 1",
      'join "a" == lib.join "" [ "a" ] => true',
    );
    assert.deepEqual(await verdicts(`{ lib }: {\n${doc}\njoin = x: x; }`), passes(3));
  });

  it("reaches nested sets, and a file that is one function", async () => {
    const nested = `{ a.b = {\n${docWith("inc 1 => 2", "a.b.inc 1 => 2")}\ninc = x: x + 1; }; }`;
    assert.deepEqual(await verdicts(nested), passes(2));
    const whole = `{ lib }:\n${docWith("addOne 1 => 2", "add-one 1 => 2")}\nx: x + 1`;
    assert.deepEqual(await verdicts({ "add-one.nix": whole }), passes(2));
  });

  it("runs legacy blocks, plain comments and docs without a heading", async () => {
    const text = `{
      /* Adds one.

         Example:
           a 1
           => 2
      */
      a = x: x + 1;
      # Example: b 1 => 3
      b = x: x + 1;
      /** Adds one, so that old => new.

          c 1 => 2

          other 1 => 5
      */
      c = x: x + 1;
    }`;
    assert.deepEqual(await verdicts(text), ["passed", "failed: 2", "passed"]);
  });

  it("runs examples that are written as data", async () => {
    const text = `let documentedFunction = doc: doc.function; mkExample = x: x; in rec {
      inc = documentedFunction {
        description = "Adds one.";
        examples = [
          (mkExample { literalCode = "inc 1"; code = inc 1; expected = 2; })
          (mkExample { code = inc 1; expected = 3; })
          (mkExample { literalCode = "inc n"; })
        ];
        function = x: x + 1;
      };
    }`;
    assert.deepEqual(await verdicts(text), [
      "passed",
      "failed: 2",
      "skipped: it gives no result to compare with",
    ]);
  });

  it("skips only the examples that need an argument which nobody gives", async () => {
    const doc = docWith('name "a" => "p-a"', "script => 1", "user => 1", "extra => 1", "helped => 1");
    const files = {
      "main.nix": `{ pkgs, lib, config, prefix ? "p-", ... }@args: with lib; {\n${doc}
        name = s: join "" [ prefix s ];
        script = pkgs.writeText "a" "";
        user = config.user;
        extra = args.extra;
        helped = import ./helper.nix { inherit pkgs; };
      }`,
      "helper.nix": "{ pkgs }: pkgs.hello",
    };
    assert.deepEqual(await verdicts(files), [
      "passed",
      ...["pkgs.writeText", "config", "extra"].map(
        (name) => `skipped: it needs ${name}, an argument that is not known here`,
      ),
      "skipped: it needs packages or flake inputs",
    ]);
  });

  it("takes a file's arguments from the file that imports it", async () => {
    const files = {
      "text.nix": `{ self, separator }: {\n${docWith('pair "a" => "a+aa"', 'pair "a" => "a"')}
        pair = s: s + separator + self.twice s; }`,
      "default.nix": `{ lib }: lib.fix (self: { twice = s: s + s; text = import ./text.nix { inherit self; separator = "+"; }; })`,
    };
    assert.deepEqual(await verdicts(files), ["passed", 'failed: "a+aa"']);
  });

  it("has the members of a project's own lib", async () => {
    const files = {
      "text.nix": `{ lib }: {\n${docWith('twice (nums.show 1) => "11"')}\ntwice = s: s + s; }`,
      "default.nix": "let lib = { nums.show = toString; text = import ./text.nix { inherit lib; }; }; in lib",
    };
    assert.deepEqual(await verdicts(files, { nixpkgs: "" }), passes(1));
  });

  it("lets no function of nixpkgs hide one of the project that crashes", async () => {
    const doc = docWith('shout (const "a" 1) => "a!"');
    const sibling = `rec { const = a: b: a ++ b;\n${doc}\nshout = s: s + "!"; }`;
    assert.match((await verdicts(sibling))[0], /^failed: error/);
    const files = {
      "text.nix": `{ lib }: {\n${docWith('first "a" => "a"')}\nfirst = s: lib.const s 1; }`,
      "default.nix": "let lib = { const = a: b: a ++ b; text = import ./text.nix { inherit lib; }; }; in lib",
    };
    assert.match((await verdicts(files))[0], /^failed: error/);
  });

  it("tries a default where the importer passes another value", async () => {
    const files = {
      "text.nix": `{ separator ? "-" }: {\n${docWith('pair "a" => "a-a"')}\npair = s: s + separator + s; }`,
      "default.nix": 'import ./text.nix { separator = "+"; }',
    };
    assert.deepEqual(await verdicts(files), passes(1));
  });

  it("runs transcripts and results in a block of their own, and takes no comment or quotation for one", async () => {
    const text = `{ core-inputs }: {
      /* Example:
           # a 1
           2
           # a (
           #   2)
           4
      */
      a = x: x + 1;
      /* Adds one.

         > b is slow, so
         use it rarely

         > num.b 1
         2
         > num.b (string.b 1)
         3
      */
      b = x: x + 1;
      ## Example Usage:
      ## \`\`\`nix
      ## c 1
      ## \`\`\`
      ## Result:
      ## \`\`\`nix
      ## 3
      ## \`\`\`
      c = x: core-inputs.nixpkgs.lib.const x 0 + 1;
      /* Example:
           # the default settings
           { d = 1; }
      */
      d = x: x;
    }`;
    assert.deepEqual(await verdicts(text), [
      "passed",
      "failed: 3",
      "passed",
      "skipped: string is not bound",
      "failed: 2",
      "skipped: it gives no result to compare with",
    ]);
  });

  it("gives a flake's lib its self and nixpkgs", async () => {
    const doc = docWith("twice 1 => 2", "self.lib.one => 1", "packages => 1");
    const flake = `{ outputs = { self, nixpkgs }: { lib = {\n${doc}
      twice = x: nixpkgs.lib.const x 0 + self.lib.one; one = 1; packages = import nixpkgs { }; }; }; }`;
    assert.deepEqual(await verdicts({ "flake.nix": flake }), [
      ...passes(2),
      "skipped: it needs nixpkgs, an argument that is not known here",
    ]);
  });

  it("gives an overlay its final", async () => {
    const overlay = `final: prev: {\n${docWith("inc 1 => 2")}\ninc = x: x + final.one; one = 1; }`;
    assert.deepEqual(await verdicts(overlay), passes(1));
  });

  it("tells a name that lib lacks from an attribute that is missing", async () => {
    const doc = docWith("pick { } => 1", "lib.hm.dag => 1");
    assert.deepEqual(await verdicts(`{ lib }: {\n${doc}\npick = set: lib.const set.const 0; }`), [
      "failed: error: attribute 'const' missing",
      "skipped: the lib that was found has no hm",
    ]);
  });

  it("checks what it can where there is no nixpkgs", async () => {
    const doc = docWith("own 1 => 1", "own 1 => 2", "lib.sibling => 1", "borrowed 1 => 1");
    const text = `{ lib }: with lib; {\n${doc}\nown = x: x; sibling = 1; borrowed = lib.const 1; }`;
    assert.deepEqual(await verdicts(text, { nixpkgs: "" }), [
      "passed",
      "failed: 1",
      "passed",
      "skipped: it needs lib, and no nixpkgs was found",
    ]);
  });

  it("reads paths from the file's folder, whatever that is called", async () => {
    const folder = 'a b/${x} "é"=';
    const files = {
      [`${folder}/main.nix`]: libraryWith("add 0 (import ./one.nix) => 1", 'import ./${"one"}.nix => 1'),
      [`${folder}/one.nix`]: "1",
    };
    assert.deepEqual(await verdicts(files), passes(2));
  });

  it("reads a file with CRLF line ends", async () => {
    const text = libraryWith("add 1 1 # two", "=> 2", 'add "a" "\\n"', "=> ''", "  a", "''");
    assert.deepEqual(await verdicts(text.replaceAll("\n", "\r\n")), passes(2));
  });
});
