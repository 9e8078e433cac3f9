import { gunzipSync } from "node:zlib";
import { Parser, type ReadEntry } from "tar";

export interface TarballLimits {
  unpackedBytes: number;
  entries: number;
}

const DAMAGED = "the download is not a complete .tar.gz archive";

/**
 * The regular files of an archive, by their path below its top folder. Nothing touches the disk,
 * and links and devices are left out, so no entry can lead a later write astray.
 */
export async function readTarball(packed: Buffer, limits: TarballLimits): Promise<Map<string, Buffer>> {
  const archive = decompress(packed, limits.unpackedBytes);
  const files = new Map<string, Buffer>();
  let count = 0;
  await new Promise<void>((resolve, reject) => {
    const onReadEntry = (entry: ReadEntry): void => {
      const parts = entry.path.split("/").filter((part) => part !== "" && part !== ".");
      if (++count > limits.entries) {
        reject(new Error(`the archive has more than ${limits.entries.toLocaleString("en")} entries`));
      } else if (entry.path.startsWith("/") || parts.some((part) => part === ".." || /[\\:]/.test(part))) {
        reject(new Error(`the archive holds the unsafe path ${JSON.stringify(entry.path)}`));
      } else if ((entry.type === "File" || entry.type === "OldFile") && parts.length > 1) {
        const chunks: Buffer[] = [];
        entry.on("end", () => files.set(parts.slice(1).join("/"), Buffer.concat(chunks)));
        entry.on("data", (chunk: Buffer) => chunks.push(chunk));
      }
      entry.resume();
    };
    const parser = new Parser({ strict: true, brotli: false, zstd: false, onReadEntry });
    parser.on("error", (cause: unknown) => reject(new Error(DAMAGED, { cause })));
    parser.on("end", resolve);
    parser.end(archive);
  });
  return files;
}

function decompress(packed: Buffer, maxOutputLength: number): Buffer {
  let archive: Buffer;
  try {
    // A server that declares gzip as the content encoding has `fetch` undo it.
    archive = isGzip(packed) ? gunzipSync(packed, { maxOutputLength }) : packed;
  } catch (cause) {
    const tooLarge = `the archive unpacks to more than ${maxOutputLength.toLocaleString("en")} bytes`;
    throw new Error(cause instanceof RangeError ? tooLarge : DAMAGED, { cause });
  }
  // The parser would undo a second layer of gzip itself, without a limit.
  if (isGzip(archive) || archive.toString("latin1", 257, 262) !== "ustar") throw new Error(DAMAGED);
  return archive;
}

function isGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}
