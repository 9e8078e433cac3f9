import { folderWith } from "../support/environment";
import { compared, cpuOf, measuredRun, medianFigures, medians } from "./measure";
import { ask, emptyRequest, HOVER, ourServer, stop } from "./servers";

const MODULE = "{ lib, ... }:\n{\n  networking.hostName = lib.fol‸dr (a: b: a) 0 [ ];\n}\n";

export async function startUp(setup) {
  const start = async (HOME) => {
    const before = performance.now();
    const client = await ourServer(setup, setup.lib, folderWith(), HOME);
    await ask(client, HOVER, await client.open("a.nix", MODULE));
    const figures = { time: performance.now() - before, cpu: cpuOf(client.child.pid) };
    // At a proper exit, Node writes its compile cache.
    await client.notify("exit");
    await client.exited;
    await stop(client);
    return figures;
  };
  const home = folderWith();
  await start(home);
  const [bare, first, later] = await medianFigures(
    setup.rounds ?? 15,
    () => measuredRun(setup.node, ["-e", "0"], { env: {} }),
    () => start(folderWith()),
    () => start(home),
  );
  return [
    { title: "spawn to first lib.foldr hover, first start / node -e 0", ...compared(first, bare) },
    { title: "the same, later starts / node -e 0", ...compared(later, bare) },
  ];
}

export async function warmRequests(setup) {
  const client = await ourServer(setup, setup.lib);
  const place = await client.open("a.nix", MODULE);
  const inCall = { ...place, position: { line: 2, character: 44 } };
  const [base, hover, help] = await medians(
    2000,
    () => emptyRequest(client),
    () => ask(client, HOVER, place),
    () => ask(client, "textDocument/signatureHelp", inCall),
  );
  await stop(client);
  return [
    { title: "warm hover / empty request", value: hover, base, mostRatio: 3 },
    { title: "warm signature help / empty request", value: help, base, mostRatio: 3 },
  ];
}
