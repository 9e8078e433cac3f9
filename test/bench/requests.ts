import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { folderWith, ROOT } from "../support/environment";
import { FULL_CLIENT, startServer } from "../support/program";
import { CURSOR } from "../support/project";
import { median, medians, timed } from "./measure";
import { typistIn } from "./typist";

const HOVER = "textDocument/hover";
const MODULE = "{ lib, ... }:\n{\n  networking.hostName = lib.fol‸dr (a: b: a) 0 [ ];\n}\n";
const KEYSTROKES = 560;

const serverFor = ({ nixpkgs, command }, root = folderWith(), options = {}) =>
  startServer(root, { settings: { nixpkgs }, command, ...options });

/** A peer is timed whatever it answers. Ours must answer. */
async function ask({ command }, client, method, params) {
  const answer = await client
    .request(method, params)
    .catch((error) => (command ? null : Promise.reject(error)));
  assert.ok(command || answer, `${method} gave nothing`);
}

export async function startUp(setup) {
  const [bare, ours] = [[], []];
  for (let round = 0; round < 21; round++) {
    const root = folderWith();
    const env = { HOME: folderWith() };
    let client;
    bare.push(await timed(() => once(spawn(process.execPath, ["-e", "0"], { env }), "exit")));
    ours.push(
      await timed(async () => {
        client = await serverFor(setup, root, { env });
        await ask(setup, client, HOVER, await client.open("a.nix", MODULE));
      }),
    );
    client.stop();
    await client.exited;
  }
  return [
    {
      title: "spawn to first lib.foldr hover / node -e 0",
      value: median(ours),
      base: median(bare),
      mostRatio: 3.5,
    },
  ];
}

export async function warmRequests(setup) {
  const client = await serverFor(setup);
  const place = await client.open("a.nix", MODULE);
  const inCall = { ...place, position: { line: 2, character: 44 } };
  const [base, hover, help] = await medians(
    2000,
    () => client.request("bench/nothing", {}).catch(() => {}),
    () => ask(setup, client, HOVER, place),
    () => ask(setup, client, "textDocument/signatureHelp", inCall),
  );
  client.stop();
  return [
    { title: "warm hover / empty request", value: hover, base, mostRatio: 3 },
    { title: "warm signature help / empty request", value: help, base, mostRatio: 3 },
  ];
}

export async function keystrokes(setup) {
  const text = readFileSync(join(setup.nixpkgs, "lib/modules.nix"), "utf8");
  const marked = text.replace(/^ {2}mkIf =/m, `  ${CURSOR}\n$&`);
  const client = await serverFor(setup, setup.nixpkgs);
  const typist = await typistIn(client, "lib/modules.nix", marked);
  const place = typist.placeOf("mapAttrs");
  const [hover] = await medians(KEYSTROKES, async () => {
    await typist.type();
    await ask(setup, client, HOVER, place);
  });
  const diagnostics = await (client.capabilities.diagnosticProvider ? pulled : pushed)(client, typist);
  client.stop();
  const base = await fullParse(text);
  return [
    { title: "keystroke to hover in lib/modules.nix / its full parse", value: hover, base, mostRatio: 1 },
    { title: "keystroke to diagnostics there / its full parse", value: diagnostics, base, mostRatio: 1 },
  ];
}

async function pulled(client, { type, textDocument }) {
  const [time] = await medians(KEYSTROKES, async () => {
    await type();
    await client.request("textDocument/diagnostic", { textDocument });
  });
  return time;
}

/** A server need not push what has not changed, so a keystroke with no answer is left out. */
async function pushed(client, { type }) {
  const times = [];
  await sleep(500);
  for (let count = 0; count < 56; count++) {
    const arrival = new Promise((done) =>
      client.connection.onNotification("textDocument/publishDiagnostics", () => done(performance.now())),
    );
    const start = performance.now();
    await type();
    const end = await Promise.race([arrival, sleep(300)]);
    if (end) times.push(end - start);
  }
  return median(times);
}

async function fullParse(text) {
  const { Language, Parser } = require("web-tree-sitter");
  await Parser.init();
  const parser = new Parser().setLanguage(await Language.load(join(ROOT, "grammars/nix.wasm")));
  return (await medians(101, () => parser.parse(text).delete()))[0];
}

/** A library of documented functions, 20 lines each, with the cursor in its middle. */
function libraryOf(lines) {
  const entry = (index) =>
    `  /**\n    Does thing ${index}.\n\n    # Inputs\n\n    \`items\`\n    : What to do it to.\n  */\n  thing${index} =\n    items:\n    let\n      kept = lib.filter (item: item != null) items;\n    in\n    {\n      inherit kept;\n      count = lib.length kept;\n      text = "thing \${toString ${index}}";\n      total = lib.foldr (a: b: a + b) 0 kept;\n    };\n\n`;
  const entries = Array.from({ length: lines / 20 }, (_, index) => entry(index));
  entries.splice(entries.length / 2, 0, `  ${CURSOR}\n`);
  return `{ lib }:\nrec {\n${entries.join("")}}\n`;
}

export async function growth(setup) {
  const times = [];
  for (const lines of [2000, 20_000]) {
    const client = await serverFor(setup);
    const typist = await typistIn(client, "a.nix", libraryOf(lines));
    const place = typist.placeOf("lib.foldr");
    times.push(
      ...(await medians(KEYSTROKES, async () => {
        await typist.type();
        await ask(setup, client, HOVER, place);
      })),
    );
    client.stop();
  }
  return [
    {
      title: "keystroke to hover at 20,000 lines / at 2,000",
      value: times[1],
      base: times[0],
      mostRatio: 10,
      most: 50,
    },
  ];
}

export async function indexing(setup) {
  const client = await serverFor(setup, setup.homeManager, {
    capabilities: { ...FULL_CLIENT, window: { workDoneProgress: true } },
  });
  let running = 0;
  client.connection.onUnhandledProgress(
    ({ value: { kind } }) => (running += kind === "begin" ? 1 : kind === "end" ? -1 : 0),
  );
  const place = await client.open("a.nix", MODULE);
  const hovers = async (goesOn) => {
    const times = [];
    while (goesOn(times)) {
      await sleep(50);
      times.push(await timed(() => ask(setup, client, HOVER, place)));
    }
    return median(times);
  };
  const base = await hovers((times) => times.length < 40);
  const option = await client.open("b.nix", "{ programs.git.ena‸ble = true; }");
  let value;
  const whole = await timed(async () => {
    await client.request(HOVER, option);
    value = await hovers((times) => times.length < 2 || running > 0);
    await ask(setup, client, HOVER, option);
  });
  client.stop();
  return [
    { title: "first option hover in home-manager, no cache", value: whole },
    { title: "lib hover while modules are read / before", value, base },
  ];
}
