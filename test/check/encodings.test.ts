import assert from "node:assert/strict";
import { decode, encode } from "../../server/src/text/encoding";
import { seeded } from "../support/environment";

const latin1 = (text) => Buffer.from(text, "latin1");

describe("a file that is not all UTF-8", () => {
  const bytes = Buffer.concat([latin1("# café\n"), Buffer.from('a = "café → voilà";')]);

  it("keeps its UTF-8 readable, and its Latin-1 too", () => {
    assert.equal(decode(bytes).text, '# café\na = "café → voilà";');
  });

  it("keeps the bytes of each word through a fix", () => {
    const source = decode(bytes);
    const fixed = encode({ ...source, text: source.text.replace("# café", "/** café … */") });
    assert.deepEqual(fixed, Buffer.concat([latin1("/** café"), Buffer.from(' … */\na = "café → voilà";')]));
  });

  it("is written back as it was, whatever its bytes", () => {
    const { pick } = seeded(1);
    const pool = [0x20, 0x61, 0x80, 0xa0, 0xa9, 0xbf, 0xc3, 0xe0, 0xe9, 0xed, 0xf0, 0xf4, 0x9f];
    for (let round = 0; round < 500; round++) {
      const random = Buffer.from(Array.from({ length: 16 }, () => pick(pool)));
      assert.deepEqual(encode(decode(random)), random);
    }
  });
});
