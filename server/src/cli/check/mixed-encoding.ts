import { type Decoded, encode } from "../../text/encoding";

// A UTF-8 file with one stray byte is read as Latin-1. The last byte of its `à` then looks like a
// no-break space, which a fix would trim. While the file is worked on, that byte has a stand-in.
const STAND_IN = "\uF8A0";

export function shielded(source: Decoded): Decoded {
  if (source.encoding === "utf8") return source;
  return { ...source, text: source.text.replace(/(?<=[\xc2-\xf4][\x80-\xbf]{0,2})\xa0/g, STAND_IN) };
}

/** The bytes of a shielded text. Undefined where its encoding cannot hold it. */
export function bytesOf(source: Decoded): Buffer | undefined {
  if (source.encoding === "utf8") return encode(source);
  const text = source.text.replaceAll(STAND_IN, "\xa0");
  return /[^\0-\xff]/.test(text) ? undefined : encode({ ...source, text });
}
