import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { completion } from "../../server/src/features/completion/completion";
import { packageMetaOf } from "../../server/src/ecosystem/packages/meta";
import { likeliest } from "../../server/src/evaluator/values";
import { valueAt } from "../../server/src/evaluator/in-place";
import { nixString } from "../../server/src/text/nix-names";
import { requireCorpus, requireProgram } from "../support/environment";
import { askNix } from "../support/oracle";
import { workspaceOn } from "../support/project";

/** Calls a package's file with builders that give back their attributes. Whatever needs more throws, and is null. */
const FIELDS_OF = `file:
  let
    build = attrs: lib.fix (final: (if lib.isFunction attrs then attrs final else attrs) // { isStub = true; });
    stdenv = lib.genAttrs [ "hostPlatform" "buildPlatform" "targetPlatform" "cc" "system" "isLinux" "isDarwin" ] throw
      // { mkDerivation = build; };
    stubs = {
      inherit lib stdenv;
      stdenvNoCC = stdenv;
      buildGoModule = build;
      buildPythonPackage = build;
      rustPlatform.buildRustPackage = build;
      python3Packages.buildPythonApplication = build;
      python3Packages.buildPythonPackage = build;
    };
    function = import file;
    wanted = lib.filterAttrs (name: hasDefault: !hasDefault || stubs ? \${name}) (lib.functionArgs function);
    package = function (lib.mapAttrs (name: _: stubs.\${name} or (throw name)) wanted);
    field = path:
      let tried = builtins.tryEval (if package ? isStub then lib.attrByPath path null package else null);
      in if tried.success && lib.isString tried.value then tried.value else null;
  in {
    name = field [ "pname" ];
    version = field [ "version" ];
    description = field [ "meta" "description" ];
    homepage = field [ "meta" "homepage" ];
  }`;

/** Nix cannot catch every error, so a batch that fails is halved. */
function fieldsByNix(lib, files) {
  try {
    return askNix(lib, `map (${FIELDS_OF}) [ ${files.map(nixString).join(" ")} ]`);
  } catch {
    if (files.length === 1) return [{}];
    const half = files.length >> 1;
    return [...fieldsByNix(lib, files.slice(0, half)), ...fieldsByNix(lib, files.slice(half))];
  }
}

async function openCorepkgs(test) {
  const root = requireCorpus(test, "corepkgs");
  const lib = requireCorpus(test, "nixpkgs.lib");
  const { workspace } = await workspaceOn(root, { nixpkgs: lib });
  const subjectWith = (text) => {
    workspace.setBuffer(join(root, "unsaved.nix"), text);
    return workspace.subject(join(root, "unsaved.nix"));
  };
  return { root, lib, subjectWith };
}

describe("packages of corepkgs", () => {
  for (const [set, folder, table] of [
    ["pkgs", "pkgs", "top-level.nix"],
    ["pkgs.python3Packages", "python/pkgs", "python/packages.nix"],
  ]) {
    it(`agrees with Nix on the name, version, description and homepage of ${set}`, async function () {
      const { root, lib, subjectWith } = await openCorepkgs(this);
      requireProgram(this, "nix-instantiate");
      const fileOf = (name) => join(root, folder, name, "default.nix");
      // The table may call a file with other arguments than the oracle does.
      const rebound = new Set(readFileSync(join(root, table), "utf8").match(/(?<=^ {2})[\w-]+(?= =)/gm));
      const names = readdirSync(join(root, folder)).filter(
        (name) => existsSync(fileOf(name)) && !rebound.has(name),
      );
      const { evaluator, file } = subjectWith(
        `{ pkgs }: [ ${names.map((name) => `${set}."${name}"`).join(" ")} ]`,
      );

      const [wrong, missed] = [[], []];
      let count = 0;
      for (const [index, expected] of fieldsByNix(lib, names.map(fileOf)).entries()) {
        const meta = evaluator.ask(() =>
          packageMetaOf(evaluator, likeliest(valueAt(evaluator, file.root.body.items[index]))),
        );
        const found = { ...meta, homepage: meta?.links.find(({ key }) => key === "homepage")?.url };
        for (const [field, value] of Object.entries(expected).filter(([, text]) => text)) {
          count++;
          if (found[field] === undefined) missed.push(`${names[index]}.${field}`);
          else if (found[field] !== value) wrong.push(`${names[index]}.${field}: ${found[field]}`);
        }
      }
      console.log(`\n  ${set}: of ${count} fields, ${missed.length} missed and ${wrong.length} wrong`);
      assert.deepEqual(wrong, []);
      assert.ok(count > 500 && missed.length === 0, missed.join(" "));
    });
  }

  for (const [builder, wanted] of Object.entries({
    fetchFromGitHub: "owner repo tag hash sha256 stripRoot fetchSubmodules",
    fetchzip: "url hash stripRoot",
    fetchurl: "url urls hash",
    fetchgit: "url rev deepClone",
    writeShellApplication: "name text runtimeInputs bashOptions",
    buildGoModule: "pname vendorHash modRoot",
    "rustPlatform.buildRustPackage": "pname cargoHash buildType",
    "python3Packages.buildPythonPackage": "pname pyproject optional-dependencies",
    "stdenv.mkDerivation": "pname src nativeBuildInputs",
  })) {
    it(`offers the attributes of ${builder}`, async function () {
      const { subjectWith } = await openCorepkgs(this);
      const text = `{ pkgs }: pkgs.${builder} {  }`;
      const labels = new Set(
        completion(subjectWith(text), text.length - 2, () => "").items.map(({ label }) => label),
      );
      assert.deepEqual(
        wanted.split(" ").filter((name) => !labels.has(name)),
        [],
      );
    });
  }
});
