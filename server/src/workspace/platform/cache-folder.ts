import { posix, win32 } from "node:path";

const NAME = "nix-doc-lsp";

/** Where downloads and derived data are kept. The folder may not exist yet. */
export function cacheFolder(
  env: Record<string, string | undefined>,
  home: string,
  platform: NodeJS.Platform = process.platform,
): string {
  const path = platform === "win32" ? win32 : posix;
  // A relative value would put the cache inside whichever project is open.
  const absolute = (value = ""): string | undefined => (path.isAbsolute(value) ? value : undefined);

  const chosen = absolute(env.XDG_CACHE_HOME);
  if (chosen) return path.join(chosen, NAME);
  if (platform === "darwin") return path.join(home, "Library", "Caches", NAME);
  if (platform !== "win32") return path.join(home, ".cache", NAME);
  return path.join(absolute(env.LOCALAPPDATA) ?? path.join(home, "AppData", "Local"), NAME, "Cache");
}
