import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { nixString } from "../../server/src/text/nix-names";

/** Evaluates an expression with real Nix, with the `lib` of a checkout in scope. */
export function askNix(nixpkgs, expression, format = "--json") {
  const input = `let lib = import ${nixString(join(nixpkgs, "lib"))}; in ${expression}`;
  const options = { input, encoding: "utf8", maxBuffer: 2 ** 28, stdio: ["pipe", "pipe", "pipe"] } as const;
  const output = execFileSync("nix-instantiate", ["--eval", "--strict", format, "-"], options);
  return format === "--json" ? JSON.parse(output) : output;
}

/** These need the rest of nixpkgs, and Nix cannot recover from a missing file. */
const OUT_OF_REACH = `[ "maintainers" "teams" ]`;

/** The path of every member of lib, and of every member of its namespaces. */
export function libPaths(nixpkgs) {
  return askNix(
    nixpkgs,
    `let
      isNamespace = name: builtins.match ".*/default.nix" (builtins.unsafeGetAttrPos name lib).file != null
        && builtins.elem name fromFiles;
      fromFiles = map builtins.head (builtins.filter builtins.isList
        (builtins.split "([A-Za-z]+) = callLibs" (builtins.readFile ${nixString(join(nixpkgs, "lib/default.nix"))})));
      top = builtins.attrNames (removeAttrs lib ${OUT_OF_REACH});
    in map (name: [ name ]) top
      ++ builtins.concatMap (space: map (name: [ space name ]) (builtins.attrNames lib.\${space})) (builtins.filter isNamespace top)`,
  );
}

/** For each path below lib: false where Nix has no such member, else its `{ file, line, column }` or null. */
export function positionsOf(nixpkgs, paths) {
  return askNix(
    nixpkgs,
    `let
      find = set: path:
        let name = builtins.head path; rest = builtins.tail path; in
        if !(builtins.isAttrs set && set ? \${name}) || builtins.elem name ${OUT_OF_REACH} then false
        else if rest == [ ] then builtins.unsafeGetAttrPos name set
        else find set.\${name} rest;
    in map (find lib) (builtins.fromJSON ${nixString(JSON.stringify(paths))})`,
  );
}
