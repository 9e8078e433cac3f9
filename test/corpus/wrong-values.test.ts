import assert from "node:assert/strict";
import { join } from "node:path";
import { attributeName, nixString } from "../../server/src/text/nix-names";
import { folderWith, requireCorpus, requireProgram, seeded } from "../support/environment";
import { askNix } from "../support/oracle";
import { workspaceOn } from "../support/project";
import { marksOf } from "../uses/support";
import { isChosenName, manualOf } from "./option-support";

const PLANTED = 1500;
const PER_FILE = 100;
// prettier-ignore
const VALUES = [
  '"true"', '"8443"', '"carrier-pigeon"', '""', "true", "null", "8443", "70000", "-1", "0.5",
  "[ ]", '[ "8443" ]', "[ 70000 ]", "[ true ]", "{ }",
];
const WRAPPERS = [
  "%",
  "%",
  "lib.mkDefault (%)",
  "lib.mkForce (%)",
  "lib.mkIf true (%)",
  "lib.mkMerge [ (%) ]",
];

/** `a.*.b` is set as `a = [ { b = …; } ]`. */
function settingOf([name, ...rest], value) {
  const key = isChosenName(name) ? "mine" : attributeName(name);
  if (rest.length === 0) return `${key} = ${value};`;
  return rest[0] === "*"
    ? `${key} = [ { ${settingOf(rest.slice(1), value)} } ];`
    : `${key}.${settingOf(rest, value)}`;
}

describe("wrong-value against Nix", function () {
  this.timeout(3_600_000);

  it("marks most values that Nix refuses for an option of NixOS, and none that it takes", async function () {
    requireProgram(this, "nix-instantiate");
    const nixpkgs = requireCorpus(this, "nixpkgs");
    const { pick } = seeded(Number(process.env.SEED ?? 1));
    const options = manualOf(nixpkgs).filter(
      ({ loc }) => !loc.join(" ").includes("* *") && !/^[*<]/.test(loc.at(-1)),
    );
    const planted = Array.from({ length: PLANTED }, () => {
      const { loc, type } = pick(options);
      return { loc, type, value: pick(WRAPPERS).replace("%", pick(VALUES)) };
    });
    const settings = planted.map(
      ({ loc, value }) => `{ loc = [ ${loc.map(nixString).join(" ")} ]; value = ${value}; }`,
    );
    const isTaken = askNix(
      nixpkgs,
      `import ${nixString(join(__dirname, "wrong-values.nix"))} {
        inherit lib; nixpkgs = /. + ${nixString(nixpkgs)}; settings = [ ${settings.join("\n")} ]; }`,
    );

    const root = folderWith({ "configuration.nix": "" });
    const path = join(root, "configuration.nix");
    const { workspace } = await workspaceOn(root, { nixpkgs });
    const marked = new Set();
    for (let first = 0; first < PLANTED; first += PER_FILE) {
      const lines = planted
        .slice(first, first + PER_FILE)
        .map(({ loc, value }) => `\n{ ${settingOf(loc, value)} }`);
      const text = `{ lib, config, ... }: { config = lib.mkMerge [ { boot.isContainer = true; }${lines.join("")} ]; }`;
      workspace.setBuffer(path, text);
      for (const { code, start } of marksOf(workspace, path))
        if (code === "wrong-value") marked.add(first + text.slice(0, start).split("\n").length - 2);
    }

    const where = (holds) =>
      planted.flatMap(({ loc, type, value }, index) =>
        holds(index) ? `${loc.join(".")} = ${value} (${type.slice(0, 80)})` : [],
      );
    const refused = where((index) => !isTaken[index]);
    const missed = where((index) => !isTaken[index] && !marked.has(index));
    console.log(
      `\n  ${refused.length - missed.length} of ${refused.length} refused values are marked; missed:\n${missed.join("\n")}`,
    );
    assert.deepEqual(
      where((index) => isTaken[index] && marked.has(index)),
      [],
    );
    assert.ok(missed.length <= refused.length * 0.03);
  });
});
