// Builds nix.wasm and records what it was built from. See CONTRIBUTING.md for the tools it needs.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const here = dirname(fileURLToPath(import.meta.url));
const generator = process.env.TREE_SITTER ?? "tree-sitter";
const headers = process.env.WASI_INCLUDE ?? "/usr/include/wasm32-wasi";
const scratch = mkdtempSync(join(tmpdir(), "nix-grammar-"));

try {
  run(generator, "generate", "--abi=14", `--output=${scratch}`, join(here, "grammar.js"));
  compile(join(scratch, "parser.c"));
  compile(join(here, "node_modules/tree-sitter-nix/src/scanner.c"));
  const linking = ["--experimental-pic", "-shared", "--export=tree_sitter_nix", "--strip-debug"];
  run("wasm-ld", ...linking, "parser.o", "scanner.o", "-o", "nix.wasm");
  writeFileSync(join(here, "nix.wasm"), readFileSync(join(scratch, "nix.wasm")));
  writeRecord();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function compile(source) {
  const target = ["--target=wasm32-unknown-emscripten", "-isystem", headers];
  run("clang", ...target, "-O3", "-fPIC", `-I${scratch}`, "-c", source);
}

function writeRecord() {
  const hashOf = (name) =>
    createHash("sha256")
      .update(readFileSync(join(here, name)))
      .digest("hex");
  const files = ["grammar.js", "build.mjs", "package-lock.json", "nix.wasm"];
  const record = {
    tools: [generator, "clang"].map((tool) => run(tool, "--version").split("\n")[0]),
    sha256: Object.fromEntries(files.map((name) => [name, hashOf(name)])),
  };
  writeFileSync(join(here, "nix.wasm.json"), `${JSON.stringify(record, null, 2)}\n`);
}

function run(program, ...args) {
  return execFileSync(program, args, { cwd: scratch, encoding: "utf8" });
}
