import { dirname } from "node:path";
import { NO_CONVENTIONS } from "../../server/src/evaluator/conventions";
import { Evaluator } from "../../server/src/evaluator/evaluator";
import { valueAt } from "../../server/src/evaluator/in-place";
import { nodeAt } from "../../server/src/syntax/navigate";
import { loadParser } from "../../server/src/workspace/platform/assets";

export const UNKNOWN = "<unknown>";

/** Evaluates `/p/main.nix`, or the expression at its `‸`, with no disk and, unless given, no conventions. */
export async function evaluate(sources, conventions = {}) {
  const named = typeof sources === "string" ? { "main.nix": sources } : sources;
  const parser = await loadParser();
  const files = new Map(
    Object.entries(named).map(([name, text]) => [
      `/p/${name}`,
      parser.parse(`/p/${name}`, text.replace("‸", "")),
    ]),
  );
  const isFolder = (path) => [...files.keys()].some((file) => dirname(file) === path);
  const host = {
    files: {
      readText: (path) => files.get(path)?.text,
      kindOf: (path) => (files.has(path) ? "file" : isFolder(path) ? "directory" : undefined),
      list: () => undefined,
    },
    syntaxOf: (path) => files.get(path),
    readData: (path) => named[path.replace("/p/", "")],
    searchPath: () => undefined,
    referrersOf: (path) => [...files.keys()].filter((other) => other !== path),
  };
  const evaluator = new Evaluator(host, { ...NO_CONVENTIONS, ...conventions });
  const cursor = named["main.nix"].indexOf("‸");
  const main = files.get("/p/main.nix");
  return evaluator.ask(() => plain(valueAt(evaluator, cursor < 0 ? main.root : nodeAt(main, cursor))));
}

function plain(value) {
  if (value.kind === "alternatives") return { oneOf: value.values.map(plain) };
  if (value.kind === "list") return value.complete ? value.items.map((item) => plain(item.force())) : UNKNOWN;
  if (value.kind === "set")
    return Object.fromEntries(
      value.attrs.names().map((name) => [name, plain(value.attrs.get(name).force())]),
    );
  return value.value === undefined ? UNKNOWN : value.value;
}
