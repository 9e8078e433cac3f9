import { isAbsolute } from "node:path";
import type { FileSystem } from "../../text/files";

/** Everything outside the process that finding nixpkgs may depend on. */
export interface Surroundings {
  files: FileSystem;
  env: Record<string, string | undefined>;
  home: string;
  /** Told of a broken lock, registry or pin file on every read. The file is then passed over. */
  report(path: string, message: string): void;
}

/** The folder that a variable names. A relative one is ignored: we do not run where Nix would. */
export function folderFromEnvironment(name: string, { env }: Surroundings): string | undefined {
  const value = env[name];
  return value && isAbsolute(value) ? value : undefined;
}
