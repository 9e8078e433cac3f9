import { basename, relative } from "node:path";
import { fileKindOf } from "../../server/src/ecosystem/file-kinds";
import { optionUnder } from "../../server/src/features/option-under";
import { isIdentifier } from "../../server/src/text/nix-names";
import { descendantsOf } from "../../server/src/syntax/navigate";
import { nixFilesIn, seeded } from "../support/environment";
import { marksOf } from "../uses/support";
import { realFlakes, withInputsFetched } from "./flakes-support";
import { assertShare, settingsIn, slip } from "./option-support";

const PLANTED_PER_KIND = 30;
const isBasicInput = (name) => ["nixpkgs", "home-manager"].includes(name);
const isUnknownName = ({ code }) => code === "unknown-name";

function relationOf(workspace, file, node) {
  const subject = workspace.subject(file);
  return subject.evaluator.ask(() => optionUnder(subject, { node })?.relation);
}

function settingsOf(workspace, flake) {
  return nixFilesIn(flake)
    .filter((file) => fileKindOf(workspace.subject(file).file) === "module")
    .flatMap((file) => settingsIn(workspace.subject(file).file).map((names) => ({ file, names })));
}

/** The `a` of `pkgs.a`, or of `with pkgs; [ a ]`. */
function membersUsed(workspace, flake, set) {
  const isSet = (node) => node?.kind === "variable" && node.name === set;
  return nixFilesIn(flake).flatMap((file) =>
    [...descendantsOf(workspace.subject(file).file.root)].flatMap((node) => {
      if (node.kind === "select" && isSet(node.subject) && node.path[0].text && !node.fallback)
        return { file, name: node.path[0] };
      const isListed = node.kind === "with" && isSet(node.scope) && node.body.kind === "list";
      const items = isListed ? node.body.items : [];
      return items.filter(({ kind }) => kind === "variable").map((name) => ({ file, name }));
    }),
  );
}

describe("people's flakes", function () {
  this.timeout(3_600_000);

  it("lead from a setting to its option, with the well-known inputs fetched", async function () {
    let count = 0;
    const misses = [];
    for (const flake of realFlakes(this)) {
      const { workspace } = await withInputsFetched(this, flake);
      for (const { file, names } of settingsOf(workspace, flake)) {
        count++;
        if (!["option", "inside"].includes(relationOf(workspace, file, names.at(-1))))
          misses.push(
            `${names.map(({ text }) => text).join(".")} in ${basename(flake)}/${relative(flake, file)}`,
          );
      }
    }
    assertShare("settings lead to an option", count, misses, 0.89);
  });

  it("get few marks, with only nixpkgs and home-manager fetched", async function () {
    let count = 0;
    const marks = [];
    for (const flake of realFlakes(this)) {
      const { workspace } = await withInputsFetched(this, flake, isBasicInput);
      count += new Set(settingsOf(workspace, flake).flatMap(({ names }) => names)).size;
      for (const set of ["pkgs", "lib"]) count += membersUsed(workspace, flake, set).length;
      for (const file of nixFilesIn(flake)) {
        for (const { code, message } of marksOf(workspace, file))
          if (code !== "deprecated-use")
            marks.push(`${basename(flake)}/${relative(flake, file)}: ${message}`);
      }
    }
    assertShare("names have no mark", count, marks, 0.9996);
  });

  it("have their slips marked, with only nixpkgs and home-manager fetched", async function () {
    const random = seeded(Number(process.env.SEED ?? 1));
    let count = 0;
    const misses = [];
    for (const flake of realFlakes(this)) {
      const { workspace } = await withInputsFetched(this, flake, isBasicInput);
      // A name of the user's choice, such as the `alice` of `users.users.alice`, cannot be misspelt.
      const options = settingsOf(workspace, flake).flatMap(({ file, names }) =>
        names
          .filter((name) => name.text && ["option", "group"].includes(relationOf(workspace, file, name)))
          .map((name) => ({ file, name })),
      );
      for (const uses of [
        options,
        membersUsed(workspace, flake, "pkgs"),
        membersUsed(workspace, flake, "lib"),
      ]) {
        for (let left = Math.min(PLANTED_PER_KIND, uses.length); left > 0; left--) {
          const { file, name } = random.pick(uses);
          const { text } = name.file;
          const word = text.slice(name.start, name.end);
          const typo = slip(word, random);
          if (typo === word || !isIdentifier(typo)) continue;
          count++;
          workspace.setBuffer(file, text.slice(0, name.start) + typo + text.slice(name.end));
          if (!marksOf(workspace, file).some((mark) => isUnknownName(mark) && mark.start === name.start))
            misses.push(`${typo} for ${word} in ${basename(flake)}/${relative(flake, file)}`);
          workspace.setBuffer(file, text);
        }
      }
    }
    assertShare("slips are marked", count, misses, 0.89);
  });
});
