import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

type Body = (module: object, load: NodeJS.Require, folder: string, file: string) => void;

/** Like `require`, but starts from the bytecode that the build left. V8 sets that aside if it is another version's. */
export function loadBundle(name: string): unknown {
  const filename = join(__dirname, `${name}.js`);
  const source = `(function (module, require, __dirname, __filename) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData: bytecodeOf(name) });
  const bundle = { exports: {} };
  (script.runInThisContext() as Body)(bundle, require, __dirname, filename);
  return bundle.exports;
}

function bytecodeOf(name: string): Buffer | undefined {
  try {
    return readFileSync(join(__dirname, `${name}.bytecode`));
  } catch {
    return undefined;
  }
}
