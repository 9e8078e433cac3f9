import assert from "node:assert/strict";
import { declaring, nixpkgsWith as nixosWith } from "../modules/support";
import { NIXPKGS } from "../support/project";
import { markCases, marked } from "./support";

const LIB_TYPO = "{ lib }: lib.fodlr";

describe("unknown-name in lib", () => {
  markCases("unknown-name", {
    "marks a member": [LIB_TYPO, "fodlr"],
    "marks a member of a namespace": ["{ lib }: lib.types.strr", "strr"],
    "marks it in a module": ["{ lib, config, ... }: { a.b = lib.mkFroce 1; }", "mkFroce"],
    "marks it in inherit, and under with": [
      "{ lib }: with lib; { inherit (lib) flp; a = fodlr; }",
      "flp",
      "fodlr",
    ],
    "leaves a builtin with underscores": ["{ lib }: with lib; __optionalAttrs"],
    "leaves a name that is near none": ["{ lib }: lib.somethingElse"],
    "leaves a name under or, or ?": ["{ lib }: [ (lib.fodlr or null) (lib ? fodlr) ]"],
    "leaves a name beside an unknown with": ["{ lib, x }: with lib; with x; fodlr"],
    "leaves a lib that is merged with the unknown": ["{ lib, x }: (lib // x).fodlr"],
    "leaves an argument that is only called lib": ["map (lib: lib.fodlr)"],
    "leaves a namespace that is near a function": ["{ lib }: lib.flips.greet"],
    "leaves what the project adds": [
      { "a.nix": LIB_TYPO, "b.nix": "{ lib }: lib.extend (_: _: { fodlr = 1; })" },
    ],
    "leaves all where an addition cannot be read": [{ "a.nix": LIB_TYPO, "b.nix": "{ lib, x }: lib // x" }],
    "leaves one's own sets": ["let mine = { colour = 1; }; in mine.color"],
  });

  it("is information, with the near name as its fix", async () => {
    const [{ severity, message, fixed }] = await marked(LIB_TYPO);
    assert.deepEqual([severity, fixed], ["info", "{ lib }: lib.foldr"]);
    assert.equal(message, "There is no `fodlr` here. Did you mean `foldr`?");
  });

  it("names once what two `with`s offer", async () => {
    const [{ message }] = await marked("{ lib }: with lib; with lib.lists; fodlr");
    assert.equal(message, "There is no `fodlr` here. Did you mean `foldr`?");
  });
});

describe("marks and the project's nixpkgs", () => {
  const installed = { nixpkgs: "", env: { NIX_PATH: `nixpkgs=${NIXPKGS}` } };
  const countWith = async (files, options) =>
    (await marked({ "a.nix": "{ lib }: [ lib.fodlr lib.lists.fold ]", ...files }, options)).length;
  const flake = (inputs) => ({ "flake.nix": `{ ${inputs} outputs = _: { }; }` });
  const PRIMARY = 'inputs.nixpkgs.url = "github:NixOS/nixpkgs";';
  const TARBALL = { "b.nix": 'import (fetchTarball "https://example.org/nixpkgs/archive/1.tar.gz")' };

  it("trust the installed one where nothing is pinned", async () =>
    assert.equal(await countWith({}, installed), 2));

  it("do not trust it in place of a pin", async () => {
    assert.equal(await countWith(flake(PRIMARY), installed), 0);
    assert.equal(await countWith(TARBALL, installed), 0);
  });

  it("take the setting as the user's word, but not for a second input", async () => {
    assert.equal(await countWith({ ...flake(PRIMARY), ...TARBALL }, {}), 2);
    assert.equal(
      await countWith(flake(`${PRIMARY} inputs.nixpkgs-old.url = "github:NixOS/nixpkgs/old";`), {}),
      0,
    );
  });
});

describe("unknown-name in options", () => {
  let nixpkgs;
  before(
    () =>
      (nixpkgs = nixosWith({
        "a.nix": declaring("boot.quiet", "."),
        "b.nix": declaring("net.link.enable", "."),
      })),
  );
  const host = (body) => `{ config, options, lib, ... }: { boot.quiet = true; ${body} }`;

  markCases(
    "unknown-name",
    {
      "marks the name that fails, once": [host("net.lnk = { enable = true; };"), "lnk"],
      "marks a read": [host("net.link.enable = config.boot.quite;"), "quite"],
      "leaves it beside an import that cannot be read": [host("imports = [ x ]; net.lnk.enable = true;")],
      "leaves it under a test of the options": [host("net = lib.mkIf (options ? a) { lnk.enable = true; };")],
    },
    () => ({ nixpkgs }),
  );
});
