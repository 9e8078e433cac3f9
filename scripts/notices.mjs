import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licences of the packages that went into the bundles, and of the grammar. */
export function noticesFor(root, bundledFiles) {
  const folders = new Set(
    bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    return `${name} ${version} (${license})\n\n${licenceIn(join(root, folder))}`;
  });
  return [`nix.wasm\n\n${licenceIn(join(root, "grammars"))}`, ...notices].join(`\n\n${"-".repeat(78)}\n\n`);
}

function licenceIn(folder) {
  const file = readdirSync(folder).find((name) => /^(?:licen[cs]e|notice)/i.test(name));
  return file ? readFileSync(join(folder, file), "utf8").trim() : "";
}
