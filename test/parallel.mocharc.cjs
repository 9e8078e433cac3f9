// `npm test`: all but the editor and install tests, on every core.
const { readdirSync } = require("node:fs");
const { availableParallelism } = require("node:os");
const path = require("node:path");

const ELSEWHERE = /^(?:editors|install)[/\\]/;
/** These go first, so that no core is left alone with one at the end. */
const SLOW = /^(?:corpus|robustness|manifest)[/\\]|(?:site|limits|fuzz)\.test\.ts$/;

const files = readdirSync(__dirname, { recursive: true })
  .filter((name) => name.endsWith(".test.ts") && !ELSEWHERE.test(name))
  .sort((a, b) => Number(SLOW.test(b)) - Number(SLOW.test(a)) || a.localeCompare(b));

module.exports = {
  ...require("../.mocharc.json"),
  spec: files.map((name) => path.join(__dirname, name)),
  parallel: true,
  // One more than the cores, since many tests wait for a timer.
  jobs: Math.min(availableParallelism() + 1, 8),
};
