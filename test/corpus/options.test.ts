import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { definition } from "../../server/src/features/definition";
import { lambdasOf, lastNameOf, resultOf, spineOf } from "../../server/src/syntax/lambdas";
import { nixString } from "../../server/src/text/nix-names";
import { folderWith, nixFilesIn, requireCorpus, requireProgram } from "../support/environment";
import { askNix } from "../support/oracle";
import { workspaceOn } from "../support/project";

/** Each name that a module's text sets, with its whole path. */
function namesSet(expr, path = []) {
  const body = resultOf(expr);
  if (body.kind === "list") return body.items.flatMap((item) => namesSet(item, path));
  const { head, args } = spineOf(body);
  if (args.length > 0 && /^mk(?:If|Merge|Force|Default)$/.test(lastNameOf(head)))
    return namesSet(args.at(-1), path);
  if (body.kind !== "set") return [];
  return body.bindings.flatMap((binding) => {
    if (binding.kind !== "binding" || binding.path.some(({ text }) => text === undefined)) return [];
    const whole = [...path, ...binding.path.map(({ text }) => text)];
    const own = binding.path.map((name, index) => ({ name, path: whole.slice(0, path.length + index + 1) }));
    return [...own, ...namesSet(binding.value, whole)];
  });
}

function isAt({ file, start, parent }, { places, files }, nixpkgs) {
  // Nix 2.8 places an inherited name at its `inherit`.
  const lines = [start, parent?.kind === "inherit" ? parent.start : start].map(
    (each) => file.lines.positionAt(each).line + 1,
  );
  // For a name that a function of lib has made, Nix knows only the module.
  return places.some((place) =>
    place.file.startsWith(nixpkgs) || !place.line
      ? files.includes(file.path)
      : place.file === file.path && lines.includes(place.line),
  );
}

describe("options set in home-manager's tests", () => {
  it("lead to the declaration that Nix finds", async function () {
    this.timeout(900_000);
    const [root, nixpkgs] = [requireCorpus(this, "home-manager"), requireCorpus(this, "nixpkgs.lib")];
    requireProgram(this, "nix-instantiate");
    const { workspace } = await workspaceOn(root, { nixpkgs });
    // The options of modular services need NixOS's own modules.
    const files = nixFilesIn(join(root, "tests/modules")).filter(
      (file) => !file.includes("services-modular"),
    );
    const uses = files.flatMap((file) => {
      const { root: expr } = workspace.subject(file).file;
      return namesSet(lambdasOf(expr).at(-1)?.body ?? expr).map(({ name, path }) => ({
        file,
        offset: name.start,
        path: path[0] === "config" ? path.slice(1) : path,
      }));
    });
    // home-manager borrows these from NixOS.
    const standIn = folderWith({
      "nixos/modules/misc/assertions.nix": "{ }",
      "nixos/modules/misc/meta.nix": "{ }",
    });
    const truths = askNix(
      nixpkgs,
      `import ${nixString(join(__dirname, "option-truth.nix"))} {
        inherit lib;
        root = /. + ${nixString(root)};
        standIn = /. + ${nixString(standIn)};
        paths = builtins.fromJSON ${nixString(JSON.stringify(uses.map(({ path }) => path)))};
      }`,
    );

    const options = uses
      .map((use, index) => ({ ...use, ...truths[index] }))
      .filter(({ isOption }) => isOption);
    const [missed, wrong] = [[], []];
    for (const option of options) {
      const ask = () => definition(workspace.subject(option.file), option.offset);
      const first = ask();
      const found = workspace.background.drain() ? ask() : first;
      const remark = `${option.path.join(".")} in ${relative(root, option.file)}`;
      if (!found || found.file.path === option.file) missed.push(remark);
      else if (!isAt(found, option, nixpkgs)) wrong.push(`${remark}: ${found.file.path}`);
    }
    const right = options.length - missed.length - wrong.length;
    console.log(`\n  ${right} of ${options.length} options right, ${wrong.length} wrong`);
    assert.ok(options.length > 5000 && right / options.length >= 0.9, missed.slice(0, 20).join("\n"));
    assert.ok(wrong.length / options.length < 0.01, wrong.slice(0, 20).join("\n"));
  });
});
