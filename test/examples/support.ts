import { chmodSync } from "node:fs";
import { join } from "node:path";
import { exampleBlocksOf } from "../../server/src/features/examples/blocks";
import { checkExamples } from "../../server/src/workspace/nix/examples/runner";
import { folderWith } from "../support/environment";
import { project } from "../support/project";

/** A doc comment with these lines in one example block. */
export function docWith(...lines) {
  const code = lines.flatMap((line) => line.split("\n")).map((line) => `  ${line}`);
  return ["/**", "  # Examples", "", "  ```nix", ...code, "  ```", "*/"].join("\n");
}

/** A library whose `add` has these example lines, the first of them in line 6. */
export const libraryWith = (...lines) => `{\n${docWith(...lines)}\nadd = a: b: a + b;\n}\n`;

/** Runs the examples of the first file with Nix. */
export async function checked(files, { nixpkgs = undefined, ...limits } = {}) {
  const { workspace, subject } = await project(files, { nixpkgs, env: { PATH: process.env.PATH } });
  const examples = exampleBlocksOf(subject.file).flatMap((block) => block.examples);
  return checkExamples(workspace, subject.file, examples, limits);
}

/** Each verdict in a line: the status, with the actual value of a failure or the reason of a skip. */
export async function verdicts(files, options = {}) {
  return (await checked(files, options)).map(({ status, actual, reason }) => {
    if (status === "passed") return status;
    return `${status}: ${status === "failed" ? (actual ?? reason) : reason.split(": ")[0]}`;
  });
}

/** A folder for the PATH, whose `nix-instantiate` is a shell script. */
export function nixThatRuns(script) {
  const folder = folderWith({ "nix-instantiate": `#!/bin/sh\n${script}\n` });
  chmodSync(join(folder, "nix-instantiate"), 0o755);
  return folder;
}
