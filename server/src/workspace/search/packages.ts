// Glimpses of all packages, from the words of their `meta`. Only those that a search shows are evaluated.
import { basename, dirname, resolve } from "node:path";
import { holdsBuilders } from "../../ecosystem/names";
import { packagePathsAt, packageRoot } from "../../ecosystem/packages/paths";
import type { Candidate } from "../../features/search/model";
import { buildersBelow, isNamedLikeBuilder, locateInPkgs, namesInPkgs } from "../../features/search/packages";
import { metaTextIn, type PackageOrigin, packageOriginsIn } from "../../syntax/scans/packages";
import { stemOfFile } from "../../text/paths";
import { derived, stored } from "../memory/derived";

import type { Workspace } from "../workspace";
import { evaluateWith } from "./functions";
import { withNamedFiles } from "./nearby";
import { inSteps, type Reporting, startsOfSteps } from "./steps";

/** Names that are read in one step. */
const STEP = 250;
const META_FIELDS = ["description", "longDescription", "mainProgram"];

/** The packages and builders of the `pkgs` that a folder means. */
export function listPackages(workspace: Workspace, folder: string): Reporting<Candidate[]> {
  const nixpkgs = workspace.locateNixpkgs(folder).found?.path ?? "";
  const root = workspace.evaluate((evaluator) => packageRoot(evaluator, folder));
  const starts = startsOfSteps(packageNames(workspace, root, nixpkgs), STEP);
  return inSteps("Reading packages", starts, (start) => packagesFrom(workspace, root, nixpkgs, start));
}

const packageNames = stored("package names", (workspace, root: string, nixpkgs: string): string[] =>
  evaluateWith(workspace, nixpkgs, (evaluator) => namesInPkgs(evaluator, root)),
);

const originsIn = derived(({ files }, table: string): ReadonlyMap<string, PackageOrigin> =>
  packageOriginsIn(files.readText(table) ?? ""),
);

const packagesFrom = stored(
  "packages",
  (workspace, root: string, nixpkgs: string, start: string): Candidate[] =>
    evaluateWith(workspace, nixpkgs, (evaluator) => {
      const paths = packagePathsAt(evaluator, root);
      const origins = originsIn(workspace, paths.allPackages);
      const fileAt = (path: string): string => evaluator.fileOf(resolve(dirname(paths.allPackages), path));
      const folders = new Map([...origins.values()].map(({ path = "" }) => [basename(path), path]));
      // `ghc94` and `ghc96` are neighbours, and lead to the same files.
      const texts = new Map<string, string>();
      const read = (path: string): string =>
        texts.get(path) ?? texts.set(path, workspace.files.readText(path) ?? "").get(path) ?? "";
      /** From its own file, that of a name that it is made from, or a folder called like it, as `compilers/gcc` is. */
      const textOf = (name: string): string => {
        const names = new Set([name, `${name}-unwrapped`]);
        for (const each of names) {
          const { path, alias } = origins.get(each) ?? {};
          const text = textWithMeta(read, path ? fileAt(path) : paths.fileOf(each), name);
          if (text) return text;
          if (alias) names.add(alias);
        }
        const folder = folders.get(name);
        return (folder && textWithMeta(read, fileAt(folder), name)) ?? "";
      };
      const glimpseOf = (name: string): Candidate => {
        const bare = { container: "pkgs", name, summary: "" };
        if (isNamedLikeBuilder(name)) {
          // A builder with a file of its own seldom has a doc there, and parsing all of them would take seconds.
          const isWorthIt = !origins.get(name)?.path || evaluator.host.catalog.find("pkgs", name);
          return (isWorthIt && locateInPkgs(evaluator, root, [name])) || { kind: "builder", ...bare };
        }
        // `perlPackages` is a set, whose file describes thousands of others.
        const text = name.includes("Packages") ? "" : textOf(name);
        const [summary = "", description, program] = META_FIELDS.map((field) => metaTextIn(text, field));
        return {
          kind: "package",
          ...bare,
          summary,
          description,
          topic: program === name ? undefined : program,
          fileLength: text.length,
        };
      };
      return packageNames(workspace, root, nixpkgs)
        .slice(Number(start), Number(start) + STEP)
        .flatMap((name) => (holdsBuilders(name) ? buildersBelow(evaluator, root, name) : glimpseOf(name)));
    }),
);

/** The text of a package's file, or of a file that it names: its `rustc.nix`, or else the first with a description. */
function textWithMeta(read: (path: string) => string, start: string, name: string): string | undefined {
  let first: string | undefined;
  for (const [path, text] of withNamedFiles(read, start)) {
    if (metaTextIn(text, "description") === undefined) continue;
    if (path === start || stemOfFile(path) === name) return text;
    first ??= text;
  }
  return first;
}
