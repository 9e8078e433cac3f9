// Bundles the program and the extension into dist/.
import { chmodSync, copyFileSync, cpSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { noticesFor } from "./notices.mjs";

const root = join(dirname(fileURLToPath(import.meta.url)), "..");
const dist = join(root, "dist");

/** Each source here is a bundle of its own, which the others load only when they need it. */
const BUNDLES = {
  "server/src/main.ts": "nix-doc-lsp",
  "server/src/lsp/main.ts": "server",
  "server/src/cli/main.ts": "cli",
  "server/src/cli/check/worker.ts": "check-worker",
  "server/src/workspace/nixpkgs/download.ts": "download",
  "server/src/features/reference-manual/site/site.ts": "site",
  "client/src/extension.ts": "extension",
};
const ASSETS = [
  "grammars/nix.wasm",
  "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  // Diagnostics link to it.
  "docs/rules.md",
];
/** What `generate --format html` puts into each site. */
const SITE_ASSETS = {
  "reference.js": "server/src/features/reference-manual/site/reference.js",
  "minisearch.js": "node_modules/minisearch/dist/umd/index.js",
  "minisearch-licence.txt": "node_modules/minisearch/LICENSE.txt",
};

const bundleNames = new Map(Object.entries(BUNDLES).map(([source, name]) => [join(root, source), name]));
const separateBundles = {
  name: "separate-bundles",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      const name = kind === "entry-point" ? undefined : bundleNames.get(join(resolveDir, `${path}.ts`));
      return name ? { path: `./${name}.js`, external: true } : undefined;
    });
  },
};

const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: [...bundleNames].map(([source, name]) => ({ in: source, out: name })),
  outdir: dist,
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  mainFields: ["module", "main"],
  // As a `require`, a late import needs no start of Node's ES module loader.
  supported: { "dynamic-import": false },
  external: ["vscode"],
  minify: !process.env.NIX_DOC_DEBUG,
  legalComments: "none",
  metafile: true,
  write: false,
  logLevel: "warning",
  plugins: [separateBundles],
});

mkdirSync(dist, { recursive: true });
for (const { path, contents } of outputFiles) replaceFile(path, (draft) => writeFileSync(draft, contents));
for (const asset of ASSETS)
  replaceFile(join(dist, basename(asset)), (draft) => copyFileSync(join(root, asset), draft));
for (const [name, source] of Object.entries(SITE_ASSETS))
  replaceFile(join(dist, name), (draft) => copyFileSync(join(root, source), draft));
rmSync(join(dist, "notes"), { recursive: true, force: true });
cpSync(join(root, "notes"), join(dist, "notes"), { recursive: true });
chmodSync(join(dist, "nix-doc-lsp.js"), 0o755);
writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), noticesFor(root, Object.keys(metafile.inputs)));

/** A server that starts during a build never sees half a file. */
function replaceFile(path, write) {
  const draft = `${path}.${process.pid}`;
  write(draft);
  renameSync(draft, path);
}
