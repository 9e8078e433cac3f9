import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { version } from "../../../../../package.json";
import type { StoredReadings } from "../readings";

/** Raise it when what is read of a module changes within one version. */
const FORMAT = 5;

/** Readings of one system on disk. The first line is a digest, so a damaged file, or another version's, counts as none. */
export class SystemCache<T> {
  private readonly path: string;

  constructor(cacheFolder: string, name: string) {
    this.path = join(cacheFolder, "options", `${digestOf(name)}.json`);
  }

  read(): StoredReadings<T> | undefined {
    try {
      const bytes = readFileSync(this.path);
      const body = bytes.subarray(bytes.indexOf("\n") + 1);
      const isSound = bytes.toString("latin1", 0, bytes.length - body.length) === headerOf(body);
      return isSound ? (JSON.parse(body.toString()) as StoredReadings<T>) : undefined;
    } catch {
      return undefined;
    }
  }

  write(stored: StoredReadings<T>): void {
    const body = JSON.stringify(stored);
    const writeFileAtomic = require("write-file-atomic") as typeof import("write-file-atomic");
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileAtomic.sync(this.path, headerOf(body) + body, { fsync: false });
    } catch {
      // Without a cache the modules are read again next time, which is only slower.
    }
  }
}

function headerOf(body: string | Buffer): string {
  return `${version} ${FORMAT} ${digestOf(body)}\n`;
}

function digestOf(data: string | Buffer): string {
  return createHash("sha256").update(data).digest("hex").slice(0, 32);
}
