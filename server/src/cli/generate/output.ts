import { lstatSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { textOrNothing } from "../../workspace/platform/read-file";
import { replaceFile, UnwritableFile } from "../../workspace/platform/write-file";
import { WrongCall } from "../exit";
import { tell } from "./warn";

/** How a reference starts: ours or nixdoc's in Markdown, and ours in JSON. */
const REFERENCE =
  /^(?:(?:# .* |\[\])\{#sec-(?:functions-library|options)-[^\s{}]*\}\r?\n|\{\s*"version": ?\d+,\s*(?:"title": ?".*",\s*)?"namespaces":)/;

/** Writes Markdown or JSON, over nothing but an earlier reference. */
export function writeDocument(path: string, text: string, force: boolean): void {
  const old = textOrNothing(path);
  if (old === text) return;
  const isThere = attempt(path, () => lstatSync(path, { throwIfNoEntry: false })) !== undefined;
  if (isThere && old !== "" && !REFERENCE.test(old?.replace(/^\uFEFF/, "") ?? "")) {
    if (!force)
      throw new WrongCall(`${path} exists, and is no generated reference. Pass --force to replace it.`);
    tell(`Replacing ${path}.`);
  }
  writeFile(path, text);
}

/** Writes a site's files, removes the pages that an earlier run left, and touches nothing else. */
export function writeSite(folder: string, files: ReadonlyMap<string, string>, force: boolean): void {
  const present = attempt(folder, () => {
    mkdirSync(folder, { recursive: true });
    return readdirSync(folder, { withFileTypes: true });
  });
  const isOurs = (name: string): boolean =>
    /\.(?:html|css|js)$/.test(name) && !!textOrNothing(join(folder, name))?.startsWith(markOf(name));
  const ours = new Set(present.filter((each) => each.isFile() && isOurs(each.name)).map(({ name }) => name));
  // A file system may ignore case.
  const wanted = new Set([...files.keys()].map((name) => name.toLowerCase()));
  const inTheWay = present.filter(({ name }) => wanted.has(name.toLowerCase()) && !ours.has(name));
  const blocker = inTheWay.find((each) => each.isDirectory());
  if (blocker) throw new WrongCall(`${join(folder, blocker.name)} is a folder, and the site needs its name.`);
  if (inTheWay.length > 0 && !force) {
    const names = inTheWay.map(({ name }) => join(folder, name)).join(", ");
    throw new WrongCall(`The site would replace ${names}, which it did not write. Pass --force to let it.`);
  }

  // Removing a symbolic link first keeps the write inside the folder.
  for (const { name } of inTheWay) remove(join(folder, name), "Replacing");
  for (const name of ours) if (!files.has(name)) remove(join(folder, name), "Removing the old page");
  for (const [name, content] of files) writeFile(join(folder, name), markOf(name) + content);
}

export function writeFile(path: string, text: string): void {
  attempt(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, Buffer.from(text));
  });
}

/** How each file of a site starts. With the name in it, a copy that someone keeps is theirs. */
function markOf(name: string): string {
  const mark = `${name} is written by nix-doc-lsp generate.`;
  return name.endsWith(".html") ? `<!doctype html>\n<!-- ${mark} -->\n` : `/* ${mark} */\n`;
}

function remove(path: string, verb: string): void {
  tell(`${verb} ${path}.`);
  attempt(path, () => rmSync(path));
}

function attempt<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { message } = error as Error;
    throw new WrongCall(`${path}${error instanceof UnwritableFile ? "" : " cannot be written"}: ${message}`);
  }
}
