import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { folderWith, requireProgram, seeded } from "../support/environment";
import { FULL_CLIENT, positionOf, useServers } from "../support/program";
import { CURSOR } from "../support/project";
import { errorsOf } from "../support/requests";
import { HOST, newWorld, TEXTS } from "./world";

/** `NIX_DOC_SEEDS=20` tries more sequences. */
const SEEDS = Number(process.env.NIX_DOC_SEEDS ?? 1);
const { diagnostic: _, ...withoutPull } = FULL_CLIENT.textDocument;
const PUSHED = { workspace: { configuration: true }, textDocument: withoutPull };
const WATCHING = {
  ...FULL_CLIENT,
  workspace: { ...FULL_CLIENT.workspace, didChangeWatchedFiles: { dynamicRegistration: true } },
};
const uriOf = (path) => pathToFileURL(path).href;
const folderAt = (path) => ({ uri: uriOf(path), name: basename(path) });
const POSITIONS = [...HOST.matchAll(/‸/g)].map(({ index }) =>
  positionOf(HOST.slice(0, index).replaceAll(CURSOR, "") + CURSOR),
);

/** What a user may do. Each changes the disk or the editor's state, and tells the server what an editor would. */
function actionsIn(world, editor, client, random) {
  const { root } = world;
  const edition = () => random.below(world.editions.length);
  const someFile = () => {
    const name = random.pick(Object.keys(TEXTS));
    return join(root, ["flake.nix", "lib.nix"].includes(name) ? "" : "parts", name);
  };
  const textFor = (path) => random.pick(TEXTS[basename(path)]);
  const edit = async (path) => {
    if (!editor.buffers.has(path))
      await client.open(uriOf(path), existsSync(path) ? readFileSync(path, "utf8") : "");
    editor.buffers.set(path, textFor(path));
    await client.change(uriOf(path), editor.buffers.get(path));
  };
  const close = (path) => {
    editor.buffers.delete(path);
    return client.notify("textDocument/didClose", { textDocument: { uri: uriOf(path) } });
  };
  const edited = () => [...editor.buffers.keys()].slice(1);
  const toggleFolder = (path) => {
    const isThere = editor.folders.delete(path);
    if (!isThere) editor.folders.add(path);
    const event = { added: isThere ? [] : [folderAt(path)], removed: isThere ? [folderAt(path)] : [] };
    return client.notify("workspace/didChangeWorkspaceFolders", { event });
  };
  return {
    edit: () => edit(someFile()),
    "edit an option": () => edit(join(root, "parts/kettle.nix")),
    save: () => edited().forEach((path) => world.write(path, editor.buffers.get(path))),
    discard: () => Promise.all(edited().map(close)),
    write: (path = someFile()) => world.write(path, textFor(path)),
    "add an overlay": () => world.write(join(root, "parts/overlay.nix"), TEXTS["overlay.nix"][1]),
    delete: () => rmSync(someFile(), { force: true }),
    "rename a file": () => world.swap("lib.nix", "tools.nix"),
    "rename a folder": () => world.swap("parts", "pieces"),
    "look at an ignored file": async (path = join(root, "scratch/kettle.nix")) => {
      world.write(path, TEXTS["kettle.nix"][2]);
      await edit(path);
      await close(path);
    },
    "change what git ignores": () =>
      world.write(join(root, ".gitignore"), random.pick(["", "scratch/\nparts/\n"])),
    "git checkout": () => world.git("checkout", "--force", "start", "--", "."),
    lock: () => world.lock(edition()),
    unlock: () => rmSync(join(root, "flake.lock"), { force: true }),
    "fetch or collect": () => world.fetchOrCollect(edition()),
    "switch the channel": () => world.switchChannel(1 + random.below(2)),
    "edit a module of nixpkgs": () =>
      world.editions.forEach((_path, index) => world.editModule(index, 3 + edition())),
    "change the settings": () => {
      client.settings = { nixpkgs: client.settings.nixpkgs ? "" : world.editions[edition()] };
      return client.notify("workspace/didChangeConfiguration", { settings: null });
    },
    "add or remove a folder": () => toggleFolder(world.other),
    "remove the folder and add it again": async () => {
      await toggleFolder(root);
      world.write(join(root, "parts/overlay.nix"), random.pick(TEXTS["overlay.nix"]));
      await toggleFolder(root);
    },
  };
}

