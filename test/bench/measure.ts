import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** What each piece of work gives in each round. They take turns, so that a busy moment slows all alike. */
export async function inTurns(rounds, ...works) {
  const results = works.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) results[index].push(await work());
  }
  return results;
}

/** The median time of each piece of work. */
export async function medians(rounds, ...works) {
  return (await inTurns(rounds, ...works.map((work) => () => timed(work)))).map(median);
}

/** For work that measures itself: the median of each figure that it gives. */
export async function medianFigures(rounds, ...works) {
  return (await inTurns(rounds, ...works)).map((runs) =>
    Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))])),
  );
}

/** The figures of a row that compares the time of two runs. */
export const compared = (ours, other) => ({
  value: ours.time,
  base: other.time,
  cpuRatio: ours.cpu / other.cpu,
});

/** Milliseconds of CPU of a process and all its threads, or else of the children that it has waited for. */
export function cpuOf(pid, ofChildren = false) {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1).split(" ");
  const first = ofChildren ? 13 : 11;
  return (Number(fields[first]) + Number(fields[first + 1])) * 10;
}

/** A field of the process's status in megabytes: `VmRSS` is the resident size and `VmHWM` its peak. */
export function megabytesOf(pid, field) {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1] ?? 0) / 1024;
}

/** Runs a program to its end. Its peak memory is the last that was seen, at most 20 ms before that. */
export async function measuredRun(program, args, { keepsOutput = true, statuses = [0], ...options } = {}) {
  const [start, cpuBefore] = [performance.now(), cpuOf("self", true)];
  const child = spawn(program, args, {
    stdio: ["ignore", keepsOutput ? "pipe" : "ignore", "pipe"],
    ...options,
  });
  let [output, errors, peak] = ["", "", 0];
  child.stdout?.on("data", (chunk) => (output += chunk));
  child.stderr.on("data", (chunk) => (errors += chunk));
  const watch = setInterval(() => (peak = Math.max(peak, megabytesOf(child.pid, "VmHWM"))), 20);
  for (const end of ["exit", "error"]) child.on(end, () => clearInterval(watch));
  const [status] = await once(child, "close");
  assert.ok(statuses.includes(status), `${program} ended with ${status}: ${errors.slice(-2000)}`);
  return { time: performance.now() - start, cpu: cpuOf("self", true) - cpuBefore, peak, output };
}

/** Asks every 50 ms, as a user who keeps pointing would, until there is an answer. */
export async function until(what, isAnswered) {
  const deadline = performance.now() + 600_000;
  while (!(await isAnswered())) {
    assert.ok(performance.now() < deadline, `Waited ten minutes for ${what}.`);
    await sleep(50);
  }
}
