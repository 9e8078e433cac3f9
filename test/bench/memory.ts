import { readFileSync } from "node:fs";
import { join } from "node:path";
import { nixFilesIn } from "../support/environment";
import { median, megabytesOf } from "./measure";
import { ourServer } from "./servers";
import { typistIn } from "./typist";

/** Resident memory, which holds the wasm heap too. */
const residentIn = ({ child }) => megabytesOf(child.pid, "VmRSS");

export async function memory(setup) {
  const client = await ourServer(setup, setup.lib);
  const typist = await typistIn(
    client,
    "a.nix",
    "{ lib }:\n{\n  /** Sums. */\n  sum = lib.foldr (a: b: a + b) 0;\n  ‸\n}\n",
  );
  const place = typist.placeOf("lib.foldr");
  await client.request("textDocument/hover", place);
  const first = residentIn(client);

  /** Memory over the last fifth of the steps, against that over the second. */
  const trend = async (title, count, step) => {
    const samples = [];
    for (let index = 1; index <= count; index++) {
      await step(index);
      if (index % (count / 50) === 0) samples.push(residentIn(client));
    }
    return {
      title,
      unit: "MB",
      value: median(samples.slice(40)),
      base: median(samples.slice(10, 20)),
      mostRatio: 1.1,
    };
  };
  // V8 takes some 10,000 edits to grow its young heap to full size.
  const edits = await trend("memory by 30,000 edits / by 12,000", 30_000, async () => {
    await typist.type();
    await client.request("textDocument/hover", place);
    // Asking for a fix runs the rules without a pause.
    const range = { start: place.position, end: place.position };
    await client.request("textDocument/codeAction", { ...place, range, context: { diagnostics: [] } });
  });
  const paths = nixFilesIn(join(setup.homeManager, "modules"));
  const files = await trend("memory by 1,000 files opened and closed / by 400", 1000, async (index) => {
    const text = readFileSync(paths[(index * 7) % paths.length], "utf8");
    const opened = await client.open(`f${index}.nix`, text.replace(/\blib\.mk/, "$&‸"));
    await client.request("textDocument/hover", opened);
    await client.request("textDocument/diagnostic", opened);
    await client.notify("textDocument/didClose", opened);
  });
  client.stop();
  return [{ title: "memory after a lib hover", unit: "MB", value: first, most: 120 }, edits, files];
}
