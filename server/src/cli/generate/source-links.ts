import { dirname, isAbsolute, relative, sep } from "node:path";
import type { FileLine, ManualSource } from "../../features/reference-manual/model";
import { repositoryAround } from "../../workspace/git/git";
import { WrongCall } from "../exit";

/** The entry's repository; outside one, the current folder if the entry is in it, or else the entry's. */
export function projectRoot(entry: string): string {
  return (
    repositoryAround(dirname(entry)) ??
    (leavesFolder(relative(process.cwd(), entry)) ? dirname(entry) : process.cwd())
  );
}

/** Links by the template, or without one from the folder where the reference lies. */
export function sourceLinker(
  root: string,
  template: string | undefined,
  folder: string,
): (place: FileLine) => ManualSource | undefined {
  if (template !== undefined) checkTemplate(template);
  return ({ path, line }) => {
    const file = relative(root, path);
    if (template !== undefined && leavesFolder(file)) return undefined;
    const url =
      template?.replaceAll("{path}", urlPath(file)).replaceAll("{line}", String(line)) ??
      `${urlPath(relative(folder, path))}#L${line}`;
    return { file: file.replaceAll(sep, "/"), line, url: url.replace(/[()]/g, percentEncoded) };
  };
}

function checkTemplate(template: string): void {
  const unknown = /\{(?!path\}|line\})[^{}]*\}/.exec(template)?.[0];
  if (unknown) throw new WrongCall(`--source-url knows {path} and {line}, but not ${unknown}.`);
  if (!template.includes("{path}") || !/^(?:https?:\/\/|\.{0,2}\/)[^\s<>"\\]*$/i.test(template)) {
    throw new WrongCall(
      "--source-url must be a web address with {path} in it, such as https://example.org/blob/main/{path}#L{line}.",
    );
  }
}

function leavesFolder(path: string): boolean {
  return path.split(sep)[0] === ".." || isAbsolute(path);
}

function urlPath(path: string): string {
  return path.split(sep).map(encodeURIComponent).join("/");
}

function percentEncoded(character: string): string {
  return `%${character.charCodeAt(0).toString(16)}`;
}
