import { mkdir, readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { parseBuiltinDocs, type BuiltinDoc } from "./builtin-docs-dump";
import { findNixProgram } from "./program";

export type { BuiltinDoc };

export interface BuiltinDocsRequest {
  env: Record<string, string | undefined>;
  cacheFolder: string;
  /** For each run of Nix. */
  timeoutMilliseconds?: number;
}

/** The second is what Nix had before 2.17. */
const DUMP_COMMANDS = ["__dump-language", "__dump-builtins"];
const TIMEOUT_MILLISECONDS = 10_000;
const MAX_OUTPUT_BYTES = 8 * 1024 * 1024;

/** The installed Nix's own docs of its builtins. Undefined where there is no Nix or it gives none. Never rejects. */
export async function loadBuiltinDocs(
  request: BuiltinDocsRequest,
): Promise<ReadonlyMap<string, BuiltinDoc> | undefined> {
  const nix = findNixProgram("nix", request.env);
  if (nix === undefined) return undefined;
  // Lix prints more about itself on further lines.
  const version = (await run(nix, "--version", request))?.trim().split("\n")[0];
  if (!version) return undefined;

  // The dump is cached as Nix gave it, so a change in how we read it needs no new cache.
  const fileName = `${version.replace(/[^\w.]+/g, "-").slice(0, 100)}.json`;
  const cacheFile = join(request.cacheFolder, "builtins", fileName);
  const cached = parseBuiltinDocs(await readFile(cacheFile, "utf8").catch(() => ""), version);
  if (cached) return cached;

  for (const command of DUMP_COMMANDS) {
    const dump = (await run(nix, command, request)) ?? "";
    const docs = parseBuiltinDocs(dump, version);
    if (!docs) continue;
    // A cache that cannot be written only costs the next start some time.
    await save(cacheFile, dump).catch(() => undefined);
    return docs;
  }
  return undefined;
}

/** The program's output, or undefined on any failure. */
async function run(nix: string, argument: string, request: BuiltinDocsRequest): Promise<string | undefined> {
  const { execFile } = await import("node:child_process");
  const options = {
    env: request.env,
    // Away from the project, so that none of its files can matter.
    cwd: dirname(nix),
    timeout: request.timeoutMilliseconds ?? TIMEOUT_MILLISECONDS,
    killSignal: "SIGKILL",
    maxBuffer: MAX_OUTPUT_BYTES,
  } as const;
  return new Promise<string | undefined>((resolve) => {
    execFile(nix, [argument], options, (error, output) => resolve(error ? undefined : output)).stdin?.end();
  }).catch(() => undefined);
}

async function save(path: string, text: string): Promise<void> {
  const { default: writeFileAtomic } = await import("write-file-atomic");
  await mkdir(dirname(path), { recursive: true });
  await writeFileAtomic(path, text, { fsync: false });
}
