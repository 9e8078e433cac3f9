import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { BUILTINS } from "../../server/src/evaluator/builtins";
import { loadParser } from "../../server/src/workspace/platform/assets";
import { shippedNotes } from "../../server/src/workspace/platform/note-files";
import { requireCorpus, requireProgram, ROOT } from "../support/environment";
import { evaluate, evaluateEach } from "./nix";

const AGES = ["nixpkgs.lib", "nixpkgs.lib-2023"];

/** The names of a function's parameters, until all that are wanted have been seen. */
const PARAMETERS = `
  parameters = wanted: f:
    let
      formals = builtins.functionArgs f;
      plain = builtins.match ".*<varpat name=\\"([^\\"]*)\\".*" (builtins.toXML f);
      names = if plain == null then builtins.attrNames formals else plain;
      rest = lib.subtractLists names wanted;
    in
    if !builtins.isFunction f then [ ]
    else builtins.filter (name: builtins.elem name names) wanted
      ++ lib.optionals (rest != [ ]) (parameters rest (f (builtins.mapAttrs (_: _: null) formals)));`;

function run(...args) {
  const program = join(ROOT, "dist", "nix-doc-lsp.js");
  return spawnSync(process.execPath, [program, ...args, "notes"], { cwd: ROOT, encoding: "utf8" });
}

describe("notes", () => {
  let parser, catalog, onLib;
  before(async () => {
    parser = await loadParser();
    catalog = shippedNotes(parser);
    onLib = new Map(catalog.list("lib").flatMap(({ paths, doc }) => paths.map((path) => [path, doc])));
  });

  it("pass our own check", () => {
    const { status, stdout } = run("check");
    assert.match(stdout, /^Checked \d+ files: no findings/);
    assert.equal(status, 0);
  });

  it("are each found under their paths", () => {
    for (const topic of ["builtins", "lib", "pkgs", "modules", "flakes", "keys", "language"]) {
      for (const note of catalog.list(topic)) {
        assert.notEqual(note.doc.description, "", note.paths[0]);
        for (const path of note.paths) assert.equal(catalog.find(topic, path), note, path);
      }
    }
  });

  it("give every builtin a type with its number of parameters", () => {
    for (const [name, { parameters }] of BUILTINS)
      assert.equal(catalog.find("builtins", name).doc.type.parameters.length, parameters.length, name);
    const required = catalog
      .find("builtins", "derivation")
      .attributesAt(0)
      .filter((each) => each.required);
    assert.deepEqual(
      required.map(({ name }) => name),
      ["name", "system", "builder"],
    );
  });

  it("describe every attribute of a builder, and have examples that parse", () => {
    for (const note of catalog.list("pkgs")) {
      for (const { name, description } of [0, 1].flatMap((position) => note.attributesAt(position)))
        assert.notEqual(description, "", `${note.paths[0]} ${name}`);
      for (const { code } of note.doc.examples) assert.deepEqual(parser.parse("/a.nix", code).errors, []);
    }
  });

  it("cover the module system's everyday names, under each of their paths", () => {
    const names = `mkIf mkMerge mkDefault mkForce mkOverride mkOptionDefault mkOrder mkBefore mkAfter mkAssert
      mkRenamedOptionModule mkRemovedOptionModule mkChangedOptionModule mkAliasOptionModule`;
    for (const name of names.split(/\s+/)) {
      assert.ok(onLib.has(name), name);
      assert.equal(onLib.get(`modules.${name}`), onLib.get(name));
    }
    assert.match(onLib.get("mkMerge").description, /definitions/);
  });

  it("are short, whole sentences, with a short example", () => {
    for (const [path, { description, inputs, examples }] of onLib) {
      for (const text of [description, ...inputs.map((input) => input.description)]) {
        assert.match(text, /^[A-Z`].{3,300}\.$/, path);
      }
      assert.ok(examples[0].code.split("\n").length <= 16, path);
    }
  });

  describe("against real Nix", () => {
    /** Each note with the newest lib that has its name. */
    function notesByLib(test) {
      requireProgram(test, "nix-instantiate");
      let left = [...onLib];
      const groups = AGES.map((age) => {
        const prelude = `lib = import (/. + ${JSON.stringify(requireCorpus(test, age))} + "/lib");`;
        const has = evaluateEach(
          prelude,
          left.map(([path]) => [path, `lib ? ${quoted(path)}`]),
        );
        const notes = left.filter(([path]) => has[path]);
        left = left.filter(([path]) => !has[path]);
        return { prelude, notes };
      });
      assert.deepEqual(
        left.map(([path]) => path),
        [],
        "no lib has these names",
      );
      return groups;
    }

    const quoted = (path) => path.replace(/[^.]+/g, '"$&"');

    it("pass our own test", function () {
      requireProgram(this, "nix-instantiate");
      const { passed, examples } = JSON.parse(
        run("test", "--format", "json", "--nixpkgs", requireCorpus(this, AGES[0])).stdout,
      );
      assert.deepEqual(
        examples.filter(({ status }) => status === "failed"),
        [],
      );
      assert.ok(passed >= 150, `${passed} passed`);
    });

    it("have right results where an example needs a module system or packages", function () {
      const helper = `helper = import ${JSON.stringify(join(__dirname, "fixtures", "helper.nix"))} lib;`;
      for (const { prelude, notes } of notesByLib(this)) {
        const cases = notes.flatMap(([path, { examples }]) =>
          examples
            .filter(({ info }) => info.includes("no-test"))
            .map(({ code }) => [path, ...code.split("\n=> ")]),
        );
        const actual = cases.map(([path, code, result]) => {
          const give = code.startsWith("# A module") ? `configuration (${result})` : "lib.id";
          return [path, `let inherit (helper) configuration lib pkgs; in ${give} (${code})`];
        });
        const expected = cases.map(([path, , result]) => [path, result]);
        assert.deepEqual(evaluateEach(prelude + helper, actual), evaluateEach("", expected));
      }
    });

    it("name their inputs as lib does, in order", function () {
      for (const { prelude, notes } of notesByLib(this)) {
        const wanted = notes.flatMap(([path, { inputs }]) =>
          inputs.length > 0 ? [[path, inputs.map(({ term }) => term.text)]] : [],
        );
        const calls = wanted.map(([path, names]) => [
          path,
          `parameters [ "${names.join('" "')}" ] lib.${quoted(path)}`,
        ]);
        assert.deepEqual(evaluateEach(prelude + PARAMETERS, calls), Object.fromEntries(wanted));
      }
    });

    it("cover all of lib.types", function () {
      for (const { prelude } of notesByLib(this)) {
        const paths = evaluate(`
          let ${prelude} below = path: set: map (name: "\${path}.\${name}") (builtins.attrNames set);
          in below "types" lib.types ++ below "types.ints" lib.types.ints ++ below "types.numbers" lib.types.numbers`);
        // lib documents this one in full.
        const missing = paths.filter((path) => !onLib.has(path) && path !== "types.mergeTypes");
        assert.deepEqual(missing, []);
      }
    });
  });
});
