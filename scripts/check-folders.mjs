// Refuses imports that go against the order of the folders in server/src, or that close a circle between folders.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

/** A folder imports only from earlier rows. */
const LAYERS = [
  ["text"],
  ["syntax"],
  ["doc"],
  ["evaluator"],
  ["describe"],
  ["ecosystem"],
  ["features"],
  ["workspace"],
  ["lsp", "cli"],
];
const IMPORT = /\b(?:import|export)\s+(type\s)?[^";]*?\bfrom "(\.[^"]*)"|\bimport[ (]"(\.[^"]*)"/g;

const root = process.argv[2] ?? "server/src";
const files = readdirSync(root, { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts"));
const imports = files.flatMap((from) =>
  [...readFileSync(join(root, from), "utf8").matchAll(IMPORT)].flatMap(([, isType, named, bare]) => {
    const base = posix.join(posix.dirname(from), named ?? bare);
    const to = [`${base}.ts`, `${base}/index.ts`].find((path) => existsSync(join(root, path)));
    return to ? [{ from, to, isType }] : [];
  }),
);

const problems = [...againstLayers(), ...siblingCircles(), ...runTimeCircles()];
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;

function againstLayers() {
  const topOf = (path) => path.split("/")[0];
  const rankOf = (path) => LAYERS.findIndex((row) => row.includes(topOf(path)));
  const unlisted = new Set(files.filter((path) => path.includes("/") && rankOf(path) < 0).map(topOf));
  return [
    ...[...unlisted].map((folder) => `${folder}/ has no place among the layers.`),
    ...imports
      .filter(({ from, to }) => from.includes("/") && topOf(from) !== topOf(to) && rankOf(to) >= rankOf(from))
      .map(({ from, to }) => `${from} imports ${to}, which is not in a layer above it.`),
  ];
}

/** `a/x/` and `a/y/` may not need each other, not even for types. */
function siblingCircles() {
  const edges = imports.flatMap(({ from, to }) => {
    const [one, other] = [from, to].map((path) => path.split("/").slice(0, -1));
    const fork = one.findIndex((name, index) => name !== other[index]);
    if (fork < 0 || fork >= other.length) return [];
    const [start, end] = [one, other].map((names) => names.slice(0, fork + 1).join("/"));
    return [{ start, end, from, to }];
  });
  return onCircles(edges).map(
    ({ from, to, start, end }) => `${from} imports ${to}, but ${end}/ needs ${start}/.`,
  );
}

/** A subfolder may share types and helpers with its parent, but files that need each other to run share a folder. */
function runTimeCircles() {
  const edges = imports.filter(({ isType }) => !isType).map(({ from, to }) => ({ start: from, end: to }));
  return onCircles(edges)
    .filter(({ start, end }) => posix.dirname(start) !== posix.dirname(end))
    .map(({ start, end }) => `${start} imports ${end}, which leads back to it.`);
}

function onCircles(edges) {
  const next = new Map();
  for (const { start, end } of edges) next.set(start, (next.get(start) ?? new Set()).add(end));
  return edges.filter(({ start, end }) => {
    const reached = new Set([end]);
    for (const node of reached) for (const further of next.get(node) ?? []) reached.add(further);
    return reached.has(start);
  });
}
