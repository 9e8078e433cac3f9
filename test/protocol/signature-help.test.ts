import assert from "node:assert/strict";
import { useServers } from "../support/program";

const TYPED = { triggerKind: 2, triggerCharacter: " ", isRetrigger: false };
const MOVED = { triggerKind: 3, isRetrigger: true };

describe("signature help over the protocol", () => {
  const start = useServers();

  /** Whether there is help at each step. */
  const helpAlong = (...steps) => helpFor(undefined, steps);
  async function helpFor(name, steps) {
    const client = await start({}, { initialize: { clientInfo: name && { name } } });
    await client.open("a.nix", "");
    const shown = [];
    for (const [code, context] of steps) {
      const place = await client.change("a.nix", `let f = { a, b }: c: c; in ${code}`);
      shown.push((await client.request("textDocument/signatureHelp", { ...place, context })) !== null);
    }
    return shown;
  }

  it("stays through typing and Enter, and closes when the cursor leaves the binding or the line", async () => {
    const shown = await helpAlong(
      ["f { ‸ }", TYPED],
      ["f {\n  ‸\n}", MOVED],
      ["f {\n  a = 1‸\n}", MOVED],
      ["f { a = 1; b = ‸; }", TYPED],
      ["f { a = ‸1; b = ; }", MOVED],
      ["f x\n  ‸", TYPED],
      ["f ‸x\n  ", MOVED],
    );
    assert.deepEqual(shown, [true, true, true, true, false, true, false]);
  });

  it("takes a request with no context to be asked for, but from Helix to be typing", async () => {
    const script = "f { a = '' echo ‸ ''; }";
    const asked = { triggerKind: 1, isRetrigger: false };
    const steps = [[script], ["f { a = ‸ }"], [script, asked]];
    assert.deepEqual(await helpFor("helix", steps), [false, true, true]);
    assert.deepEqual(await helpFor("Neovim", steps), [true, true, true]);
  });

  it("keeps out of a script where a client may be asking by itself", async () => {
    const steps = [["f { a = ''\n  echo ‸\n''; }"], ['f { a = "echo ‸"; }'], ["f { a = [ ‸ ]; }"]];
    assert.deepEqual(await helpFor("Eglot", steps), [false, true, true]);
    assert.deepEqual(await helpFor("Neovim", steps), [true, true, true]);
  });
});
