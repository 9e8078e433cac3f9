import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { Styler } from "../../server/src/cli/styled";
import { toPlainText } from "../../server/src/doc/render";
import { folderWith } from "../support/environment";
import { PROGRAM } from "../support/program";
import { bareEnvironment } from "../support/project";

const DOC = [
  "**Arguments**",
  "- `sep`: what stands\n  between any two of the strings",
  "```nix\nconcatStringsSep separator strings\n```",
].join("\n\n");
const shown = (markdown, env = {}) => new Styler({ isTTY: true, columns: 24 }, env).markdown(markdown);

describe("output for a terminal", () => {
  it("has bold titles and coloured code", () => {
    assert.ok(shown(DOC).startsWith("\x1b[1mArguments\x1b[22m\n\n- \x1b[36msep\x1b[39m: what"));
  });

  it("wraps prose below its bullet and leaves code alone, with or without colour", () => {
    const lines = [
      "Arguments",
      "",
      "- sep: what stands",
      "  between any two of the",
      "  strings",
      "",
      "    concatStringsSep separator strings",
    ];
    assert.deepEqual(shown(DOC, { NO_COLOR: "1" }).split("\n"), lines);
    assert.deepEqual(stripVTControlCharacters(shown(DOC)).split("\n"), lines);
  });

  it("takes no escape sequence from a doc", () => {
    assert.equal(shown("a\x1b[2Jb &#27;[2Jc"), "a[2Jb [2Jc");
  });

  it("is plain text in a pipe", () => {
    assert.equal(new Styler({}, {}).markdown(DOC), toPlainText(DOC));
  });
});

describe("a limit on address space", () => {
  it("does not stop the program, nor change its exit code", function () {
    if (process.platform !== "linux") this.skip();
    const { status, stdout, stderr } = spawnSync(
      "/bin/sh",
      [
        "-c",
        'ulimit -v 4000000; "$0" "$1" doc builtins.map; "$0" "$1" doc builtins.nothing',
        process.execPath,
        PROGRAM,
      ],
      { cwd: folderWith(), env: bareEnvironment(), encoding: "utf8" },
    );
    assert.match(stdout, /map f list/);
    assert.doesNotMatch(stderr, /WebAssembly|memory/);
    assert.equal(status, 1);
  });
});
