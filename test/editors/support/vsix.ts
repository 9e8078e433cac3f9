import { execFile } from "node:child_process";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { folderWith, ROOT } from "../../support/environment";

const run = promisify(execFile);
let packaged;

/** Our .vsix: the one NIX_DOC_VSIX names, or else packaged once for the whole run. */
export async function packagedVsix() {
  if (process.env.NIX_DOC_VSIX) return resolve(process.env.NIX_DOC_VSIX);
  await (packaged ??= run("npm", ["run", "package"], { cwd: ROOT }));
  return join(ROOT, "nix-doc-lsp.vsix");
}

/** Packages a small extension to install beside ours. */
export async function vsixWith(manifest, files) {
  const cwd = folderWith({
    ...files,
    "package.json": JSON.stringify({ version: "1.0.0", engines: { vscode: "*" }, ...manifest }),
  });
  const vsce = join(ROOT, "node_modules/@vscode/vsce/vsce");
  const flags = ["--no-dependencies", "--allow-missing-repository", "--skip-license"];
  await run(process.execPath, [vsce, "package", ...flags, "--out", "extension.vsix"], { cwd });
  return join(cwd, "extension.vsix");
}
