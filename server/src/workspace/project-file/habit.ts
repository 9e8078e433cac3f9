import { basename, dirname, relative, sep } from "node:path";
import { isPrivateFile } from "../../ecosystem/file-kinds";
import { isLibraryName } from "../../ecosystem/names";
import { type Absence, seldomWritten, type Tally, tallyOf } from "../../features/findings/habit";
import { projectFiles } from "../files/project";
import { derived } from "../memory/derived";
import { nearestProject } from "./index";

/** A file's findings wait for this count, so a larger project is judged by its libraries and its outermost files. */
const MOST_FILES = 1000;

/** What the editor only hints at in a file: what its project seldom writes, and it never does. A project file asks for warnings. */
export const hintedAbsences = derived((workspace, path: string): readonly Absence[] => {
  if (nearestProject(workspace, dirname(path)) || workspace.isDependency(path)) return [];
  const own = tallyIn(workspace, path);
  const isUnwritten = (each: Absence): boolean => !!own && own[each].possible > 0 && own[each].present === 0;
  if (!isUnwritten("doc") && !isUnwritten("inputs")) return [];
  const root = workspace.folderOf(path)?.path;
  const paths = new Set([path, ...(root === undefined ? [] : sampleOf(workspace, root))]);
  return seldomWritten([...paths].flatMap((each) => tallyIn(workspace, each) ?? [])).filter(isUnwritten);
});

const tallyIn = derived((workspace, path: string): Tally | undefined =>
  workspace.evaluate((evaluator) => {
    const file = evaluator.host.syntaxOf(path);
    return file && tallyOf({ evaluator, file });
  }),
);

const sampleOf = derived((workspace, root: string): readonly string[] => {
  const rank = (path: string): number => {
    const names = relative(root, path).split(sep);
    return names.some((name) => isLibraryName(basename(name, ".nix"))) ? 0 : names.length;
  };
  return [...projectFiles(workspace, root)]
    .filter((path) => !isPrivateFile(path, root))
    .map((path) => ({ path, rank: rank(path) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_FILES)
    .map(({ path }) => path);
});
