import assert from "node:assert/strict";
import { availableParallelism } from "node:os";
import { relative } from "node:path";
import { LIMITS } from "../../server/src/text/limits";
import { folderWith, nixFilesIn } from "../support/environment";
import { bareEnvironment } from "../support/project";
import { compared, measuredRun, medianFigures } from "./measure";

/** Few enough for one command line. */
const FILES_IN_CALL = 10_000;
const TOKENS_IN_SET = 9;

const environment = () => ({ PATH: process.env.PATH, ...bareEnvironment() });

async function check({ node, program }, cwd, nixpkgs) {
  const args = [program, "check", "--nixpkgs", nixpkgs];
  const { output, ...figures } = await measuredRun(node, args, { cwd, env: environment(), statuses: [0, 1] });
  assert.match(output, /Checked \d/);
  return figures;
}

async function parse(cwd, files) {
  const total = { time: 0, cpu: 0 };
  for (let first = 0; first < files.length; first += FILES_IN_CALL) {
    const args = ["--parse", ...files.slice(first, first + FILES_IN_CALL).map((path) => relative(cwd, path))];
    const { time, cpu } = await measuredRun("nix-instantiate", args, {
      cwd,
      env: environment(),
      keepsOutput: false,
    });
    total.time += time;
    total.cpu += cpu;
  }
  return total;
}

async function againstNix(setup, folder, nixpkgs, rounds) {
  const files = nixFilesIn(folder);
  const [ours, nix] = await medianFigures(
    setup.rounds ?? rounds,
    () => check(setup, folder, nixpkgs),
    () => parse(folder, files),
  );
  return { count: files.length.toLocaleString("en"), figures: compared(ours, nix), peak: ours.peak };
}

export async function checkHomeManager(setup) {
  const { count, figures } = await againstNix(setup, setup.homeManager, setup.lib, 5);
  return [{ title: `check on home-manager, ${count} files / Nix --parse`, ...figures, mostRatio: 5 }];
}

export async function checkNixpkgs(setup) {
  const { count, figures, peak } = await againstNix(setup, setup.nixpkgs, setup.nixpkgs, 3);
  const cores = availableParallelism();
  return [
    { title: `check on nixpkgs, ${count} files / Nix --parse`, ...figures, mostRatio: 2 },
    { title: `its peak memory, on ${cores} cores`, unit: "MB", value: peak, most: 300 * cores },
  ];
}

/** Just under each limit. The doc comment and the function keep `check` from passing over the file. */
export async function checkLargest(setup) {
  const rows = [];
  for (const tokens of [LIMITS.checkedTokens, LIMITS.tokens]) {
    const sets = Array.from(
      { length: tokens / TOKENS_IN_SET - 2 },
      (_, index) => `  a${index} = { b = 1; };\n`,
    );
    const text = `{\n  /** Doubles. */\n  twice = n: n * 2;\n${sets.join("")}}\n`;
    const { peak } = await check(setup, folderWith({ "sets.nix": text }), setup.lib);
    const title = `peak memory of check on ${tokens.toLocaleString("en")} tokens of small sets`;
    rows.push({ title, unit: "MB", value: peak, most: 1000 });
  }
  return rows;
}
