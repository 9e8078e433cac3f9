import assert from "node:assert/strict";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { optionInSystem } from "../../server/src/ecosystem/modules/options/look-up";
import { systemFor } from "../../server/src/ecosystem/modules/systems";
import { valueAt } from "../../server/src/evaluator/in-place";
import { hover } from "../../server/src/features/hover/hover";
import { nodeAt } from "../../server/src/syntax/navigate";
import { NIXPKGS_FILES } from "../../server/src/workspace/nixpkgs/recognise";
import { folderWith } from "../support/environment";
import { assertShows } from "../support/features";
import { project } from "../support/project";
import { declaring, nixpkgsWith } from "./support";

/** A project whose hover can be asked for again, with the files that were parsed for each. */
async function watched(sources, options = {}) {
  const { workspace, path, offset, root } = await project(sources, options);
  const parse = workspace.parser.parse.bind(workspace.parser);
  let parsed = [];
  workspace.parser.parse = (file, ...rest) => (parsed.push(file), parse(file, ...rest));
  const system = () => systemFor(workspace.evaluator, "nixos", root);
  return {
    workspace,
    root,
    path,
    system,
    parsed: () => parsed,
    hover() {
      parsed = [];
      return hover(workspace.subject(path), offset, () => "")?.markdown;
    },
  };
}

const services = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`m${n}.nix`, declaring(`services.s${n}.port`, `Port ${n}.`)]),
  );
/** No file spells its name. */
const COMPUTED = declaring('services.${"hid" + "den"}.port', "Found by reading.");
const HIDDEN = "{ boot.a = 1; services.hidden.po‸rt = 1; }";

describe("a system's modules", () => {
  it("are parsed only where they declare the option", async () => {
    const nixpkgs = nixpkgsWith({
      ...services(50),
      "user.nix": "{ config, ... }: { options.a.b = 1; config.services.s7.port = 1; }",
    });
    const opened = await watched("{ services.s7.po‸rt = 1; }", { nixpkgs });
    assertShows(opened.hover(), "Port 7.");
    const modules = opened.parsed().filter((file) => /modules.(?:m\d+|user)\.nix$/.test(file));
    assert.deepEqual(modules, [join(nixpkgs, "nixos/modules/m7.nix")]);
  });

  it("are searched for renames, imported files and an option with one name", async () => {
    const nixpkgs = nixpkgsWith({
      "a.nix": `{ lib, ... }: { imports = [ ./unlisted/b.nix (lib.mkRenamedOptionModule [ "my" "old" ] [ "my" "new" ]) ]; }`,
      "unlisted/b.nix": declaring("my.new", "The new one."),
      "c.nix": declaring("disks", "By name."),
    });
    assertShows(
      (await watched("{ boot.a = 1; my.o‸ld = 1; }", { nixpkgs })).hover(),
      "`my.new`",
      "The new one.",
    );
    assertShows((await watched("{ boot.a = 1; disks.mi‸ne = 1; }", { nixpkgs })).hover(), "By name.");
  });

  it("are found behind files that only import, and where a function makes their options", async () => {
    const nixpkgs = nixpkgsWith({
      ...services(50),
      "desktops.nix": "{ imports = [ ./unlisted ]; }",
      "unlisted/default.nix": '{ imports = map (name: ./. + name) [ "/tiling.nix" ]; }',
      "unlisted/tiling.nix": declaring("wayland.sway.enable", "Tiles."),
      "x.nix": COMPUTED,
    });
    assertShows((await watched("{ boot.a = 1; wayland.sway.ena‸ble = 1; }", { nixpkgs })).hover(), "Tiles.");
    assertShows((await watched(HIDDEN, { nixpkgs })).hover(), "Found by reading.");
  });

  it("answer with no file to start from", async () => {
    const { workspace, system } = await watched("{ }", { nixpkgs: nixpkgsWith(services(2)) });
    const { evaluator } = workspace;
    const match = evaluator.ask(() => optionInSystem(evaluator, system(), ["services", "s1", "port"]));
    assert.equal(match.relation, "option");
  });
});

