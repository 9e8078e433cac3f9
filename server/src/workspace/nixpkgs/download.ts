import { mkdir, mkdtemp, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { COPY_PREFIX, copyNamedBy, downloadPlaces } from "./downloaded";
import { NIXPKGS_FILES } from "./recognise";
import { readTarball } from "./tarball";

const LIB_URL = "https://github.com/nix-community/nixpkgs.lib/archive/master.tar.gz";

/** Each is many times what nixpkgs.lib needs. */
const DOWNLOAD_LIMITS = {
  milliseconds: 120_000,
  packedBytes: 16 * 1024 * 1024,
  unpackedBytes: 64 * 1024 * 1024,
  entries: 10_000,
};

/** No download runs this long, so an older copy that is not current was abandoned. */
const ABANDONED_AFTER_MILLISECONDS = 24 * 60 * 60 * 1000;

export interface DownloadRequest {
  /** By default `NIX_DOC_LSP_LIB_URL`, or else nixpkgs.lib on GitHub. */
  url?: string;
  cacheFolder: string;
  onProgress?(received: number, total?: number): void;
  signal?: AbortSignal;
  limits?: Partial<typeof DOWNLOAD_LIMITS>;
}

/**
 * Fetches nixpkgs.lib into the cache and returns the folder that holds `lib/default.nix`.
 * On failure the error's message is fit to show, and an earlier copy stays in use.
 */
export async function downloadLib(request: DownloadRequest): Promise<string> {
  const url = request.url ?? (process.env.NIX_DOC_LSP_LIB_URL || LIB_URL);
  const limits = { ...DOWNLOAD_LIMITS, ...request.limits };
  const deadline = AbortSignal.timeout(limits.milliseconds);
  const signal = request.signal ? AbortSignal.any([request.signal, deadline]) : deadline;
  try {
    const packed = await receive(url, limits.packedBytes, { ...request, signal });
    const files = await readTarball(packed, limits);
    const missing = NIXPKGS_FILES.find((name) => !files.has(name));
    if (missing) throw new Error(`the archive is not nixpkgs.lib, as it has no ${missing}`);
    return await install(files, request.cacheFolder, signal);
  } catch (error) {
    let reason = reasonFor(error);
    if (error === deadline.reason) reason = `it took more than ${limits.milliseconds / 1000} seconds`;
    if (request.signal?.aborted) reason = "it was cancelled";
    throw new Error(`Could not fetch ${url}: ${reason}.`, { cause: error });
  }
}

async function receive(url: string, maxBytes: number, request: DownloadRequest): Promise<Buffer> {
  if (!/^https?:\/\//i.test(url)) throw new Error("the URL must start with https:// or http://");
  const response = await fetch(url, { signal: request.signal, headers: { "accept-encoding": "identity" } });
  const total = Number(response.headers.get("content-length")) || undefined;
  const tooLarge = `the download is larger than ${maxBytes.toLocaleString("en")} bytes`;
  if (!response.ok || !response.body || (total ?? 0) > maxBytes) {
    await response.body?.cancel();
    const answer = `the server answered ${response.status} ${response.statusText}`.trim();
    throw new Error(response.ok && response.body ? tooLarge : answer);
  }
  const chunks: Uint8Array[] = [];
  let received = 0;
  for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
    received += chunk.length;
    if (received > maxBytes) throw new Error(tooLarge);
    chunks.push(chunk);
    request.onProgress?.(received, total);
  }
  return Buffer.concat(chunks);
}

async function install(
  files: Map<string, Buffer>,
  cacheFolder: string,
  signal: AbortSignal,
): Promise<string> {
  const { copies, pointer } = downloadPlaces(cacheFolder);
  await mkdir(copies, { recursive: true });
  const copy = await mkdtemp(join(copies, COPY_PREFIX));
  let previous: string | undefined;
  try {
    for (const [name, content] of files) {
      signal.throwIfAborted();
      await mkdir(dirname(join(copy, name)), { recursive: true });
      await writeFile(join(copy, name), content);
    }
    const nextPointer = join(copy, ".next-pointer");
    await writeFile(nextPointer, `${basename(copy)}\n`);
    previous = copyNamedBy(await readFile(pointer, "utf8").catch(() => undefined), copies);
    await rename(nextPointer, pointer);
  } catch (error) {
    await rm(copy, { recursive: true, force: true });
    throw error;
  }
  // The new copy is in use whether or not the old ones can be removed.
  await removeOldCopies(copies, previous).catch(() => undefined);
  return copy;
}

/** A recent copy other than `previous` may belong to a download that is still running. */
async function removeOldCopies(copies: string, previous: string | undefined): Promise<void> {
  for (const name of await readdir(copies)) {
    const copy = copyNamedBy(name, copies);
    if (copy === undefined) continue;
    const isAbandoned = Date.now() - (await stat(copy)).mtimeMs > ABANDONED_AFTER_MILLISECONDS;
    if (copy === previous || isAbandoned) await rm(copy, { recursive: true, force: true });
  }
}

/** `fetch` says only "fetch failed", and keeps what happened in the cause. */
function reasonFor(error: unknown): string {
  if (error instanceof AggregateError) return reasonFor(error.errors[0]);
  if (!(error instanceof Error)) return String(error);
  return error instanceof TypeError && error.cause ? reasonFor(error.cause) : error.message;
}
