import { assertFinds } from "./support";

const HELPERS = "{ f = x: x; g = x: x; }";
const flake = (outputs) => `{ outputs = { self, nixpkgs }: ${outputs}; }`;
const module = (path) => `{ config, ... }: let my = import ${path}; in { services.a.b = my.f 1; }`;

// The file that holds the helpers, the other files, and what the project offers of it.
// prettier-ignore
const PROJECTS = {
  "a file that stands alone": ["tools/text.nix", { "flake.nix": flake("{ }") }, "f g"],
  "the lib of a flake": ["nix/text.nix", { "flake.nix": flake("{ lib = import ./nix/text.nix; }") }, "f g"],
  "a part of that lib, through a let": ["nix/text.nix", { "flake.nix": flake("let t = import ./nix/text.nix; in { lib = { inherit t; }; }") }, "f g"],
  "one member of a file": ["nix/text.nix", { "default.nix": "{ inherit (import ./nix/text.nix) f; }" }, "f"],
  "one member under another name": ["nix/text.nix", { "default.nix": "let t = import ./nix/text.nix; in { h = t.g; }" }, "g"],
  "a file two imports away": ["a/b/text.nix", { "default.nix": "{ a = import ./a; }", "a/default.nix": "{ lib }: lib // import ./b/text.nix" }, "f g"],
  "a folder that is loaded whole": ["src/text.nix", { "flake.nix": flake("{ lib = load { src = ./src; }; }") }, "f g"],
  "a lib that modules import": ["lib/text.nix", { "hosts/a/default.nix": module("../../lib/text.nix") }, "f g"],
  "a file that its lib both uses and loads": ["lib/text.nix", { "lib/default.nix": "let t = import ./text.nix; in t.f ./." }, "f g"],
  "a file that only tests import": ["text.nix", { "tests/a.nix": module("../text.nix") }, "f g"],
  "a helper beside a host": ["hosts/a/text.nix", { "hosts/a/default.nix": module("./text.nix") }, ""],
  "a helper in another branch": ["common/text.nix", { "hosts/a/default.nix": module("../../common/text.nix") }, ""],
  "a lib.nix beside one module": ["modules/a/lib.nix", { "modules/a/default.nix": module("./lib.nix") }, ""],
  "a helper of a flake": ["nix/text.nix", { "flake.nix": flake("{ packages = (import ./nix/text.nix).f 1; }") }, ""],
  "a private part of a lib": ["lib/text.nix", { "lib/default.nix": "let t = import ./text.nix; in { h = x: t.f x; n = t.g 1; }" }, ""],
  "what is only passed to another file": ["a/text.nix", { "default.nix": "let t = import ./a/text.nix; in import ./b.nix { inherit t; }" }, ""],
  "what a helper hands out": ["a/text.nix", { "a/all.nix": "{ t = import ./text.nix; }", "a/default.nix": module("./all.nix") }, ""],
  "a file in a folder of modules": ["hosts/a/text.nix", { "flake.nix": flake("{ nixosModules = load ./hosts; }") }, ""],
  "files that import each other": ["a/text.nix", { "a/b.nix": "import ./c.nix // import ./text.nix", "a/c.nix": "import ./b.nix" }, ""],
};

describe("what a project offers", () => {
  for (const [name, [path, others, offered]] of Object.entries(PROJECTS)) {
    it(`is "${offered}" of ${name}`, () =>
      assertFinds(
        { [path]: HELPERS, ...others },
        offered.match(/\w/g)?.map((each) => `missing-doc@${each}`) ?? [],
      ));
  }

  it("includes a helper once its set has a doc comment", () =>
    assertFinds(
      {
        "hosts/a/text.nix": "{ /** Keeps `x`. */ f = x: x; g = x: x; }",
        "hosts/a/default.nix": module("./text.nix"),
      },
      ["missing-doc@g"],
    ));

  it("asks no list of arguments of a private helper", () =>
    assertFinds("let /** Keeps it. */ f = x: x; in { n = f 1; }", []));
});
