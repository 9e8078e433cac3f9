import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../support/environment";
import { assertShows, hoverAt, labelsAt } from "../support/features";
import { startServer } from "../support/program";
import { NIXPKGS } from "../support/project";

const declaring = (path, description) =>
  `{ lib, ... }: { options.${path} = lib.mkOption { description = "${description}"; }; }`;

function nixpkgsWith(modules) {
  const files = Object.entries(modules).map(([name, text]) => [`nixos/modules/${name}`, text]);
  const list = `[ ${Object.keys(modules)
    .map((name) => `./${name}`)
    .join(" ")} ]`;
  const folder = folderWith({ ...Object.fromEntries(files), "nixos/modules/module-list.nix": list });
  cpSync(NIXPKGS, folder, { recursive: true });
  return folder;
}

describe("the options that come with a system", () => {
  let options;
  before(() => {
    const homeManager = folderWith({
      "modules/modules.nix": "{ lib, ... }: [ ./git.nix ./home.nix ]",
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
    options = {
      nixpkgs: nixpkgsWith({
        "git.nix": declaring("programs.git.enable", "Git of NixOS."),
        "boot.nix": declaring("boot.quiet", "Silent start."),
      }),
      env: { NIX_PATH: `home-manager=${homeManager}:darwin=${darwin}` },
    };
  });
  const GIT = "programs.git.ena‸ble = true;";

  it("are NixOS's in a system configuration", async () => {
    assertShows(await hoverAt(`{ boot.quiet = true; ${GIT} }`, options), "Git of NixOS.");
    assert.deepEqual(await labelsAt("{ config, ... }: { ‸ }", options), ["boot", "programs"]);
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

  it("are cached on disk, and a damaged cache is rebuilt", async () => {
    const cache = folderWith();
    const cached = { ...options, env: { XDG_CACHE_HOME: cache } };
    const source = `{ boot.quiet = true; ${GIT} }`;
    await hoverAt(source, cached);
    const folder = join(cache, "nix-doc-lsp", "options");
    const file = join(folder, readdirSync(folder)[0]);
    const whole = readFileSync(file, "utf8");
    for (const damaged of [whole.slice(0, 50), "", "[]", whole.replace('"options":[', '"options":[1,')]) {
      writeFileSync(file, damaged);
      assertShows(await hoverAt(source, cached), "Git of NixOS.");
      assert.equal(readFileSync(file, "utf8"), whole);
    }
  });

  it("are read in the background, with progress, while lib hovers are answered", async () => {
    const modules = Array.from({ length: 1500 }, (_, index) => [
      `m${index}.nix`,
      declaring(`services.s${index}.port`, `Port ${index}.`),
    ]);
    const client = await startServer(
      {},
      {
        settings: { nixpkgs: nixpkgsWith(Object.fromEntries(modules)) },
        capabilities: { window: { workDoneProgress: true } },
      },
    );
    try {
      const kinds = [];
      const ended = new Promise((done) =>
        client.connection.onUnhandledProgress(({ value }) => {
          kinds.push(value.kind);
          if (value.kind === "end" && kinds.length === 2 * kinds.filter((kind) => kind === "begin").length)
            done();
        }),
      );
      const option = await client.open("a.nix", "{ lib, ... }: { services.s1499.po‸rt = 1; a = lib.foldr; }");
      assert.equal(await client.request("textDocument/hover", option), null);
      const lib = await client.request("textDocument/hover", {
        ...option,
        position: { line: 0, character: 51 },
      });
      assert.match(lib.contents.value, /Combines the items/);
      assert.ok(!kinds.includes("end"));
      await ended;
      assert.match((await client.request("textDocument/hover", option)).contents.value, /Port 1499/);
    } finally {
      client.stop();
    }
  });
});