/** The first of these is a fresh server's very first hover. `data` only tells one list from the next. */
async function answersOf(client, uri, first) {
  const answers = [];
  for (const position of [...POSITIONS.slice(first), ...POSITIONS.slice(0, first)]) {
    for (const method of ["hover", "completion"])
      answers.push(await client.request(`textDocument/${method}`, { textDocument: { uri }, position }));
  }
  answers.push(await client.request("nixDoc/search", { query: "steep" }));
  answers.push(await client.request("workspace/symbol", { query: "steep" }));
  return JSON.parse(JSON.stringify(answers, (key, value) => (key === "data" ? undefined : value)));
}

const pull = async (client, uri) =>
  (await client.request("textDocument/diagnostic", { textDocument: { uri } })).items;
const pushed = (client, uri) =>
  client.received.findLast(
    ({ method, params }) => method.endsWith("publishDiagnostics") && params.uri === uri,
  )?.params.diagnostics;

/** The running server may take a moment to see the disk and to end its pause. The fresh one gets no second try. */
async function assertSoon(ask, expected, history) {
  for (const end = Date.now() + 30_000; Date.now() < end; await sleep(50))
    if (isDeepStrictEqual(await ask(), expected)) return;
  assert.deepEqual(await ask(), expected, `After: ${history.join(", ")}`);
}

describe("a server that has run through changes of every kind", () => {
  const start = useServers();

  async function compare(seed, isWatching) {
    const [random, world] = [seeded(seed), newWorld()];
    const host = join(world.root, "host.nix");
    const editor = {
      buffers: new Map([[host, HOST.replaceAll(CURSOR, "")]]),
      folders: new Set([world.root]),
    };
    const startAs = async (capabilities, settings) => {
      const client = await start(world.root, {
        capabilities,
        settings,
        env: { ...world.env, XDG_CACHE_HOME: folderWith() },
        initialize: { workspaceFolders: [...editor.folders].map(folderAt) },
      });
      for (const [path, text] of editor.buffers) await client.open(uriOf(path), text);
      return client;
    };
    const veteran = await startAs(isWatching ? WATCHING : PUSHED, {});
    const actions = Object.entries(actionsIn(world, editor, veteran, random));
    const [history, seen] = [[], new Set()];
    await answersOf(veteran, uriOf(host), 0);
    while (actions.length > 0) {
      const [[name, act]] = actions.splice(random.below(actions.length), 1);
      history.push(name);
      await act();
      if (isWatching)
        await veteran.notify("workspace/didChangeWatchedFiles", {
          changes: [{ uri: uriOf(world.root), type: 2 }],
        });

      const fresh = await startAs(PUSHED, veteran.settings);
      const first = random.below(POSITIONS.length);
      const expected = await answersOf(fresh, uriOf(host), first);
      await assertSoon(() => answersOf(veteran, uriOf(host), first), expected, history);
      for (const uri of [...editor.buffers.keys()].map(uriOf)) {
        const findings = await pull(fresh, uri);
        await assertSoon(() => (isWatching ? pull : pushed)(veteran, uri), findings, history);
        seen.add(JSON.stringify(findings));
      }
      assert.deepEqual([...errorsOf(veteran), ...errorsOf(fresh)], []);
      fresh.stop();
    }
    assert.ok(seen.size > 2, "The findings hardly changed, so little was compared.");
  }

  for (let seed = 1; seed <= 2 * SEEDS; seed++) {
    const isWatching = seed % 2 === 1;
    it(`answers as a fresh one, to a client that ${isWatching ? "watches and pulls" : "does neither"} (${seed})`, function () {
      requireProgram(this, "git");
      this.timeout(600_000);
      return compare(seed, isWatching);
    });
  }
});
