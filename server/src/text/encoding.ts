/** A file's text, and what it takes to write the same bytes again. */
export interface Decoded {
  /** Without a byte-order mark. */
  readonly text: string;
  readonly encoding: "utf8" | "latin1";
  readonly hasMark: boolean;
}

/** Says why a file cannot be read, in words for its owner. */
export class UnreadableFile extends Error {}

const MARK = Buffer.from([0xef, 0xbb, 0xbf]);
const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Nix takes any bytes. What is not UTF-8 is read as Latin-1, which loses none of them. */
export function decode(bytes: Buffer): Decoded {
  if (isUtf16(bytes))
    throw new UnreadableFile("This file is saved as UTF-16, which Nix does not read. Save it as UTF-8.");
  const hasMark = bytes.subarray(0, MARK.length).equals(MARK);
  const body = hasMark ? bytes.subarray(MARK.length) : bytes;
  try {
    return { text: strictUtf8.decode(body), encoding: "utf8", hasMark };
  } catch {
    return { text: body.toString("latin1"), encoding: "latin1", hasMark };
  }
}

export function encode({ text, encoding, hasMark }: Decoded): Buffer {
  const body = Buffer.from(text, encoding);
  return hasMark ? Buffer.concat([MARK, body]) : body;
}

/** With a byte-order mark, or else with the zero bytes that ASCII gets in it. */
function isUtf16(bytes: Buffer): boolean {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a === 0xfe && b === 0xff)) return true;
  return d !== undefined && (a === 0) !== (b === 0) && (a === 0) === (c === 0) && (b === 0) === (d === 0);
}
