// How often VS Code selects the wanted name when half of it is typed.
//   npx tsx test/editors/completion-order.bench.ts <nixpkgs> <configuration>…
// NIX_DOC_PROGRAM names another build to measure, and NAMES the sample of each kind in each configuration.
import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { declarationOf } from "../../server/src/syntax/declarations";
import { lastNameOf } from "../../server/src/syntax/lambdas";
import { ancestorsOf, descendantsOf } from "../../server/src/syntax/navigate";
import { loadParser } from "../../server/src/workspace/platform/assets";
import { folderWith, nixFilesIn, seeded } from "../support/environment";
import { PROGRAM, startServer } from "../support/program";
import { CURSOR } from "../support/project";
import { installedOnce } from "./support/install-once";

const NAMES = Number(process.env.NAMES ?? 150);
/** A first question sets off the reading of options and uses, which a user soon has behind them. */
const READING_MS = 25_000;

/** `pkgs` for `pkgs.git` and for `git` under `with pkgs;`, the same for `lib`, and `options` for the name of a binding. */
function kindOf(node) {
  const { parent } = node;
  if (node.kind === "variable" && !declarationOf(node.name, node)) {
    const scope = [...ancestorsOf(node)].find(({ kind }) => kind === "with")?.scope;
    return ["true", "false", "null"].includes(node.name) ? undefined : scope && lastNameOf(scope);
  }
  if (node.kind !== "name" || !/^[\w-]+$/.test(node.file.text.slice(node.start, node.end))) return undefined;
  if (parent.kind === "binding") return parent.parent.kind === "set" ? "options" : undefined;
  return parent.kind === "select" && parent.path[0] === node ? lastNameOf(parent.subject) : undefined;
}

/** The label that VS Code selects: by its fuzzy score, and among equals by `sortText`. */
function selectedOf(items, typed, { fuzzyScoreGracefulAggressive: score }) {
  const scored = items.flatMap((item) => {
    const text = item.filterText ?? item.label;
    const match = score(typed, typed.toLowerCase(), 0, text, text.toLowerCase(), 0);
    return match ? [{ ...item, score: match[0] }] : [];
  });
  return scored.sort((a, b) => b.score - a.score || a.sortText.localeCompare(b.sortText))[0]?.label;
}

async function main([nixpkgs, ...roots]) {
  const monaco = await installedOnce(["monaco-editor-core@0.57.0"]);
  const filters = await import(join(monaco, "node_modules/monaco-editor-core/esm/vs/base/common/filters.js"));
  const parser = await loadParser();
  const command = [process.execPath, process.env.NIX_DOC_PROGRAM ?? PROGRAM, "--stdio"];
  const env = { XDG_CACHE_HOME: folderWith() };
  const totals = { pkgs: [0, 0], lib: [0, 0], options: [0, 0] };
  for (const root of roots.map((each) => resolve(each))) {
    const nodes = nixFilesIn(root).flatMap((path) => [
      ...descendantsOf(parser.parse(path, readFileSync(path, "utf8")).root),
    ]);
    const client = await startServer(root, { command, env, settings: { nixpkgs: resolve(nixpkgs) } });
    const itemsAt = async ({ file: { path, text }, start, end }, typed) => {
      const place = await client.open(
        relative(root, path),
        text.slice(0, start) + typed + CURSOR + text.slice(end),
      );
      const list = await client.request("textDocument/completion", place);
      await client.notify("textDocument/didClose", place);
      return list?.items ?? [];
    };
    const first = "{ pkgs, ... }: { boot.kernelPackages = pkgs.linux; services. }";
    await itemsAt({ file: { path: join(root, "first.nix"), text: first }, start: 60, end: 60 }, "");
    await sleep(READING_MS);
    for (const [kind, total] of Object.entries(totals)) {
      const uses = nodes.filter((node) => kindOf(node) === kind);
      const { below } = seeded(1);
      for (let left = NAMES; left > 0 && uses.length > 0; left--) {
        const [node] = uses.splice(below(uses.length), 1);
        const name = node.name ?? node.text;
        const whole = (await itemsAt(node, name)).find(({ label }) => label === name);
        // Not a name that the server knows, or a key that is offered only because it stands there.
        if (
          !whole ||
          (kind === "options" &&
            !(await itemsAt(node, name.slice(0, -1))).some(({ label }) => label === name))
        )
          continue;
        const typed = name.slice(0, Math.ceil(name.length / 2));
        total[0] += Number(selectedOf(await itemsAt(node, typed), typed, filters) === name);
        total[1]++;
      }
    }
    client.stop();
  }
  for (const [kind, [first, all]] of Object.entries(totals))
    console.log(`${kind}: ${((100 * first) / all).toFixed(1)}% of ${all}`);
}

void main(process.argv.slice(2));
