import { dirname, resolve } from "node:path";
import type { Candidate } from "../../features/search/model";
import { builderEntry, likelyBuilders, namesInPkgs, packagePathsFor } from "../../features/search/packages";
import { metaTextIn, pathsCalledIn } from "../../syntax/scans/packages";
import { stored } from "../memory/derived";
import { textOrNothing } from "../read-file";

/**
 * The builders and packages of the `pkgs` that a folder means. The list is kept until a package comes or goes.
 * Its texts only serve ranking: what is shown of a package is read anew.
 */
export const listPackages = stored("packages", (workspace, folder: string): Candidate[] =>
  workspace.evaluate((evaluator) => {
    const paths = packagePathsFor(evaluator, folder);
    const table = workspace.files.readText(paths.allPackages);
    if (table === undefined) return [];
    const listed = pathsCalledIn(table);
    const textOf = (name: string): string => {
      const path = listed.get(name);
      const file = path ? evaluator.fileOf(resolve(dirname(paths.allPackages), path)) : paths.fileOf(name);
      return textOrNothing(file) ?? "";
    };
    return namesInPkgs(evaluator, folder).flatMap((name): Candidate[] => {
      const builders = likelyBuilders(evaluator, folder, name).flatMap(
        (path) => builderEntry(evaluator, folder, path) ?? [],
      );
      if (builders.at(-1)?.name === name && builders.at(-1)?.container === "pkgs") return builders;
      const text = textOf(name);
      const [summary = "", description] = ["description", "longDescription"].map((field) =>
        metaTextIn(text, field),
      );
      // A copy, since a slice of a text keeps all of it in memory.
      return [
        ...builders,
        structuredClone({ kind: "package", container: "pkgs", name, summary, description }),
      ];
    });
  }),
);
