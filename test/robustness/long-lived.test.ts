import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, seeded } from "../support/environment";
import { positionOf, useServers } from "../support/program";
import { CURSOR, NIXPKGS } from "../support/project";
import { answersAt, errorsOf } from "../support/requests";
import { SAMPLES } from "./samples";

const PIECES = [
  "",
  "",
  " ",
  ";",
  "}",
  '"',
  "x: ",
  "/** New. */ ",
  "frame",
  "narrow",
  "\r\n",
  "😀",
  ".",
  "tools",
];
const WORDS = /frame|narrow|tools|sites|\bon\b|foldr|width/g;
/** They follow a longer pause, and the differential test compares them. */
const WITHOUT_MARKS = { deprecatedUses: false, unknownAttributes: false, unknownNames: false };

describe("a long-lived server", () => {
  const start = useServers();

  it("answers as a fresh one does, after edits in buffers and on disk", async function () {
    this.timeout(600_000);
    const random = seeded(9);
    const root = folderWith(SAMPLES);
    const names = Object.keys(SAMPLES);
    const [disk, buffers] = [{ ...SAMPLES }, {}];
    // With no program to run, no answer depends on when Nix's own docs arrive.
    const options = { env: { PATH: "" }, settings: { nixpkgs: NIXPKGS, features: WITHOUT_MARKS } };
    const veteran = await start(root, options);

    const edited = (name, text) => {
      if (random.below(3) === 0) return SAMPLES[name];
      const characters = Array.from(text);
      characters.splice(random.below(characters.length), random.below(4), random.pick(PIECES));
      return characters.join("");
    };
    const act = async (name) => {
      const [choice, uri] = [random.below(5), veteran.uriOf(name)];
      if (choice === 0) {
        writeFileSync(join(root, name), (disk[name] = edited(name, disk[name])));
        await veteran.notify("workspace/didChangeWatchedFiles", { changes: [{ uri, type: 2 }] });
      } else if (!(name in buffers)) await veteran.open(name, (buffers[name] = disk[name]));
      else if (choice > 1) await veteran.change(name, (buffers[name] = edited(name, buffers[name])));
      else if (delete buffers[name]) await veteran.notify("textDocument/didClose", { textDocument: { uri } });
    };
    const somePlace = () => {
      const name = random.pick(names);
      const text = buffers[name] ?? disk[name];
      const offset = random.pick([...text.matchAll(WORDS)]).index + 1;
      return {
        textDocument: { uri: veteran.uriOf(name) },
        position: positionOf(text.slice(0, offset) + CURSOR),
      };
    };
    /** Less the counters that only tell one answer from the next. */
    const answers = async (client, place) =>
      JSON.stringify(
        await answersAt(client, place),
        (key, value) => (/^(?:data|version|resultId)$/.test(key) ? undefined : value),
        1,
      );

    for (let round = 0; round < 8; round++) {
      for (let step = 0; step < 8; step++) {
        await act(random.pick(names));
        await answersAt(veteran, somePlace());
      }
      const fresh = await start(root, options);
      for (const [name, text] of Object.entries(buffers)) await fresh.open(name, text);
      for (const place of Array.from({ length: 8 }, somePlace))
        assert.equal(await answers(veteran, place), await answers(fresh, place));
      fresh.stop();
    }
    assert.deepEqual(errorsOf(veteran), []);
  });
});
