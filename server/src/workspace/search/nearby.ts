import { dirname, join } from "node:path";
import { pathsMentioned } from "../../syntax/scans/path-mentions";

const MOST_FILES = 24;

/** A file with its text, then the Nix files that it names as in `import ./common.nix`, and those that they name. */
export function* withNamedFiles(
  textOf: (path: string) => string,
  start: string,
): Generator<[path: string, text: string]> {
  const paths = new Set([start]);
  for (const path of paths) {
    const text = textOf(path);
    yield [path, text];
    for (const { text: written } of pathsMentioned(text)) {
      const named = join(dirname(path), written);
      // A folder such as `./cpython` stands for its `default.nix`. `../a` is most often another package or module.
      const file = named.endsWith(".nix")
        ? named
        : /^\.\/[^.]*$/.test(written)
          ? join(named, "default.nix")
          : undefined;
      if (file && paths.size < MOST_FILES) paths.add(file);
    }
  }
}
