import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { program } from "commander";
import { checking } from "./checking";
import { memory } from "./memory";
import { growth, indexing, keystrokes, startUp, warmRequests } from "./requests";

const GROUPS = { start: startUp, warm: warmRequests, keystrokes, growth, indexing, memory, check: checking };
const PEER_GROUPS = ["start", "warm", "keystrokes", "growth"];

async function bench(chosen, { peer }) {
  const [nixpkgs, homeManager] = ["nixpkgs.lib", "home-manager"].map((name) =>
    join(process.env.NIX_CORPUS ?? "", name),
  );
  if (!process.env.NIX_CORPUS || ![nixpkgs, homeManager].every(existsSync))
    program.error("NIX_CORPUS must name a folder that holds clones of nixpkgs.lib and home-manager.", {
      exitCode: 2,
    });
  const unknown = chosen.find((name) => !Object.hasOwn(GROUPS, name));
  if (unknown) program.error(`There is no group ${unknown}.`, { exitCode: 2 });

  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Medians.\n`);
  printLine("measure", "ours", "against", "ratio", "target", peer && "peer");
  for (const [name, group] of Object.entries(GROUPS)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    const ours = await group({ nixpkgs, homeManager });
    const theirs =
      peer && PEER_GROUPS.includes(name)
        ? await group({ nixpkgs, homeManager, command: ["sh", "-c", `exec ${peer}`] })
        : [];
    for (const [index, row] of ours.entries()) printRow(row, theirs[index]);
  }
}

function printRow({ title, value, unit = "ms", base, mostRatio, most }, peerRow) {
  const shown = (number) =>
    Number.isFinite(number) ? `${number.toFixed(number < 10 ? 2 : 0)} ${unit}` : "none";
  const isMet = !(value / base > mostRatio) && !(value > most);
  const target = [mostRatio && `≤ ${mostRatio} ×`, most && `≤ ${most} ${unit}`].filter(Boolean).join(", ");
  printLine(
    title,
    shown(value),
    base && shown(base),
    base && `${(value / base).toFixed(2)} ×`,
    target + (isMet ? "" : " MISSED"),
    peerRow && shown(peerRow.value),
  );
}

function printLine(title, ...cells) {
  const widths = [10, 10, 8, 24, 10];
  console.log(
    (title.padEnd(58) + cells.map((cell, index) => (cell ?? "").padStart(widths[index])).join(" ")).trimEnd(),
  );
}

void program
  .name("npm run bench --")
  .argument("[groups...]", `any of ${Object.keys(GROUPS).join(", ")}`)
  .option("--peer <command>", "another language server to send the same requests to")
  .action(bench)
  .parseAsync();