describe("the stored part of the memory", () => {
  let nixpkgs, cache;
  beforeEach(() => {
    nixpkgs = nixpkgsWith({ "x.nix": COMPUTED, "y.nix": COMPUTED.replace("hid", "sud") });
    cache = folderWith();
  });
  /** One start, with the modules that it has parsed. */
  async function start(source = HIDDEN, prepare = (_workspace) => {}) {
    const opened = await watched(source, { nixpkgs, env: { XDG_CACHE_HOME: cache } });
    prepare(opened.workspace);
    const markdown = opened.hover();
    opened.workspace.store.save();
    return { markdown, parsed: opened.parsed().flatMap((path) => /\b([xy])\.nix$/.exec(path)?.[1] ?? []) };
  }
  const folderOf = (name) => join(cache, "nix-doc-lsp", name);
  const storedFiles = () => readdirSync(folderOf("indexes")).map((name) => join(folderOf("indexes"), name));
  const moduleAt = (name) => join(nixpkgs, "nixos/modules", name);

  it("spares a later start the reading, and counts as none where it is damaged", async () => {
    assert.deepEqual((await start()).parsed, ["x", "y"]);
    assert.deepEqual((await start()).parsed, ["x"]);
    for (const damage of [
      (text) => text.slice(0, 50),
      () => "",
      (text) => text.replace("hidden", "hodden"),
    ]) {
      for (const file of storedFiles()) writeFileSync(file, damage(readFileSync(file, "utf8")));
      const { markdown, parsed } = await start();
      assertShows(markdown, "Found by reading.");
      assert.deepEqual(parsed, ["x", "y"]);
    }
  });

  it("does not hide an update that keeps a file's size and time", async () => {
    utimesSync(moduleAt("y.nix"), 1, 1);
    await start();
    writeFileSync(moduleAt("y.nix"), COMPUTED.replace("hid", "sod"));
    utimesSync(moduleAt("y.nix"), 1, 1);
    assertShows((await start(HIDDEN.replace("hid", "sod"))).markdown, "Found by reading.");
  });

  it("keeps nothing of an unsaved buffer", async () => {
    const edit = (text) => (workspace) => {
      workspace.setBuffer(moduleAt("x.nix"), text);
    };
    assert.equal((await start(HIDDEN, edit("{ }"))).markdown, undefined);
    assertShows((await start(HIDDEN, edit(`${COMPUTED}\n`))).markdown, "Found by reading.");
  });

  it("loses the files that no start has used for a month", async () => {
    await start();
    const used = storedFiles();
    mkdirSync(folderOf("options"));
    const unused = [join(folderOf("indexes"), "old.json"), join(folderOf("options"), "old.json")];
    const recent = join(folderOf("indexes"), "recent.json");
    for (const file of [...unused, recent]) writeFileSync(file, "");
    const age = (file, days) => utimesSync(file, 0, statSync(file).mtimeMs / 1000 - days * 86_400);
    for (const file of [...used, ...unused]) age(file, 31);
    age(recent, 29);
    await start();
    assert.deepEqual(unused.filter(existsSync), []);
    assert.ok(existsSync(recent));
    assert.deepEqual((await start()).parsed, ["x"]);
  });
});

describe("a project's modules", () => {
  const sources = {
    "host.nix": "{ config, ... }: { my.ne‸w = 1; }",
    "module.nix": "{ lib, ... }: { options.my = import ./opts.nix { inherit lib; }; }",
    "opts.nix": '{ lib }: { old = lib.mkOption { description = "Mine."; }; }',
    ...services(30),
  };
  const renamed = sources["opts.nix"].replace("old", "new");

  it("follow a buffer that a module imports as a value, and its closing", async () => {
    const opened = await watched(sources);
    assert.equal(opened.hover(), undefined);
    opened.workspace.setBuffer(join(opened.root, "opts.nix"), renamed);
    assertShows(opened.hover(), "Mine.");
    opened.workspace.setBuffer(join(opened.root, "opts.nix"), undefined);
    assert.equal(opened.hover(), undefined);
  });

  it("follow files that change, come and go on disk", async () => {
    const opened = await watched(sources);
    const change = (name, text) => {
      if (text === undefined) rmSync(join(opened.root, name));
      else writeFileSync(join(opened.root, name), text);
      opened.workspace.watch.look(0);
      return opened.hover();
    };
    opened.hover();
    assertShows(change("opts.nix", `${renamed}\n`), "Mine.");
    assert.equal(change("module.nix", undefined), undefined);
    assertShows(change("added.nix", declaring("my.new", "Added.")), "Added.");
  });

  it("leave out the packages of a nixpkgs, but not a project's own", async () => {
    const withPackage = { ...sources, "pkgs/a/module.nix": declaring("my.new", "Packaged.") };
    assertShows((await watched(withPackage)).hover(), "Packaged.");
    const lib = Object.fromEntries(NIXPKGS_FILES.map((name) => [name, "{ }"]));
    const opened = await watched({ ...withPackage, ...lib });
    assert.equal(opened.hover(), undefined);
  });

  it("stay as they are after an edit of a description, which parses no other module", async () => {
    const opened = await watched(sources);
    opened.hover();
    const modules = () => opened.workspace.evaluator.host.projectModules(opened.path);
    const before = modules();
    const edited = join(opened.root, "m3.nix");
    opened.workspace.setBuffer(edited, declaring("services.s3.port", "Other words."));
    opened.hover();
    assert.deepEqual(
      opened.parsed().filter((path) => /m\d+\.nix$/.test(path) && path !== edited),
      [],
    );
    assert.equal(modules(), before);
  });

  it("guess an argument once, though the modules that may supply it take it too", async () => {
    const supplier = "{ config, tools, ... }: { _module.args = tools.more // { a = 1; }; }";
    const { workspace, path, offset } = await project({
      "user.nix": "{ config, tools, ... }: { imports = [ too‸ls ]; }",
      ...Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`m${n}.nix`, supplier])),
    });
    const stepsTaken = () => {
      const { evaluator, file } = workspace.subject(path);
      evaluator.ask(() => valueAt(evaluator, nodeAt(file, offset)));
      return evaluator.budget.spent;
    };
    const [first, total] = [stepsTaken(), stepsTaken()];
    assert.ok(total - first < first / 5, `${first} steps, then ${total - first}`);
  });
});
