import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { posix } from "node:path";
import { readZip } from "@vscode/vsce/out/zip";
import MarkdownIt from "markdown-it";
import manifest from "../../package.json";
import { packagedVsix } from "../editors/support/vsix";

const ALLOWED = [
  /^(?:package\.json|readme\.md|license\.txt)$/,
  /^client\/(?:icon\.png|language-configuration\.json)$/,
  /^dist\/(?:(?:extension|nix-doc-lsp|server|download)\.js|[\w-]+\.wasm)$/,
  /^dist\/(?:rules\.md|third-party-notices\.txt)$/,
  /^dist\/notes\/[\w/-]+\.nix$/,
  /^schemas\/nix-doc\.schema\.json$/,
  /^syntaxes\/[\w-]+\.tmlanguage\.json$/,
];

describe("the .vsix", () => {
  let path, files;
  before(async function () {
    this.timeout(10 * 60_000);
    path = await packagedVsix();
    // The reader gives every name in lower case.
    const entries = await readZip(path, (name) => name.startsWith("extension/"));
    files = new Map([...entries].map(([name, content]) => [posix.relative("extension", name), content]));
  });

  it("is smaller than 2 MB", () => assert.ok(statSync(path).size < 2_000_000));

  it("holds no sources, tests, native code or command line", () => {
    assert.deepEqual(
      [...files.keys()].filter((name) => !ALLOWED.some((pattern) => pattern.test(name))),
      [],
    );
  });

  it("holds every file that the manifest and the bundles name", () => {
    const { languages, grammars, jsonValidation } = manifest.contributes;
    const bundles = [...files].filter(([name]) => name.endsWith(".js"));
    const needed = [
      manifest.main,
      manifest.icon,
      ...languages.flatMap(({ configuration }) => configuration ?? []),
      ...grammars.map((grammar) => grammar.path),
      ...jsonValidation.map(({ url }) => url),
      ...bundles.flatMap(([, code]) =>
        [...String(code).matchAll(/require\("\.\/([\w-]+\.js)"\)/g)].map((match) => `dist/${match[1]}`),
      ),
      ...[
        "nix-doc-lsp.js",
        "server.js",
        "nix.wasm",
        "web-tree-sitter.wasm",
        "rules.md",
        "notes/builtins.nix",
        "notes/lib/definitions.nix",
      ].map((name) => `dist/${name}`),
    ];
    assert.deepEqual(
      // The launcher names the command line too, which the extension never starts.
      needed.filter((name) => name !== "dist/cli.js" && !files.has(posix.normalize(name).toLowerCase())),
      [],
    );
  });

  it("credits what it bundles", () => {
    const notices = String(files.get("dist/third-party-notices.txt"));
    for (const name of ["nix.wasm", "web-tree-sitter", "vscode-languageclient"])
      assert.ok(notices.includes(name), name);
  });

  it("has a README without links or images that VS Code cannot follow", () => {
    const html = new MarkdownIt({ html: true }).render(String(files.get("readme.md")));
    assert.match(html, /<h1>/);
    assert.doesNotMatch(html, /<\w+ [^>]*(?:href|src)="(?!https?:|#)/);
  });
});
