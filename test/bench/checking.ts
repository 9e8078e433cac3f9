import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, statSync } from "node:fs";
import { join } from "node:path";
import { folderWith, nixFilesIn } from "../support/environment";
import { runProgram } from "../support/program";
import { median, medians } from "./measure";

const REPORT_PEAK = `process.on("exit", () => require("node:fs").writeSync(2, "\\npeak " + process.resourceUsage().maxRSS));`;

export async function checking({ nixpkgs, homeManager }) {
  const files = nixFilesIn(homeManager);
  const copies = folderWith();
  const filter = (path) =>
    path.endsWith(".nix") ||
    (!path.endsWith(".git") && statSync(path, { throwIfNoEntry: false })?.isDirectory() === true);
  for (let copy = 0; copy < 10; copy++)
    cpSync(homeManager, join(copies, `copy${copy}`), { recursive: true, filter });

  const env = { NODE_OPTIONS: `--require ${join(folderWith({ "peak.js": REPORT_PEAK }), "peak.js")}` };
  const peaks = new Map([homeManager, copies].map((cwd) => [cwd, []]));
  const check = (cwd) => () => {
    const { stdout, stderr } = runProgram(["check", "--nixpkgs", nixpkgs], { cwd, env });
    assert.match(stdout, /Checked \d/, stderr);
    peaks.get(cwd).push(Number(/peak (\d+)$/.exec(stderr)[1]) / 1024);
  };
  const parse = () =>
    assert.equal(
      spawnSync("nix-instantiate", ["--parse", ...files], { stdio: "ignore" }).status,
      0,
      "nix-instantiate --parse failed",
    );
  const [nix, one, ten] = await medians(5, parse, check(homeManager), check(copies));
  const [peakOfOne, peakOfTen] = [...peaks.values()].map(median);
  return [
    {
      title: `check on ${files.length} files / nix-instantiate --parse`,
      value: one,
      base: nix,
      mostRatio: 5,
    },
    { title: "check on ten copies / on one", value: ten, base: one, mostRatio: 11 },
    { title: "its peak memory / on one", unit: "MB", value: peakOfTen, base: peakOfOne, mostRatio: 2 },
  ];
}
