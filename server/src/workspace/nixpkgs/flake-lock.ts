import { join } from "node:path";
import * as v from "valibot";
import { FLAKE_REFERENCE, folderOfReference, urlOfReference } from "./flake-reference";
import { jsonReader } from "./json-file";
import { folderHoldingLib, isNixpkgsCheckout, isNixpkgsUrl } from "./recognise";
import type { Surroundings } from "./surroundings";

export interface LockedInput {
  /** Where it is on disk, with `dir`. Undefined until Nix has fetched it. */
  path: string | undefined;
  url: string;
  revision: string | undefined;
  isFlake: boolean;
  /** Also true for nixpkgs.lib, and for `?dir=lib`, where `path` is the `lib` folder itself. */
  isNixpkgs: boolean;
  /** Its own inputs, as this lock file pins them. An input can lead back to an earlier one. */
  inputs(): ReadonlyMap<string, LockedInput>;
}

const NODE = v.object({
  /** A node's key, or the path from the root of an input that this one follows. */
  inputs: v.optional(v.record(v.string(), v.union([v.string(), v.array(v.string())])), {}),
  locked: v.optional(FLAKE_REFERENCE),
  original: v.optional(FLAKE_REFERENCE),
  /** Version 5 keeps the hash here. */
  info: v.optional(v.object({ narHash: v.optional(v.string()) })),
  flake: v.optional(v.boolean(), true),
  parent: v.optional(v.array(v.string())),
});

const LOCK = v.pipe(
  v.object({ version: v.picklist([5, 6, 7]), root: v.string(), nodes: v.record(v.string(), NODE) }),
  v.check((lock) => Object.hasOwn(lock.nodes, lock.root), "the root node is missing"),
);

const readLock = jsonReader("lock file", LOCK);

/** Far more links than any real chain of `follows` or relative inputs has. It ends cycles. */
const MAX_LINKS = 200;

type LockNode = v.InferOutput<typeof NODE>;

interface Flake {
  folder: string;
  lock: v.InferOutput<typeof LOCK>;
  surroundings: Surroundings;
}

/** A flake's inputs by name. Undefined where its `flake.lock` is missing or broken. */
export function readFlakeInputs(
  flakeFolder: string,
  surroundings: Surroundings,
  lockName = "flake.lock",
): ReadonlyMap<string, LockedInput> | undefined {
  const lock = readLock(join(flakeFolder, lockName), surroundings);
  if (typeof lock === "string") return undefined;
  return inputsOf(lock.root, { folder: flakeFolder, lock, surroundings });
}

function inputsOf(key: string, flake: Flake): ReadonlyMap<string, LockedInput> {
  const inputs = new Map<string, LockedInput>();
  for (const [name, link] of Object.entries(nodeAt(key, flake)?.inputs ?? {})) {
    const target = follow(link, flake);
    const node = target === undefined ? undefined : nodeAt(target, flake);
    if (target !== undefined && node) inputs.set(name, describe(target, node, flake));
  }
  return inputs;
}

function describe(key: string, node: LockNode, flake: Flake): LockedInput {
  const { files } = flake.surroundings;
  const path = folderOf(key, flake, MAX_LINKS);
  const urls = [node.original, node.locked].flatMap((source) => (source ? [urlOfReference(source)] : []));
  // Nix makes a node's key from the input's name.
  const isCalledNixpkgs = /^nixpkgs(_\d+)?$/.test(key) || urls.some(isNixpkgsUrl);
  return {
    path,
    url: urls[0] ?? "path:.",
    revision: node.locked?.rev,
    isFlake: node.flake,
    isNixpkgs: isCalledNixpkgs
      ? path === undefined || folderHoldingLib(path, files) !== undefined
      : path !== undefined && isNixpkgsCheckout(path, files),
    inputs: () => inputsOf(key, flake),
  };
}

/** The key of the node that a link leads to. */
function follow(link: string | string[], flake: Flake): string | undefined {
  if (typeof link === "string") return link;
  let key = flake.lock.root;
  let names = link;
  for (let count = 0; count < MAX_LINKS && names.length < MAX_LINKS; count++) {
    const [name, ...rest] = names;
    if (name === undefined) return key;
    const next = own(nodeAt(key, flake)?.inputs ?? {}, name);
    if (next === undefined) return undefined;
    [key, names] = typeof next === "string" ? [next, rest] : [flake.lock.root, [...next, ...rest]];
  }
  return undefined;
}

function folderOf(key: string, flake: Flake, linksLeft: number): string | undefined {
  if (key === flake.lock.root) return flake.folder;
  const node = nodeAt(key, flake);
  if (!node?.locked || linksLeft === 0) return undefined;
  const { type, path, dir = "" } = node.locked;
  if (type !== "path" || path === undefined || path.startsWith("/")) {
    return folderOfReference({ ...node.locked, ...node.info }, flake.surroundings);
  }
  const parent = node.parent ? follow(node.parent, flake) : declarerOf(key, flake);
  const base = parent === undefined ? undefined : folderOf(parent, flake, linksLeft - 1);
  if (base === undefined) return undefined;
  const folder = join(base, path, dir);
  return flake.surroundings.files.kindOf(folder) === "directory" ? folder : undefined;
}

/** Before Nix 2.26, a relative input does not record the flake that it is relative to. */
function declarerOf(key: string, { lock }: Flake): string | undefined {
  return Object.entries(lock.nodes).find(([, node]) => Object.values(node.inputs).includes(key))?.[0];
}

function nodeAt(key: string, { lock }: Flake): LockNode | undefined {
  return own(lock.nodes, key);
}

function own<T>(record: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}
