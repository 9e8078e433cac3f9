import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "../support/program";

export const UNDOCUMENTED = "{\n  twice = x: x + x;\n}\n";

/** A binding whose doc lists `terms`, for a function that takes `parameters`. */
export function documented(name, terms, parameters = terms, body = parameters.join(" + ")) {
  const entries = terms.map((term) => `    \`${term}\`\n    : The ${term} one.\n`).join("\n");
  const head = parameters.map((parameter) => `${parameter}: `).join("");
  return `  /**\n    Adds.\n\n    # Inputs\n\n${entries}  */\n  ${name} = ${head}${body};\n`;
}

export const setOf = (...bindings) => `{\n${bindings.join("\n")}}\n`;

/** Has one finding, whose fix is safe and gives `IN_ORDER`. */
export const OUT_OF_ORDER = setOf(documented("add", ["right", "left"], ["left", "right"]));
export const IN_ORDER = setOf(documented("add", ["left", "right"]));

export function check(cwd, args = [], options = {}) {
  return runProgram(["check", ...args], { cwd, ...options });
}

export function diagnosticsOf(cwd, args = [], options = {}) {
  const { stdout, stderr, status } = check(cwd, ["--format", "json", ...args], options);
  assert.notEqual(status, 2, stderr);
  return JSON.parse(stdout).diagnostics;
}

/** Each finding as `file:line code`. */
export function found(cwd, args = [], options = {}) {
  return diagnosticsOf(cwd, args, options).map(({ file, line, code }) => `${file}:${line} ${code}`);
}

export const textAt = (folder, name) => readFileSync(join(folder, name), "utf8");
