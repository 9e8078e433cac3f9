import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { optionInSystem } from "../../server/src/ecosystem/modules/options/look-up";
import { systemFor } from "../../server/src/ecosystem/modules/systems";
import { valueAt } from "../../server/src/evaluator/in-place";
import { hover } from "../../server/src/features/hover/hover";
import { nodeAt } from "../../server/src/syntax/navigate";
import { NIXPKGS_FILES } from "../../server/src/workspace/nixpkgs/recognise";
import { folderWith } from "../support/environment";
import { assertShows } from "../support/features";
import { useServers } from "../support/program";
import { project } from "../support/project";
import { declaring, nixpkgsWith } from "./support";

/** A project whose hover can be asked for again, with the files that were parsed for each. */
async function watched(sources, options = {}) {
  const { workspace, path, offset, root } = await project(sources, options);
  const parse = workspace.parser.parse.bind(workspace.parser);
  let parsed = [];
  workspace.parser.parse = (file, ...rest) => (parsed.push(file), parse(file, ...rest));
  const ask = () => workspace.ask(path, (subject) => hover(subject, offset, () => "")?.markdown);
  const system = () => systemFor(workspace.evaluator, "nixos", root);
  return {
    workspace,
    root,
    path,
    system,
    isWhole: () => workspace.evaluator.host.systemModules(system()).isWhole(),
    parsed: () => parsed,
    hover() {
      parsed = [];
      const first = ask();
      return workspace.background.drain() ? ask() : first;
    },
  };
}

const services = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`m${n}.nix`, declaring(`services.s${n}.port`, `Port ${n}.`)]),
  );
/** No search finds it, since no file spells its name. */
const COMPUTED = declaring('services.${"hid" + "den"}.port', "Found by the index.");

