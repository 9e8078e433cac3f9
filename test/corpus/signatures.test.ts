import assert from "node:assert/strict";
import { join } from "node:path";
import { signatureHelp } from "../../server/src/features/signature-help";
import { nixpkgsLib } from "../../server/src/ecosystem/nixpkgs/root";
import { selectName } from "../../server/src/evaluator/select";
import { valueAt } from "../../server/src/evaluator/in-place";
import { lastNameOf, spineOf } from "../../server/src/syntax/lambdas";
import { probe } from "../../server/src/describe/signatures/probe";
import { signatureOf } from "../../server/src/describe/signatures/signature";
import { ancestorsOf, descendantsOf } from "../../server/src/syntax/navigate";
import { nixString } from "../../server/src/text/nix-names";
import { labelOf } from "../../server/src/features/calls/label";
import { folderWith, nixFilesIn, requireCorpus, requireProgram, seeded } from "../support/environment";
import { askNix, libPaths } from "../support/oracle";
import { workspaceOn } from "../support/project";

/** These need a whole nixpkgs, and Nix cannot recover from that. */
const UNREADABLE = /^(?:release|version|versionSuffix|nixpkgsVersion)$/;

/** What Nix prints as the head of each member: a name, formals, `builtin`, or nothing for no function. */
function headsByNix(nixpkgs, paths) {
  const xml = askNix(
    nixpkgs,
    `let
      unwrap = f: if builtins.isFunction f then f else if f ? __functor then unwrap (f.__functor f) else null;
      head = path: (builtins.tryEval (unwrap (builtins.foldl' (set: name: set.\${name}) lib path))).value;
    in map head (builtins.fromJSON ${nixString(JSON.stringify(paths))})`,
    "--xml",
  );
  return [...xml.matchAll(/<function[^]*?<\/function>|<(?:unevaluated|null|bool)[^>]*>/g)].map(([item]) => {
    if (!item.startsWith("<function")) return item.startsWith("<unevaluated") ? "builtin" : undefined;
    const formals = [...item.matchAll(/<attr name="(.*?)"/g)].map((match) => match[1]);
    return /<varpat name="(.*?)"/.exec(item)?.[1] ?? `{ ${formals.sort().join(", ")} }`;
  });
}

function ourHead({ kind, lambda }) {
  if (kind === "native") return "builtin";
  return lambda.formals
    ? `{ ${lambda.formals.items
        .map(({ name }) => name.text)
        .sort()
        .join(", ")} }`
    : lambda.name.text;
}

/** Whole calls of functions that are known while the file is intact, with their parameters. */
function callsIn({ evaluator, file }, root) {
  return [...descendantsOf(file.root)].flatMap((node) => {
    if (node.kind !== "apply" || (node.parent.kind === "apply" && node.parent.callee === node)) return [];
    const { head, args } = spineOf(node);
    const binding = [...ancestorsOf(node)].find(({ kind }) => kind === "binding");
    const parameters =
      evaluator.ask(() => signatureOf(evaluator, valueAt(evaluator, head), root))?.parameters ?? [];
    const isKnown = binding && lastNameOf(head) && parameters.length >= args.length;
    const ends = [head, ...args.slice(0, -1)].map(({ end }) => end);
    return isKnown
      ? [
          {
            path: file.path,
            text: file.text,
            name: lastNameOf(head),
            parameters,
            ends,
            bindingEnd: binding.end,
          },
        ]
      : [];
  });
}

describe("signatures on real code", () => {
  it("knows the next parameter of lib's functions as Nix does", async function () {
    const nixpkgs = requireCorpus(this, "nixpkgs.lib");
    requireProgram(this, "nix-instantiate");
    const root = folderWith();
    const { evaluator } = (await workspaceOn(root, { nixpkgs })).workspace;
    const builtins = askNix(nixpkgs, "builtins.attrNames builtins");
    const calleeAt = (path) =>
      evaluator.ask(
        () => probe(evaluator, path.reduce(selectName, nixpkgsLib(evaluator, root)), 1).stages[0]?.callee,
      );
    // Nix cannot speak for a builtin that it is too old to have.
    const isTooNew = (callee) => callee?.kind === "native" && !builtins.includes(callee.name);
    const paths = libPaths(nixpkgs).filter(
      (path) => !UNREADABLE.test(path.at(-1)) && !isTooNew(calleeAt(path)),
    );
    const heads = headsByNix(nixpkgs, paths);
    assert.equal(heads.length, paths.length);
    const [wrong, unknown] = [[], []];
    for (const [index, path] of paths.entries()) {
      const ours = calleeAt(path) && ourHead(calleeAt(path));
      if (ours === undefined && heads[index] !== undefined) unknown.push(path.join("."));
      else if (ours !== heads[index]) wrong.push(`${path.join(".")}: ${ours}, not ${heads[index]}`);
    }
    const count = heads.filter(Boolean).length;
    console.log(`\n  ${count - unknown.length} of ${count} functions known; unknown: ${unknown.join(" ")}`);
    assert.deepEqual(wrong, []);
    assert.ok(count > 900 && unknown.length === 0);
  });

  it("finds the function and parameter in calls cut at each argument", async function () {
    this.timeout(600_000);
    const [root, nixpkgs] = [requireCorpus(this, "home-manager"), requireCorpus(this, "nixpkgs.lib")];
    const { workspace } = await workspaceOn(root, { nixpkgs });
    const all = nixFilesIn(join(root, "modules")).flatMap((path) => callsIn(workspace.subject(path), root));
    const random = seeded(4);
    const calls = Array.from({ length: 1500 }, () => all.splice(random.below(all.length), 1)[0]);
    const misses = [];
    let count = 0;
    for (const { path, text, name, parameters, ends, bindingEnd } of calls) {
      const { text: label, parts } = labelOf(name, parameters);
      for (const [index, end] of ends.entries()) {
        const expected = parts
          .filter(({ parameter }) => parameter === parameters[index])
          .map((part) => label.slice(part.start, part.end));
        for (const semicolon of [";", ""]) {
          workspace.setBuffer(path, `${text.slice(0, end)} ${semicolon}${text.slice(bindingEnd)}`);
          const help = signatureHelp(workspace.subject(path), end + 1, "typing");
          const active = help?.parameters[help.active];
          const shown = active && help.label.slice(active.start, active.end);
          count++;
          if (!help?.label.startsWith(`${name} `) || !expected.includes(shown)) {
            misses.push(
              `${path}:${text.slice(0, end).split("\n").length} ${name} #${index}${semicolon}: ${help?.label} → ${shown}`,
            );
          }
        }
      }
      workspace.setBuffer(path, undefined);
    }
    console.log(`\n  ${count - misses.length} of ${count} cuts of ${calls.length} calls right`);
    assert.ok(misses.length / count <= 0.004, misses.slice(0, 20).join("\n"));
  });
});
