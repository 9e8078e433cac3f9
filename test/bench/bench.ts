import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { program } from "commander";
import { PROGRAM } from "../support/program";
import { checkHomeManager, checkLargest, checkNixpkgs } from "./checking";
import { growth, inAllPackages, inHomeManager, inModulesNix } from "./keystrokes";
import { memory } from "./memory";
import { firstOption, firstPackage, insideNixpkgs, packagesCompleted, withCache } from "./nixpkgs";
import { startUp, warmRequests } from "./requests";
import { behindRules, typingInModule } from "./typing";
import { firstSearch } from "./searching";

const GROUPS = {
  start: startUp,
  warm: warmRequests,
  option: firstOption,
  cache: withCache,
  package: firstPackage,
  "package-list": packagesCompleted,
  inside: insideNixpkgs,
  keystrokes: inModulesNix,
  typing: typingInModule,
  "behind-rules": behindRules,
  "all-packages": inAllPackages,
  "option-edit": inHomeManager,
  search: firstSearch,
  growth,
  memory,
  check: checkHomeManager,
  "check-nixpkgs": checkNixpkgs,
  "check-largest": checkLargest,
};

async function bench(chosen, options) {
  const [nixpkgs, lib, homeManager] = ["nixpkgs", "nixpkgs.lib", "home-manager"].map((name) =>
    resolve(process.env.NIX_CORPUS ?? "", name),
  );
  if (!process.env.NIX_CORPUS || ![nixpkgs, lib, homeManager].every(existsSync))
    wrongCall("NIX_CORPUS must name a folder that holds clones of nixpkgs, nixpkgs.lib and home-manager.");
  const unknown = chosen.find((name) => !Object.hasOwn(GROUPS, name));
  if (unknown) wrongCall(`There is no group ${unknown}.`);
  const nodeVersion = versionOf(options.node) ?? wrongCall(`${options.node} does not run.`);
  const nil = versionOf(options.nil) && options.nil;
  const setup = { ...options, program: resolve(options.program), nil, nixpkgs, lib, homeManager };

  const tools = [`Node ${nodeVersion}`, versionOf("nix-instantiate"), versionOf(options.nil) ?? "no nil"];
  console.log(`${tools.join(", ")}; ${cpus().length} × ${cpus()[0].model}. Medians.\n`);
  printLine("measure", "ours", "against", "ratio", "by CPU", "target");
  for (const name of chosen.length > 0 ? chosen : Object.keys(GROUPS)) {
    for (const row of await GROUPS[name](setup)) printRow(row);
  }
}

const wrongCall = (message) => program.error(message, { exitCode: 2 });
const versionOf = (command) => spawnSync(command, ["--version"], { encoding: "utf8" }).stdout?.trim();

function printRow({ title, value, unit = "ms", base, cpuRatio, mostRatio, most }) {
  const shown = (number) => number && `${number.toFixed(number < 10 ? 2 : 0)} ${unit}`;
  const ratio = (number) => (Number.isFinite(number) ? `${number.toFixed(2)} ×` : "");
  const isMissed = value / base > mostRatio || value > most;
  const target = [mostRatio && `≤ ${mostRatio} ×`, most && `≤ ${most} ${unit}`].filter(Boolean).join(", ");
  const verdict = isMissed ? " MISSED" : mostRatio && !base ? " UNMEASURED" : "";
  printLine(title, shown(value), shown(base), ratio(value / base), ratio(cpuRatio), target + verdict);
}

function printLine(title, ...cells) {
  const widths = [9, 9, 8, 8, 18];
  console.log(
    (title.padEnd(62) + cells.map((cell, index) => (cell || "").padStart(widths[index])).join(" ")).trimEnd(),
  );
}

void program
  .name("npm run bench --")
  .argument("[groups...]", `any of ${Object.keys(GROUPS).join(", ")}`)
  .option("--rounds <count>", "how often to repeat each measure, in place of its own count", Number)
  .option("--nil <path>", "the language server that keystrokes are compared with", "nil")
  .option("--node <path>", "the Node that runs our program", process.execPath)
  .option("--program <path>", "another build of dist/nix-doc-lsp.js", PROGRAM)
  .action(bench)
  .parseAsync();
