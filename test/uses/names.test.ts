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
    "marks it inside an unknown with": ["{ lib, x }: with x; with lib; fodlr", "fodlr"],
    "leaves a name beside an unknown with": ["{ lib, x }: with lib; with x; fodlr"],
    "marks it in a lib that is merged with the unknown": ["{ lib, x }: (lib // x).fodlr", "fodlr"],
    "leaves a short name there": ["{ lib, x }: (lib // x).flp"],
    "leaves an argument that is only called lib": ["map (lib: lib.fodlr)"],
    "leaves a namespace that is near a function": ["{ lib }: lib.flips.greet"],
    "leaves what the project adds": [
      { "a.nix": LIB_TYPO, "b.nix": "{ lib }: lib.extend (_: _: { fodlr = 1; })" },
    ],
    "marks a slip that another file inherits too": [
      { "a.nix": LIB_TYPO, "b.nix": "{ lib }: { inherit (lib) fodlr; }" },
      "fodlr",
    ],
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
  const marksWith = (files, options) =>
    marked({ "a.nix": "{ lib }: [ lib.fodlr lib.lists.fold ]", ...files }, options);
  const codesWith = async (files, options) => (await marksWith(files, options)).map(({ code }) => code);
  const BOTH = ["unknown-name", "deprecated-use"];
  const flake = (inputs) => ({ "flake.nix": `{ ${inputs} outputs = _: { }; }` });
  const PRIMARY = 'inputs.nixpkgs.url = "github:NixOS/nixpkgs";';
  const TARBALL = { "b.nix": 'import (fetchTarball "https://example.org/nixpkgs/archive/1.tar.gz")' };

  it("trust the installed one where nothing is pinned", async () =>
    assert.deepEqual(await codesWith({}, installed), BOTH));

  it("take only slips from it in place of a pin, and say so", async () => {
    for (const files of [flake(PRIMARY), TARBALL]) {
      assert.deepEqual(
        (await marksWith(files, installed)).map(({ message }) => message),
        ["There is no `fodlr` here. Did you mean `foldr`? Not read: the project's own nixpkgs."],
      );
    }
  });

  it("take the setting as the user's word, but not for a second input", async () => {
    assert.deepEqual(await codesWith({ ...flake(PRIMARY), ...TARBALL }, {}), BOTH);
    const second = flake(`${PRIMARY} inputs.nixpkgs-old.url = "github:NixOS/nixpkgs/old";`);
    assert.deepEqual(await codesWith(second, {}), ["unknown-name"]);
  });
});

describe("unknown-name in options", () => {
  let nixpkgs;
  const FREE = `{ lib, ... }: { options.mail = lib.mkOption { type = lib.types.submodule {
    freeformType = lib.types.attrsOf lib.types.str;
    options.server.address = lib.mkOption { };
  }; }; }`;
  before(
    () =>
      (nixpkgs = nixosWith({
        "a.nix": declaring("boot.quiet", "."),
        "b.nix": declaring("net.link.enable", "."),
        "c.nix": declaring("net.shell.enable", "."),
        "d.nix": declaring("net.proxy4.enable", "."),
        "e.nix": FREE,
      })),
  );
  const host = (body) => `{ config, options, lib, ... }: { boot.quiet = true; ${body} }`;
  const inFlake = (body, files = {}) => ({
    "host.nix": host(body),
    "flake.nix":
      '{ inputs.smell-nix.url = "github:a/b"; inputs.other.url = "github:a/c"; outputs = _: { }; }',
    ...files,
  });
  const SLIP = "net.shall.enable = true;";

  markCases(
    "unknown-name",
    {
      "marks the name that fails, once": [host("net.lnk = { enable = true; };"), "lnk"],
      "marks a read": [host("net.link.enable = config.boot.quite;"), "quite"],
      "marks it under a condition": [
        host("net = lib.optionalAttrs config.a { link.enabel = true; };"),
        "enabel",
      ],
      "marks a plural and a number where all is read": [
        host("net.shells = { }; net.proxy6 = { };"),
        "shells",
        "proxy6",
      ],
      "marks it beside an input that is not fetched": [inFlake(SLIP), "shall"],
      "marks swapped letters in a short name there": [inFlake("net.lnik.enable = true;"), "lnik"],
      "marks a plural or a short name that the next name gives away": [
        inFlake("nets.link.enable = true; bot = { quiet = true; };"),
        "nets",
        "bot",
      ],
      "marks a slip that is made twice": [inFlake(SLIP, { "b.nix": host(SLIP) }), "shall"],
      "leaves a short name, a plural and a number there": [
        inFlake("net.lnk = { }; net.shells = { }; net.proxy6 = { };"),
      ],
      "leaves a name that is near nothing": [inFlake("net.elsewhere.enable = true;")],
      "leaves a name that is like an input's": [inFlake("net.smell.enable = true;")],
      "leaves a name that a helper declares": [
        inFlake(SLIP, { "b.nix": "{ x }: x { shall = x.mkBoolOpt true; }" }),
      ],
      "leaves the name of a file": [inFlake(SLIP, { "modules/shall.nix": "{ }" })],
      "leaves a name that is a string somewhere": [inFlake(SLIP, { "b.nix": '{ x }: x.mkModule "shall"' })],
      "leaves any name in a free-form submodule": [host("mail.servr = 1; mail.server.adress = 1;")],
      "leaves what is asked of `options`": [host("a = options.boot.quite;")],
      "leaves it under a test of the options": [host("net = lib.mkIf (options ? a) { lnk.enable = true; };")],
    },
    () => ({ nixpkgs }),
  );

  it("says what was not read", async () => {
    const messageOf = async (files) => (await marked(files, { nixpkgs }))[0].message;
    const LEAD = "There is no option `shall` here. Did you mean `shell`?";
    assert.equal(await messageOf(host(SLIP)), LEAD);
    assert.equal(await messageOf(inFlake(SLIP)), `${LEAD} Not read: the input \`smell-nix\` and 1 more.`);
    assert.equal(
      await messageOf(host(`imports = [ x ]; ${SLIP}`)),
      `${LEAD} Not read: an import in \`main.nix\`.`,
    );
  });
});