describe("a system's index", () => {
  const serve = useServers();

  it("is not needed for a question, which parses only the files that declare the option", async () => {
    const nixpkgs = nixpkgsWith({
      ...services(50),
      "user.nix": "{ config, ... }: { options.a = 1; config.services.s7.port = 1; }",
    });
    const opened = await watched("{ services.s7.po‸rt = 1; }", { nixpkgs });
    assertShows(opened.hover(), "Port 7.");
    const modules = opened.parsed().filter((file) => /modules.(?:m\d+|user)\.nix$/.test(file));
    assert.deepEqual(modules, [join(nixpkgs, "nixos/modules/m7.nix")]);
  });

  it("is not needed for renames, imported files or an option with one name", async () => {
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

  it("is cached, rebuilt when damaged, and read again only where the disk has changed", async () => {
    const nixpkgs = nixpkgsWith({ ...services(5), "x.nix": COMPUTED });
    const options = { nixpkgs, env: { XDG_CACHE_HOME: folderWith() } };
    const open = () => watched("{ boot.a = 1; services.hidden.po‸rt = 1; }", options);
    assert.ok((await open()).isWhole());
    assertShows((await open()).hover(), "Found by the index.");

    const folder = join(options.env.XDG_CACHE_HOME, "nix-doc-lsp", "options");
    const file = join(folder, readdirSync(folder)[0]);
    const whole = readFileSync(file, "utf8");
    for (const damaged of [whole.slice(0, 50), "", "[]", whole.replace('"options":[', '"options":[1,')]) {
      writeFileSync(file, damaged);
      assert.ok((await open()).isWhole());
      assert.equal(readFileSync(file, "utf8"), whole);
    }

    writeFileSync(join(nixpkgs, "nixos/modules/m3.nix"), declaring("services.other.port", "Another."));
    const later = await open();
    assert.ok(later.isWhole());
    assert.deepEqual(
      later.parsed().filter((path) => /m\d\.nix$/.test(path)),
      [join(nixpkgs, "nixos/modules/m3.nix")],
    );
  });

  it("answers with no file to start from, and lists its options for search", async () => {
    const { workspace, system } = await watched("{ }", { nixpkgs: nixpkgsWith(services(2)) });
    const { evaluator } = workspace;
    assert.equal(
      evaluator.ask(() => optionInSystem(evaluator, system(), ["services", "s1", "port"])).relation,
      "option",
    );
    assert.deepEqual(workspace.modules.summariesOf(system()), [
      { path: "services.s0.port", summary: "Port 0." },
      { path: "services.s1.port", summary: "Port 1." },
    ]);
  });

  it("is built in the server with progress, after the first answer", async () => {
    const client = await serve(
      {},
      {
        settings: { nixpkgs: nixpkgsWith({ ...services(300), "x.nix": COMPUTED }) },
        capabilities: { window: { workDoneProgress: true } },
      },
    );
    const titles = new Map();
    let hasEnded = false;
    const ended = new Promise((done) =>
      client.connection.onUnhandledProgress(({ token, value }) => {
        if (value.kind === "begin") titles.set(token, value.title);
        else if (titles.get(token).includes("options of nixos")) done((hasEnded = true));
      }),
    );
    const text = async (name, marked) =>
      (await client.request("textDocument/hover", await client.open(name, marked))).contents.value;
    assert.match(await text("a.nix", "{ services.s299.po‸rt = 1; }"), /Port 299/);
    assert.ok(!hasEnded);
    await ended;
    assert.match(await text("b.nix", "{ boot.a = 1; services.hidden.po‸rt = 1; }"), /Found by the index/);
  });
});

describe("a project's index", () => {
  const sources = {
    "host.nix": "{ config, ... }: { my.ne‸w = 1; }",
    "module.nix": "{ lib, ... }: { options.my = import ./opts.nix { inherit lib; }; }",
    "opts.nix": '{ lib }: { old = lib.mkOption { description = "Mine."; }; }',
    ...services(30),
  };
  const renamed = sources["opts.nix"].replace("old", "new");

  it("follows a buffer that a module imports as a value, and its closing", async () => {
    const opened = await watched(sources);
    assert.equal(opened.hover(), undefined);
    opened.workspace.setBuffer(join(opened.root, "opts.nix"), renamed);
    assertShows(opened.hover(), "Mine.");
    opened.workspace.setBuffer(join(opened.root, "opts.nix"), undefined);
    assert.equal(opened.hover(), undefined);
  });

  it("follows files that change, come and go on disk", async () => {
    const opened = await watched(sources);
    const change = (name, text) => {
      if (text === undefined) rmSync(join(opened.root, name));
      else writeFileSync(join(opened.root, name), text);
      opened.workspace.noteChanges([join(opened.root, name)]);
      return opened.hover();
    };
    opened.hover();
    assertShows(change("opts.nix", `${renamed}\n`), "Mine.");
    assert.equal(change("module.nix", undefined), undefined);
    assertShows(change("added.nix", declaring("my.new", "Added.")), "Added.");
  });

  it("leaves out the packages of a nixpkgs until one is opened, but not a project's own", async () => {
    const withPackage = { ...sources, "pkgs/a/module.nix": declaring("my.new", "Packaged.") };
    assertShows((await watched(withPackage)).hover(), "Packaged.");
    const lib = Object.fromEntries(NIXPKGS_FILES.map((name) => [name, "{ }"]));
    const opened = await watched({ ...withPackage, ...lib });
    assert.equal(opened.hover(), undefined);
    opened.workspace.setBuffer(join(opened.root, "pkgs/a/module.nix"), withPackage["pkgs/a/module.nix"]);
    assertShows(opened.hover(), "Packaged.");
  });

  it("reads only the edited file again, and stays as it is", async () => {
    const opened = await watched(sources);
    opened.hover();
    const modules = () => opened.workspace.evaluator.host.projectModules(opened.path, true);
    const before = modules();
    const edited = join(opened.root, "m3.nix");
    opened.workspace.setBuffer(edited, declaring("services.s3.port", "Other words."));
    opened.hover();
    assert.deepEqual(
      opened.parsed().filter((path) => /m\d+\.nix$/.test(path)),
      [edited],
    );
    assert.equal(modules(), before);
  });

  it("guesses an argument once, though the modules that may supply it take it too", async () => {
    const supplier = "{ config, tools, ... }: { _module.args = tools.more // { a = 1; }; }";
    const { workspace, path, offset } = await project({
      "user.nix": "{ config, tools, ... }: { imports = [ too‸ls ]; }",
      ...Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`m${n}.nix`, supplier])),
    });
    const stepsTaken = () =>
      workspace.ask(path, ({ evaluator, file }) => {
        evaluator.ask(() => valueAt(evaluator, nodeAt(file, offset)));
        return evaluator.budget.spent;
      });
    stepsTaken();
    workspace.background.drain();
    const [first, total] = [stepsTaken(), stepsTaken()];
    assert.ok(total - first < first / 5, `${first} steps, then ${total - first}`);
  });
});
