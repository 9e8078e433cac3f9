import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CURSOR } from "../support/project";
import { cpuOf, inTurns, median, medians, timed, until } from "./measure";
import { ask, HOVER, nilServer, ourServer, rested, stop } from "./servers";
import { KEYSTROKES_IN_BINDING, typistIn } from "./typist";

const keystrokesFor = ({ rounds = 10 }) => rounds * KEYSTROKES_IN_BINDING;

export function inModulesNix(setup) {
  return typingIn(setup, "lib/modules.nix", /^ {2}mkIf =/m, "mapAttrs");
}

export function inAllPackages(setup) {
  return typingIn(
    { ...setup, rounds: setup.rounds ?? 3 },
    "pkgs/top-level/all-packages.nix",
    /^ {2}python3 =/m,
    "callPackage",
  );
}

/** Types on a new line above `line` of a file of nixpkgs, in our server and in nil by turns. Its folder is the workspace. */
async function typingIn(setup, name, line, hovered) {
  const marked = readFileSync(join(setup.nixpkgs, name), "utf8").replace(line, `  ${CURSOR}\n$&`);
  const [folder, file] = [join(setup.nixpkgs, dirname(name)), basename(name)];
  const clients = [await ourServer(setup, setup.nixpkgs, folder), await nilServer(setup, folder)].filter(
    Boolean,
  );
  const typists = await Promise.all(clients.map((client) => typistIn(client, file, marked)));
  const measure = async (keystroke) => {
    const before = clients.map(({ child }) => cpuOf(child.pid));
    const works = clients.map((client, index) => () => keystroke(client, typists[index]));
    const times = await inTurns(keystrokesFor(setup), ...works);
    const [value, base] = times.map((each) => median(each));
    const [cpu, baseCpu] = clients.map(({ child }, index) => cpuOf(child.pid) - before[index]);
    return { value, base, cpuRatio: cpu / baseCpu };
  };
  await Promise.all(clients.map(rested));
  const hover = await measure((client, typist) => hoveredAfterKey(client, typist, hovered));
  await Promise.all(clients.map(stop));
  return [{ title: `keystroke to hover in ${file} / nil`, ...hover }];
}

function hoveredAfterKey(client, typist, word) {
  const place = typist.placeOf(word);
  return timed(async () => {
    await typist.type();
    await ask(client, HOVER, place);
  });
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
    const client = await ourServer(setup, setup.lib);
    const typist = await typistIn(client, "a.nix", libraryOf(lines));
    const [each] = await inTurns(keystrokesFor(setup), () => hoveredAfterKey(client, typist, "lib.foldr"));
    times.push(median(each));
    await stop(client);
  }
  const title = "keystroke to hover at 20,000 lines / at 2,000";
  return [{ title, value: times[1], base: times[0], mostRatio: 10, most: 50 }];
}

/** An edit must not make the server read the other modules again. */
export async function inHomeManager(setup) {
  const client = await ourServer(setup, setup.lib, setup.homeManager);
  const name = "modules/programs/git.nix";
  const text = readFileSync(join(setup.homeManager, name), "utf8");
  const line = `  hovered = lib.optional config.programs.bash.enable 1;\n  ${CURSOR}\n`;
  const typist = await typistIn(client, name, text.replace(/^in$/m, `${line}in`));
  const isKnown = async () =>
    /Bourne-Again/.test((await client.request(HOVER, typist.placeOf("bash.enable")))?.contents.value);
  await until("the option's description", isKnown);
  const [value, base] = await medians(
    keystrokesFor({ rounds: setup.rounds ?? 1 }),
    () => hoveredAfterKey(client, typist, "bash.enable"),
    () => hoveredAfterKey(client, typist, "lib.optional"),
  );
  await stop(client);
  return [{ title: "keystroke to option hover in home-manager / to lib hover", value, base }];
}
