import assert from "node:assert/strict";
import { dirname } from "node:path";
import { completion } from "../../server/src/features/completion/completion";
import { countUses, Usage } from "../../server/src/features/usage";
import { finish } from "../../server/src/workspace/schedule";
import { usageFor } from "../../server/src/workspace/search/usage";
import { kitchenNixpkgs } from "../editors/support/kitchen";
import { project } from "../support/project";

describe("the count of uses", () => {
  const countIn = (texts, path) =>
    new Usage([countUses(texts)]).count(path.split(".").map((name) => (name === "*" ? undefined : name)));

  for (const [path, text] of [
    ["pkgs.git", "{ pkgs }: [ pkgs.git pkgs.git ]"],
    ["pkgs.git", "with pkgs; [ (f git) ]"],
    ["pkgs.git", "{ inherit (pkgs) git; }"],
    ["pkgs.git", "{ lib, git ? null }: 1"],
    ["lib.unique", "lib.lists.unique"],
    ["lib.types.str", "with lib; { a = with types; str; }"],
    ["services.nginx.enable", "{ config = mkIf a { services = { nginx.enable = true; }; }; }"],
    ["services.nginx.enable", "{ nodes.machine = { services.nginx.enable = true; }; }"],
    ["services.nginx", "config.services.nginx.enable"],
    ["programs.git", "{ home-manager.users.me.programs.git.enable = true; }"],
    ["systemd.services.*.script", '{ systemd.services."a-${b}".script = ""; }'],
    ["pkgs.constructor", "pkgs.constructor"],
    ["pkgs.git", "{ a = ; ) pkgs.git"],
  ])
    it(`finds ${path} once in ${text}`, () => assert.equal(countIn([text], path), 1));

  it("passes over comments, strings, declarations and what follows a with", () => {
    assert.equal(
      countIn(['# pkgs.git\n"pkgs.git"', "[ (with pkgs; a) git ]", "{ config, git }: 1"], "pkgs.git"),
      0,
    );
    assert.equal(countIn(["{ options.services.a = 1; }", "let services.a = 1; in 2"], "services.a"), 0);
  });
});

describe("the order of completions", () => {
  const nixpkgs = kitchenNixpkgs();
  async function itemsAt(code, others = {}) {
    const files = { "configuration.nix": `{ lib, pkgs, ... }: { ${code} }`, ...others };
    const { subject, offset, link, workspace, path } = await project(files, { nixpkgs });
    const usage = finish(usageFor(workspace, dirname(path)));
    return completion(subject, offset, link, { usage, packagesProviding: () => [] }).items;
  }
  const labelsAt = async (...args) => (await itemsAt(...args)).map(({ label }) => label);

  it("has the shortest name first, until another is used", async () => {
    assert.equal((await labelsAt("a = pkgs.mkSh‸;"))[0], "mkShell");
    assert.equal((await labelsAt("a = pkgs.mkSh‸;", { "b.nix": "pkgs.mkShellNoCC" }))[0], "mkShellNoCC");
    assert.equal(
      (await labelsAt("a = with lib; [ mk‸ ];", { "b.nix": "lib.mkOverride" })).find((label) =>
        label.startsWith("mk"),
      ),
      "mkOverride",
    );
  });

  it("has a whole name before a used one, and a prefix before an inner word or another case", async () => {
    const used = { "b.nix": "with pkgs; [ knife_2 quoted-toaster Waffle ]" };
    assert.equal((await labelsAt("a = pkgs.knife‸;", used))[0], "knife");
    assert.deepEqual(await labelsAt("a = pkgs.toa‸;", used), ["toaster", "quoted-toaster"]);
    assert.deepEqual(await labelsAt("a = pkgs.wa‸;", used), ["water", "Waffle"]);
    assert.equal((await labelsAt("a = lib.fold‸;"))[0], "fold");
  });

  it("forgives one slip, where nothing else matches", async () => {
    for (const typed of ["ketle", "ketlt", "kettel", "kexttle", "kextle"])
      assert.deepEqual(await labelsAt(`a = pkgs.${typed}‸;`), ["kettle"], typed);
    assert.deepEqual(await labelsAt("a = pkgs.kxtlx‸;"), []);
  });

  it.skip("offers a package by its program", async () => {
    const { label, detail } = (await itemsAt("a = pkgs.boil‸;")).find((item) => item.detail);
    assert.deepEqual([label, detail], ["kettle", "runs as boil"]);
  });

  it("offers the keys that nixpkgs and the workspace set in a free-form option", async () => {
    const own = { "b.nix": "{ systemd.services.b.serviceConfig.Nice = 1; }" };
    for (const code of [
      "systemd.services.a.serviceConfig.‸",
      "systemd.services.a = { serviceConfig = { ‸ }; };",
    ])
      assert.deepEqual(await labelsAt(code, own), ["Nice", "DynamicUser", "ExecStart"], code);
    assert.deepEqual(await labelsAt("systemd.services.‸", own), []);
    assert.deepEqual(await labelsAt("systemd.services.a.serviceConfig.Dyn‸ = 1;"), [
      "DynamicUser",
      "ExecStart",
    ]);
  });

  it("lets values follow only a switch or an enum that lacks its =", async () => {
    const withValues = async (code) =>
      (await itemsAt(code)).flatMap(({ label, hasValues }) => (hasValues ? label : []));
    assert.deepEqual(await withValues("services.kitchen.‸"), ["enable", "heat"]);
    for (const code of ["services.kitchen.en‸ = true;", "users.‸", "systemd.services.a.‸"])
      assert.deepEqual(await withValues(code), [], code);
  });

  it("has an option's example first, its default last, and the newest version first", async () => {
    for (const [fields, expected] of [
      ["type = types.bool; default = true;", "false true"],
      ["type = types.enum [ 1 2 3 ]; default = 1; example = 3;", "3 2 1"],
      ['type = types.enum [ "9.03" "18.09" "25.05" ];', '"25.05" "18.09" "9.03"'],
    ]) {
      const labels = await labelsAt(`options.a = with lib; mkOption { ${fields} }; config.a = ‸;`);
      assert.equal(labels.join(" "), expected);
    }
  });

  it("offers nothing after the dots of ...", async () => {
    const { subject, offset, link } = await project("{ stdenv, ...‸ }: stdenv.mkDerivation { }", { nixpkgs });
    assert.deepEqual(completion(subject, offset, link).items, []);
  });
});
