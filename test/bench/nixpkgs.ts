import { readFileSync } from "node:fs";
import { join } from "node:path";
import { nixString } from "../../server/src/text/nix-names";
import { folderWith } from "../support/environment";
import { hoverText } from "../support/program";
import { bareEnvironment } from "../support/project";
import { compared, cpuOf, measuredRun, medianFigures, medians, megabytesOf, timed, until } from "./measure";
import { ask, emptyRequest, HOVER, ourServer, rested, stop } from "./servers";

const moduleWith = (line) =>
  `{ pkgs, ... }:\n{\n  system.stateVersion = "25.05";\n  boot.loader.grub.enable = false;\n  ${line}\n}\n`;
export const nixosOf = (nixpkgs) => `(import ${nixString(join(nixpkgs, "nixos"))} { configuration = { }; })`;

/** Each hover is answered once it holds the first words of what Nix gives. */
const OPTION = {
  marked: moduleWith("services.openssh.ena‸ble = true;"),
  inNix: (nixpkgs) => `${nixosOf(nixpkgs)}.options.services.openssh.enable.description`,
};
const PACKAGE = {
  marked: moduleWith("environment.systemPackages = [ pkgs.pyth‸on3 ];"),
  inNix: (nixpkgs) => `(import ${nixString(nixpkgs)} { }).python3.meta.description`,
};

export function evaluate(expression) {
  const env = { PATH: process.env.PATH, ...bareEnvironment() };
  return measuredRun("nix-instantiate", ["--eval", "--json", "--expr", expression], { env });
}

async function truthOf({ nixpkgs }, question) {
  const { output } = await evaluate(question.inNix(nixpkgs));
  return JSON.parse(output).split(/\s+/).slice(0, 5).join(" ");
}

async function hoverUntil(client, question, truth) {
  const place = await client.open("configuration.nix", question.marked);
  await until(`a hover with "${truth}"`, async () => (await hoverText(client, place))?.includes(truth));
}

/** From spawn to the answer, for us and for Nix. Without a `home`, each start has a new one. */
async function firstHover(setup, question, home = undefined) {
  const truth = await truthOf(setup, question);
  const ours = async () => {
    const start = performance.now();
    const client = await ourServer(setup, setup.nixpkgs, folderWith(), home);
    await hoverUntil(client, question, truth);
    const figures = { time: performance.now() - start, cpu: cpuOf(client.child.pid) };
    await stop(client);
    return figures;
  };
  const nix = () => evaluate(question.inNix(setup.nixpkgs));
  const [our, other] = await medianFigures(setup.rounds ?? 15, ours, nix);
  return compared(our, other);
}

export async function firstOption(setup) {
  const title = "first hover on services.openssh.enable, empty cache / Nix";
  return [{ title, ...(await firstHover(setup, OPTION)), mostRatio: 1 }];
}

export async function firstPackage(setup) {
  return [
    { title: "first hover on pkgs.python3 / Nix", ...(await firstHover(setup, PACKAGE)), mostRatio: 1 },
  ];
}

/** One server answers both hovers and lists the services. The next ones find its cache. */
export async function withCache(setup) {
  const home = folderWith();
  const truths = [await truthOf(setup, OPTION), await truthOf(setup, PACKAGE)];
  const client = await ourServer(setup, setup.nixpkgs, folderWith(), home);
  await hoverUntil(client, OPTION, truths[0]);
  await hoverUntil(client, PACKAGE, truths[1]);
  const listed = await timed(() => completed(client, "services.‸"));
  await rested(client);
  const peak = megabytesOf(client.child.pid, "VmHWM");
  const services = await completion(client, "services.‸", "services.");
  await stop(client);

  const cached = await firstHover(setup, OPTION, home);
  return [
    { title: "first hover on services.openssh.enable, with the cache / Nix", ...cached, mostRatio: 0.3 },
    { title: "first completion after services., empty cache", value: listed },
    { title: "peak memory over those hovers and that list", unit: "MB", value: peak, most: 200 },
    services,
  ];
}

/** A contributor opens a module of NixOS. The server then marks the file's uses. */
export async function insideNixpkgs(setup) {
  const name = "nixos/modules/services/networking/ssh/sshd.nix";
  const client = await ourServer(setup, setup.nixpkgs, setup.nixpkgs);
  const text = readFileSync(join(setup.nixpkgs, name), "utf8");
  await ask(client, HOVER, await client.open(name, text.replace("firewall.allowedTCP", "$&‸")));
  await rested(client);
  const [cpu, peak] = [cpuOf(client.child.pid), megabytesOf(client.child.pid, "VmHWM")];
  await stop(client);
  return [
    { title: "CPU until the server rests, with nixpkgs as the workspace", value: cpu },
    { title: "its peak memory", unit: "MB", value: peak },
  ];
}

export async function packagesCompleted(setup) {
  const client = await ourServer(setup, setup.nixpkgs);
  const line = (typed) => `environment.systemPackages = [ pkgs.${typed}‸ ];`;
  const row = await completion(client, line(""), "pkgs.");
  let keystrokes = 0;
  const type = () =>
    client.change("configuration.nix", moduleWith(line("chrome".slice(0, ++keystrokes % 7))));
  const [base, value] = await medians(
    200,
    () => type().then(() => emptyRequest(client)),
    async () => ask(client, "textDocument/completion", await type()),
  );
  await stop(client);
  return [
    row,
    {
      title: "keystroke and completion after pkgs. / keystroke and empty request",
      value,
      base,
      mostRatio: 10,
    },
  ];
}

/** Asks until the list is long, and gives the request. */
async function completed(client, line) {
  const place = await client.open("configuration.nix", moduleWith(line));
  const request = () => ask(client, "textDocument/completion", place);
  await until(`a list for ${line}`, async () => (await request()).items.length >= 20);
  return request;
}

async function completion(client, line, name) {
  const request = await completed(client, line);
  await rested(client);
  const { length } = (await request()).items;
  const [base, value] = await medians(200, () => emptyRequest(client), request);
  return { title: `completion after ${name} (${length} items) / empty request`, value, base, mostRatio: 10 };
}
