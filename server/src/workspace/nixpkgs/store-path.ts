import { posix } from "node:path";
import type { Surroundings } from "./surroundings";

const NIX_BASE32 = "0123456789abcdfghijklmnpqrsvwxyz";
const SHA256_BYTES = 32;
const STORE_HASH_BYTES = 20;

/** Where Nix keeps a tree with this NAR hash, whether or not it is there. Undefined unless the hash is SHA-256. */
export function storePathOf(hash: string, name: string, env: Surroundings["env"]): string | undefined {
  const digest = parseSha256(hash);
  if (!digest || !/^[\w+.?=-]+$/.test(name)) return undefined;
  const store = posix.resolve("/", env.NIX_STORE_DIR || env.NIX_STORE || "/nix/store");
  // Loaded here because start-up cannot spare it, and many projects pin nothing.
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  const fingerprint = createHash("sha256").update(`source:sha256:${digest.toString("hex")}:${store}:${name}`);
  return `${store}/${toNixBase32(fold(fingerprint.digest()))}-${name}`;
}

/** Nix tells the encodings apart by their length. */
function parseSha256(hash: string): Buffer | undefined {
  const digits = hash.replace(/^sha256[-:]/, "");
  if (/^[\da-f]{64}$/i.test(digits)) return Buffer.from(digits, "hex");
  if (/^[A-Za-z\d+/]{43}=?$/.test(digits)) return Buffer.from(digits, "base64");
  // 52 digits hold 260 bits, so the first is at most 1.
  if (/^[01][\da-df-np-sv-z]{51}$/.test(digits)) return fromNixBase32(digits);
  return undefined;
}

function fold(digest: Buffer): Buffer {
  const folded = Buffer.alloc(STORE_HASH_BYTES);
  for (const [index, byte] of digest.entries()) {
    const place = index % STORE_HASH_BYTES;
    folded[place] = folded.readUInt8(place) ^ byte;
  }
  return folded;
}

/** Nix's base 32 writes the bytes as one little-endian number. */
function toNixBase32(bytes: Buffer): string {
  const number = BigInt(`0x${Buffer.from(bytes).reverse().toString("hex")}`);
  const digits = number.toString(32).padStart(Math.ceil((bytes.length * 8) / 5), "0");
  return digits.replace(/./g, (digit) => NIX_BASE32.charAt(parseInt(digit, 32)));
}

function fromNixBase32(digits: string): Buffer {
  let number = 0n;
  for (const digit of digits) number = number * 32n + BigInt(NIX_BASE32.indexOf(digit));
  return Buffer.from(number.toString(16).padStart(SHA256_BYTES * 2, "0"), "hex").reverse();
}
