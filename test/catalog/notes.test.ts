import assert from "node:assert/strict";
import { NOTES } from "../../server/src/ecosystem/catalog/notes";
import { requireCorpus, requireProgram } from "../support/environment";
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

describe("notes", () => {
  it("cover the module system's everyday names, under each of their paths", () => {
    const names = `mkIf mkMerge mkDefault mkForce mkOverride mkOptionDefault mkOrder mkBefore mkAfter mkAssert
      mkRenamedOptionModule mkRemovedOptionModule mkChangedOptionModule mkAliasOptionModule`;
    for (const name of names.split(/\s+/)) {
      assert.ok(NOTES.has(name), name);
      assert.equal(NOTES.get(`modules.${name}`), NOTES.get(name));
    }
    assert.match(NOTES.get("mkMerge").description, /definitions/);
  });

  it("are short, whole sentences, with examples free of their harness", () => {
    for (const [path, { description, inputs = [], example }] of NOTES) {
      for (const text of [description, ...inputs.map((input) => input.description)]) {
        assert.match(text, /^[A-Z`].{3,300}\.$/, path);
      }
      assert.ok(example.code.split("\n").length <= 14, path);
      if (path !== "modules") assert.doesNotMatch(example.code, /evalModules/, path);
    }
  });

  describe("against real Nix", () => {
    /** Each note with the newest lib that has its name. */
    function notesByLib(test) {
      requireProgram(test, "nix-instantiate");
      let left = [...NOTES];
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

    it("have examples that give their results", function () {
      for (const { prelude, notes } of notesByLib(this)) {
        const actual = notes.map(([path, { example, harness = String }]) => [path, harness(example.code)]);
        const expected = notes.map(([path, { example }]) => [path, example.result]);
        assert.deepEqual(evaluateEach(prelude, actual), evaluateEach("", expected));
      }
    });

    it("name their inputs as lib does, in order", function () {
      for (const { prelude, notes } of notesByLib(this)) {
        const wanted = notes.flatMap(([path, { inputs }]) =>
          inputs ? [[path, inputs.map(({ name }) => name)]] : [],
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
        const missing = paths.filter((path) => !NOTES.has(path) && path !== "types.mergeTypes");
        assert.deepEqual(missing, []);
      }
    });
  });
});
