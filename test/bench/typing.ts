import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { folderWith } from "../support/environment";
import { positionOf } from "../support/program";
import { CURSOR } from "../support/project";
import { cpuOf, median, medianFigures, timed } from "./measure";
import { ask, HOVER, nilServer, ourServer, rested, stop } from "./servers";
import { typistIn } from "./typist";

const LINES = [
  "networking.firewall.allowedTCPPorts = [ 80 443 ];",
  "environment.systemPackages = [ pkgs.curl ];",
  "services.openssh.enable = lib.mkDefault true;",
  'users.users.nginx.description = "The web server";',
  'time.timeZone = "UTC";',
];
const [KEY_MILLISECONDS, LINE_MILLISECONDS, IDLE_MILLISECONDS] = [120, 1000, 30_000];

/** All CPU from the start until the server rests. As VS Code does, it pulls diagnostics after each key. */
async function typingCost(client, marked) {
  const { textDocument, position } = await client.open("default.nix", marked);
  const pull = () => client.isNil || client.request("textDocument/diagnostic", { textDocument });
  await pull();
  await rested(client);
  const opened = cpuOf(client.child.pid);
  let [version, at] = [1000, position];
  for (const line of LINES) {
    for (const text of `${line}\n`) {
      const contentChanges = [{ range: { start: at, end: at }, text }];
      await client.notify("textDocument/didChange", {
        textDocument: { ...textDocument, version: ++version },
        contentChanges,
      });
      void pull();
      at = text === "\n" ? { line: at.line + 1, character: 0 } : { ...at, character: at.character + 1 };
      await sleep(text === "\n" ? LINE_MILLISECONDS : KEY_MILLISECONDS);
    }
  }
  await sleep(LINE_MILLISECONDS);
  await rested(client);
  return { opened, total: cpuOf(client.child.pid) };
}

export async function typingInModule(setup) {
  const text = readFileSync(
    join(setup.nixpkgs, "nixos/modules/services/web-servers/nginx/default.nix"),
    "utf8",
  );
  const marked = text.replace(/^ {2}config = mkIf cfg\.enable \{\n/m, `$&${CURSOR}\n`);
  const [root, home] = [folderWith({ "default.nix": marked.replace(CURSOR, "") }), folderWith()];
  const costIn = async (client, idleMilliseconds = 0) => {
    const cost = await typingCost(client, marked);
    await sleep(idleMilliseconds);
    const idle = cpuOf(client.child.pid) - cost.total;
    await stop(client);
    return { ...cost, idle };
  };
  const first = await costIn(await ourServer(setup, setup.nixpkgs, root, home), IDLE_MILLISECONDS);
  const [later, nil] = await medianFigures(
    setup.rounds ?? 1,
    async () => costIn(await ourServer(setup, setup.nixpkgs, root, home)),
    async () => (setup.nil ? costIn(await nilServer(setup, root)) : {}),
  );
  const title = "CPU to open nginx's module and type five lines";
  return [
    { title: `${title} / nil`, value: later.total, base: nil.total, mostRatio: 2 },
    { title: "the part of it before the first key", value: later.opened, base: nil.opened },
    { title: "the whole, with an empty cache", value: first.total, base: nil.total, mostRatio: 2 },
    { title: "CPU in 30 s of rest after that", value: first.idle },
  ];
}

/** The rules take seconds on this file. The hovers come all through that time. */
export async function behindRules(setup) {
  const lines = Array.from({ length: 20_000 }, (_, index) => `  p${index} = lib.id { x = ${index}; };\n`);
  const marked = `{ lib }:\n{\n${lines.join("")}  ${CURSOR}\n}\n`;
  const client = await ourServer(setup, setup.lib);
  const typist = await typistIn(client, "lib.nix", marked);
  const { textDocument } = typist;
  const place = { textDocument, position: positionOf(marked.replace("lib.id", `lib.i${CURSOR}d`)) };
  await ask(client, HOVER, place);
  const longest = [];
  for (let round = 0; round < (setup.rounds ?? 5); round++) {
    await typist.type();
    let isDiagnosed = false;
    void client.request("textDocument/diagnostic", { textDocument }).then(() => (isDiagnosed = true));
    const times = [];
    do times.push(await timed(() => ask(client, HOVER, place)));
    while (await sleep(50).then(() => !isDiagnosed));
    longest.push(Math.max(...times));
  }
  await stop(client);
  return [{ title: "slowest hover from a key to its findings, in 20,000 lines", value: median(longest) }];
}
