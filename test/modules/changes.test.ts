import assert from "node:assert/strict";
import { optionAt } from "../../server/src/ecosystem/modules/options/look-up";
import { pathOfName } from "../../server/src/ecosystem/modules/options/paths";
import { modulesOfFile, optionsOfModules } from "../../server/src/ecosystem/modules/options/walk";
import { nodeAt } from "../../server/src/syntax/navigate";
import { hoverCases, labelsAt } from "../support/features";
import { project } from "../support/project";
import { nixpkgsWith } from "./support";

const NET = `{ lib, ... }: with lib; let peer = types.submodule {
    imports = [ (mkRenamedOptionModule [ "ip" ] [ "address" ]) ];
    options.address = mkOption { description = "Where it listens."; };
  }; in {
  imports = [
    (mkAliasOptionModule [ "net" "friends" ] [ "net" "peers" ])
    (mkRenamedOptionModule [ "net" "old" "hosts" ] [ "net" "peers" ])
    (mkRemovedOptionModule [ "net" "ipx" ] "Nobody uses it.")
    (mkChangedOptionModule [ "net" "peer" ] [ "net" "peers" ] (config: { }))
  ];
  options.net = {
    peers = mkOption { description = "Whom we talk to."; type = types.attrsOf peer; };
    routes = mkOption { type = types.listOf (types.submodule { options.via = mkOption { }; }); };
    settings = mkOption { type = types.submodule { freeformType = types.attrsOf types.str; options.mtu = mkOption { }; }; };
    link = mkOption { type = types.attrTag { wired = mkOption { description = "By cable."; }; }; };
    odd = mkOption { type = types.either (types.submodule { options.a = mkOption { }; }) (unread 1); };
    secret = mkOption { internal = true; };
  };
}`;
const using = (body) => ({ "host.nix": `{ imports = [ ./net.nix ]; ${body} }`, "net.nix": NET });

async function askAtCursor(question, sources, options = {}) {
  const { workspace, path, offset } = await project(sources, options);
  const { evaluator, file } = workspace.subject(path);
  return evaluator.ask(() => question(evaluator, pathOfName(evaluator, nodeAt(file, offset))));
}

describe("an option that has changed", () => {
  hoverCases({
    "is an alias, with its target's doc": [
      using("net.fri‸ends = { };"),
      "Alias of `net.peers`.",
      "Whom we talk to.",
    ],
    "leads on below an alias": [
      using("net.friends.a.add‸ress = 1;"),
      "net.peers.<name>.address",
      "Where it listens.",
    ],
    "leads on below a rename": [using("net.old.hosts.a.add‸ress = 1;"), "Where it listens."],
    "is renamed within a submodule": [using("net.peers.a.i‸p = 1;"), "renamed to `net.peers.a.address`"],
    "is removed": [using("net.ip‸x = 1;"), "removed. Nobody uses it."],
    "is a tag of attrTag": [using("net.link.wi‸red = 1;"), "By cable."],
  });

  it("says how, as data", async () => {
    const changeAt = async (body) => (await askAtCursor(optionAt, using(body))).change;
    assert.deepEqual(await changeAt("net.old.hos‸ts = 1;"), { kind: "renamed", to: ["net", "peers"] });
    assert.deepEqual(await changeAt("net.fri‸ends = 1;"), { kind: "alias", to: ["net", "peers"] });
    assert.deepEqual(await changeAt("net.pe‸er = 1;"), { kind: "replaced", to: ["net", "peers"] });
    assert.deepEqual(await changeAt("net.ip‸x = 1;"), { kind: "removed", message: "Nobody uses it." });
    assert.equal(await changeAt("net.pee‸rs = 1;"), undefined);
  });

  it("is not misplaced by a stray file that has an option of the same first name", async () => {
    const stray =
      "{ lib, ... }: { options.net = lib.mkOption { type = lib.types.attrsOf (lib.types.submodule { }); }; }";
    const { change } = await askAtCursor(optionAt, { ...using("net.old.hos‸ts = 1;"), "stray.nix": stray });
    assert.deepEqual(change.to, ["net", "peers"]);
    const options = { nixpkgs: nixpkgsWith({ "net.nix": NET }) };
    const group = await askAtCursor(
      optionAt,
      { "a.nix": "{ ne‸t.peers = 1; }", "stray.nix": stray },
      options,
    );
    assert.equal(group.relation, "group");
  });

  it("is not offered, nor is a group of only such, but an alias is", async () => {
    assert.deepEqual(await labelsAt(using("net.‸")), [
      "friends",
      "link",
      "odd",
      "peers",
      "routes",
      "settings",
    ]);
    assert.deepEqual(await labelsAt(using("net.friends.a.‸")), ["address"]);
  });

  it("is left out of a module's list, which is written like the manual", async () => {
    const { workspace, path } = await project(using(""));
    assert.equal(
      optionsOfModules(workspace.evaluator, modulesOfFile(workspace.evaluator, path).modules)
        .map((option) => option.path.slice(4))
        .join(" "),
      "friends link link.wired odd odd.a peers peers.<name>.address routes routes.*.via settings settings.mtu",
    );
  });
});
