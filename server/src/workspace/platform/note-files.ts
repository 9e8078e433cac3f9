import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { NoteCatalog } from "../../ecosystem/notes/catalog";
import type { SourceParser } from "../../syntax/parser";

/** Beside the bundle or, when the sources run as they are, at the top of the repository. */
const NOTES = join(__dirname, __filename.endsWith(".ts") ? "../../../.." : ".", "notes");

export function shippedNotes(parser: SourceParser): NoteCatalog {
  return new NoteCatalog((topic) => {
    const folder = join(NOTES, topic);
    const paths = existsSync(folder)
      ? readdirSync(folder).map((name) => join(folder, name))
      : [`${folder}.nix`];
    return paths
      .filter((path) => path.endsWith(".nix"))
      .map((path) => {
        const text = readFileSync(path, "utf8");
        return { text, parse: () => parser.parse(path, text) };
      });
  });
}
