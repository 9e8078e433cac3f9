import { join } from "node:path";
import * as v from "valibot";
import { storePathOf } from "./store-path";
import type { Surroundings } from "./surroundings";

const text = v.optional(v.string());

/** A source as lock files and registries write it. */
export const FLAKE_REFERENCE = v.object({
  type: v.string(),
  id: text,
  owner: text,
  repo: text,
  url: text,
  path: text,
  ref: text,
  rev: text,
  dir: text,
  name: text,
  narHash: text,
});

export type FlakeReference = v.InferOutput<typeof FLAKE_REFERENCE>;

/** The folder of a source, with `dir`: the pinned copy in the store, or else the local original. */
export function folderOfReference(reference: FlakeReference, surroundings: Surroundings): string | undefined {
  const { narHash, name = "source", dir = "" } = reference;
  const pinned = narHash === undefined ? undefined : storePathOf(narHash, name, surroundings.env);
  return [pinned, localPathOf(reference)]
    .flatMap((root) => (root === undefined ? [] : [join(root, dir)]))
    .find((folder) => surroundings.files.kindOf(folder) === "directory");
}

/** The reference as a person would write it, for messages. */
export function urlOfReference({ type, id, owner, repo, url, path, ref, dir }: FlakeReference): string {
  const query = dir ? `?dir=${dir}` : "";
  const branch = ref ? `/${ref}` : "";
  if (type === "indirect") return `flake:${id ?? ""}${branch}${query}`;
  if (owner !== undefined) return `${type}:${owner}/${repo ?? ""}${branch}${query}`;
  if (url === undefined) return `${type}:${path ?? ""}${query}`;
  const scheme = type === "git" && !url.startsWith("git:") ? "git+" : type === "hg" ? "hg+" : "";
  return scheme + url + (url.includes("?") ? query.replace("?", "&") : query);
}

function localPathOf({ type, path, url }: FlakeReference): string | undefined {
  const local = type === "path" ? path : url?.startsWith("file://") ? decode(url.slice(7)) : undefined;
  // On Windows, two leading slashes would name another machine.
  return local !== undefined && /^\/[^/\\]/.test(local) ? local : undefined;
}

function decode(escaped: string): string {
  try {
    return decodeURIComponent(escaped);
  } catch {
    // Older versions of Nix write a percent sign as it is.
    return escaped;
  }
}
