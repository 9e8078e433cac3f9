import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SourceParser } from "../../syntax/parser";

export function loadParser(): Promise<SourceParser> {
  return SourceParser.create({
    runtime: readAsset("web-tree-sitter.wasm", "node_modules/web-tree-sitter"),
    grammar: readAsset("nix.wasm", "grammars"),
  });
}

/** A file that the build puts beside the bundle. */
export function bundledText(name: string): string {
  return readFileSync(join(__dirname, name), "utf8");
}

/** An asset lies beside the bundle or, when the sources run as they are, in a folder of the repository. */
function readAsset(name: string, folder: string): Uint8Array {
  const bundled = join(__dirname, name);
  const inRepository = join(__dirname, "../../../..", folder, name);
  return readFileSync(existsSync(bundled) || !__filename.endsWith(".ts") ? bundled : inRepository);
}
