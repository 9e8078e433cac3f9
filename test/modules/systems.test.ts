import assert from "node:assert/strict";
import { folderWith } from "../support/environment";
import { assertShows, hoverAt, labelsAt } from "../support/features";
import { declaring, nixpkgsWith } from "./support";

describe("the options that come with a system", () => {
  let options;
  before(() => {
    const homeManager = folderWith({
      "modules/modules.nix": "{ lib, ... }: [ ./git.nix ./home.nix ./kitty.nix ]",
      "modules/kitty.nix": declaring("programs.kitty.enable", "A terminal."),
      "modules/git.nix": declaring("programs.git.enable", "Git of home-manager."),
      "modules/home.nix": declaring("home.username", "Whose home."),
      "modules/lib/stdlib-extended.nix":
        "lib: lib.extend (_: _: { hm.dag = { /** Runs later. */ entryAfter = names: data: data; }; })",
    });
    const darwin = folderWith({
      "modules/module-list.nix": "[ ./brew.nix ]",
      "modules/brew.nix": declaring("homebrew.casks", "Casks to install."),
      "modules/launchd/default.nix": "{ }",
    });
    const parts = folderWith({
      "lib.nix": "{ lib }: { mkPerSystemType = module: lib.types.submodule module; }",
      "modules/systems.nix": declaring("systems", "Platforms."),
      "modules/perSystem.nix": `{ lib, flake-parts-lib, ... }: {
        options.perSystem = lib.mkOption { type = flake-parts-lib.mkPerSystemType (${declaring("checks", "Tests.")}); }; }`,
    });
    options = {
      nixpkgs: nixpkgsWith({
        "git.nix": declaring("programs.git.enable", "Git of NixOS."),
        "boot.nix": declaring("boot.quiet", "Silent start."),
        "nas.nix": declaring("services.nas.enable", "Shares files."),
        "utils.nix": `{ lib, ... }: { _module.args = { utils = {
          /** Makes a unit's name. */ escape = path: path;
          units = lib.types.attrsOf (lib.types.submodule (${declaring("wantedBy", "Who starts it.")})); }; }; }`,
        "systemd.nix":
          "{ lib, utils, ... }: { options.systemd.services = lib.mkOption { type = utils.units; }; }",
      }),
      env: { NIX_PATH: `home-manager=${homeManager}:darwin=${darwin}:flake-parts=${parts}` },
    };
  });
  const GIT = "programs.git.ena‸ble = true;";

  it("are NixOS's in a system configuration", async () => {
    assertShows(await hoverAt(`{ boot.quiet = true; ${GIT} }`, options), "Git of NixOS.");
    assert.deepEqual(await labelsAt("{ config, ... }: { ‸ }", options), [
      "boot",
      "programs",
      "services",
      "systemd",
    ]);
  });

  it("are home-manager's in a home, told by its text, its name or its importer", async () => {
    const flake =
      "{ outputs = i: { homeConfigurations.a = i.hm.lib.homeManagerConfiguration { modules = [ ./a.nix ]; }; }; }";
    for (const sources of [
      `{ home.username = "me"; ${GIT} }`,
      { "home.nix": `{ ${GIT} }` },
      { "a.nix": `{ ${GIT} }`, "flake.nix": flake },
      { "a.nix": `{ ${GIT} }`, "configuration.nix": "{ home-manager.users.me.imports = [ ./a.nix ]; }" },
      `{ boot.quiet = true; home-manager.users.me = { pkgs, ... }: { ${GIT} }; }`,
    ]) {
      assertShows(await hoverAt(sources, options), "Git of home-manager.");
    }
  });

  it("are kept apart", async () => {
    assert.equal(
      await hoverAt({ "home.nix": '{ home.username = "me"; a = { boot.qu‸iet = 1; }; }' }, options),
      undefined,
    );
    assert.equal(await hoverAt({ "home.nix": `{ ${GIT} }` }, { nixpkgs: options.nixpkgs }), undefined);
  });

  it("are NixOS's behind osConfig", async () => {
    assertShows(
      await hoverAt("{ osConfig, ... }: { home.username = osConfig.programs.git.ena‸ble; }", options),
      "Git of NixOS.",
    );
  });

  it("are nix-darwin's on a Mac", async () => {
    assertShows(await hoverAt("{ homebrew.cas‸ks = [ ]; }", options), "Casks to install.");
  });

  it("bring home-manager's lib", async () => {
    assertShows(
      await hoverAt("{ lib, ... }: { home.activation.a = lib.hm.dag.entry‸After; }", options),
      "Runs later.",
    );
  });

  it("go by the system that knows most of what a file sets", async () => {
    assertShows(await hoverAt(`{ programs.kitty.enable = true; ${GIT} }`, options), "Git of home-manager.");
    assertShows(await hoverAt(`{ services.nas.enable = true; ${GIT} }`, options), "Git of NixOS.");
    const both = `{ services.nas.enable = true; ${GIT} }`;
    assertShows(await hoverAt({ "home/nas.nix": both, "flake.nix": "{ }" }, options), "Git of NixOS.");
  });

  it("go by any folder of the flake where the systems know as much", async () => {
    const sources = { "home/a/b/c/d/git.nix": `{ ${GIT} }`, "flake.nix": "{ }" };
    assertShows(await hoverAt(sources, options), "Git of home-manager.");
  });

  it("start again in a module inside a module", async () => {
    for (const source of [
      `{ containers.web.config = { ... }: { ${GIT} }; }`,
      "{ containers.web = { config = { config, ... }: { a = config.programs.git.ena‸ble; }; }; }",
      `{ specialisation.travel.configuration.${GIT} }`,
      `{ pkgs }: pkgs.testers.runNixOSTest { nodes.a = { ... }: { ${GIT} }; testScript = ""; }`,
      `{ name = "a"; nodes = { a.${GIT} }; testScript = ""; }`,
      `{ flake.modules.nixos.git = { ${GIT} }; }`,
    ]) {
      assert.match((await hoverAt(source, options)) ?? "", /Git of NixOS/, source);
    }
    assertShows(await hoverAt(`{ flake.modules.homeManager.git.${GIT} }`, options), "Git of home-manager.");
  });

  it("include those that another file declares under flake.modules", async () => {
    const sources = (kind) => ({
      "a.nix": `{ flake.modules.${kind}.a = { my.na‸me = 1; }; }`,
      "b.nix": `{ flake.modules.nixos.b = ${declaring("my.name", "Mine.")}; }`,
    });
    assertShows(await hoverAt(sources("nixos"), options), "Mine.");
    assert.equal(await hoverAt(sources("homeManager"), options), undefined);
  });

  it("are flake-parts' in its modules", async () => {
    const call = (body) => ({
      "flake.nix": `{ outputs = inputs: inputs.parts.lib.mkFlake { inherit inputs; } { ${body} }; }`,
    });
    assertShows(await hoverAt(call("sys‸tems = [ ];"), options), "Platforms.");
    assertShows(
      await hoverAt({ "a.nix": "{ sys‸tems = [ ]; }", ...call("imports = [ ./a.nix ];") }, options),
      "Platforms.",
    );
    assertShows(await hoverAt("{ perSystem = { pkgs, ... }: { chec‸ks.a = 1; }; }", options), "Tests.");
  });

  it("have the arguments that their own modules provide", async () => {
    assertShows(
      await hoverAt("{ utils, ... }: { boot.quiet = utils.esc‸ape 1; }", options),
      "Makes a unit's name.",
    );
    assertShows(await hoverAt("{ systemd.services.a.want‸edBy = [ ]; }", options), "Who starts it.");
  });
});
