/** A file's text, and what it takes to write the same bytes again. */
export interface Decoded {
  /** Without a byte-order mark. */
  readonly text: string;
  readonly hasMark: boolean;
  /** In a file that is not all UTF-8, the bytes of each occurrence of each word beyond ASCII, as Latin-1. */
  readonly spellings?: ReadonlyMap<string, readonly string[]>;
}

/** Says why a file cannot be read, in words for its owner. */
export class UnreadableFile extends Error {}

const MARK = Buffer.from([0xef, 0xbb, 0xbf]);
const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const WORD = /[\w\x80-\uffff]+/g;
const BEYOND_ASCII = /[\x80-\uffff]/;
/** In bytes that were read as Latin-1, what has the form of a character of UTF-8. */
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** Nix takes any bytes. Each one that is no part of a character of UTF-8 is read as Latin-1. */
export function decode(bytes: Buffer): Decoded {
  if (isUtf16(bytes))
    throw new UnreadableFile("This file is saved as UTF-16, which Nix does not read. Save it as UTF-8.");
  const hasMark = bytes.subarray(0, MARK.length).equals(MARK);
  const body = hasMark ? bytes.subarray(MARK.length) : bytes;
  const whole = asUtf8(body);
  if (whole !== undefined) return { text: whole, hasMark };
  const spellings = new Map<string, string[]>();
  const text = body.toString("latin1").replace(WORD, (spelling) => {
    if (!BEYOND_ASCII.test(spelling)) return spelling;
    const word = spelling.replace(SEQUENCE, (found) => asUtf8(Buffer.from(found, "latin1")) ?? found);
    if (!spellings.get(word)?.push(spelling)) spellings.set(word, [spelling]);
    return word;
  });
  return { text, hasMark, spellings };
}

/** Whether `decode` would give the same as this, which is the bytes read as UTF-8 with U+FFFD for what is none. */
export function isPlainUtf8(text: string): boolean {
  return !text.includes("\uFFFD") && !text.startsWith("\uFEFF") && !text.slice(0, 2).includes("\0");
}

/** Fixes keep words and their order, so the text may have changed since `decode`. A new word is UTF-8. */
export function encode({ text, hasMark, spellings }: Decoded): Buffer {
  const seen = new Map<string, number>();
  const spell = (word: string): string => {
    const known = spellings?.get(word);
    if (!known) return BEYOND_ASCII.test(word) ? Buffer.from(word).toString("latin1") : word;
    const count = seen.get(word) ?? 0;
    seen.set(word, count + 1);
    return known[Math.min(count, known.length - 1)] ?? word;
  };
  const body = spellings ? Buffer.from(text.replace(WORD, spell), "latin1") : Buffer.from(text);
  return hasMark ? Buffer.concat([MARK, body]) : body;
}

function asUtf8(bytes: Buffer): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** With a byte-order mark, or else with the zero bytes that ASCII gets in it. */
function isUtf16(bytes: Buffer): boolean {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a === 0xfe && b === 0xff)) return true;
  return d !== undefined && (a === 0) !== (b === 0) && (a === 0) === (c === 0) && (b === 0) === (d === 0);
}
