import { join, resolve } from "node:path";
import * as v from "valibot";
import type { Attempt, NixpkgsCandidate } from "./candidate";
import { readFlakeInputs, type LockedInput } from "./flake-lock";
import { jsonReader } from "./json-file";
import { isNixpkgsUrl } from "./recognise";
import { storePathOf } from "./store-path";
import type { Surroundings } from "./surroundings";

const text = v.nullish(v.string());

const NPINS_PIN = v.object({
  hash: text,
  url: text,
  revision: text,
  repository: v.nullish(v.object({ url: text, owner: text, repo: text })),
});
const NIV_PIN = v.object({ type: text, sha256: text, url: text, path: text });

const readNpins = jsonReader("npins file", v.object({ pins: v.record(v.string(), NPINS_PIN) }));
// Other tools also write a `nix/sources.json`, so an entry of another shape is no error.
const readNiv = jsonReader("niv file", v.record(v.string(), v.fallback(NIV_PIN, {})));

/** The ways in which a project pins nixpkgs, in order of preference. */
const PIN_FILES = [
  { source: "flake", name: "flake.lock", read: flakePins },
  { source: "npins", name: "npins/sources.json", read: npinsPins },
  { source: "niv", name: "nix/sources.json", read: nivPins },
] as const;

interface Pin {
  name: string;
  path: string | undefined;
}

/** What the pin files of these folders offer, nearest folder first. */
export function* pinnedCandidates(
  folders: readonly string[],
  surroundings: Surroundings,
): Generator<NixpkgsCandidate | Attempt> {
  const unseen = new Set(PIN_FILES);
  for (const folder of folders) {
    for (const kind of PIN_FILES) {
      const { source } = kind;
      const file = join(folder, kind.name);
      if (surroundings.files.kindOf(file) !== "file") continue;
      unseen.delete(kind);
      const pins = kind.read(folder, file, surroundings);
      if (!pins) yield { source, outcome: `${file} cannot be read` };
      else if (pins.length === 0) yield { source, outcome: `${file} does not pin nixpkgs` };
      for (const { name, path } of plainNameFirst(pins ?? [])) {
        yield { source, origin: `${name} in ${file}`, path };
      }
    }
  }
  for (const { source, name } of unseen) yield { source, outcome: `no ${name} in this folder or above` };
}

function plainNameFirst(pins: readonly Pin[]): Pin[] {
  return pins.toSorted((a, b) => Number(b.name === "nixpkgs") - Number(a.name === "nixpkgs"));
}

/** The nixpkgs inputs nearest to the root: a flake without one gets its `lib` through another input. */
function flakePins(folder: string, _file: string, surroundings: Surroundings): Pin[] | undefined {
  const inputs = readFlakeInputs(folder, surroundings);
  if (!inputs) return undefined;
  const visited = new Set<string>();
  let level = [...inputs];
  while (level.length > 0) {
    const found = level.filter(([, input]) => input.isNixpkgs);
    if (found.length > 0) return found.map(([name, { path }]) => ({ name, path }));
    level = level.flatMap(([name, input]): [string, LockedInput][] => {
      const identity = JSON.stringify([input.url, input.revision, input.path]);
      if (visited.has(identity)) return [];
      visited.add(identity);
      return [...input.inputs()].map(([inner, value]) => [`${name}/${inner}`, value]);
    });
  }
  return [];
}

function npinsPins(folder: string, file: string, surroundings: Surroundings): Pin[] | undefined {
  const sources = readNpins(file, surroundings);
  if (typeof sources === "string") return undefined;
  return Object.entries(sources.pins).flatMap(([name, { hash, url, revision, repository }]) => {
    const remote = repository?.url ?? `/${repository?.owner ?? ""}/${repository?.repo ?? ""}.git`;
    if (name !== "nixpkgs" && !isNixpkgsUrl(url ?? remote)) return [];
    // npins names a Git clone after its repository and commit.
    const cloneName = `${remote.slice(remote.lastIndexOf("/") + 1)}-${revision?.slice(0, 7) ?? ""}`;
    const path =
      overrideOf("NPINS", name, folder, surroundings) ?? fetched(hash, ["source", cloneName], surroundings);
    return [{ name, path }];
  });
}

function nivPins(folder: string, file: string, surroundings: Surroundings): Pin[] | undefined {
  const sources = readNiv(file, surroundings);
  if (typeof sources === "string") return undefined;
  return Object.entries(sources).flatMap(([name, { type, sha256, url, path: local }]) => {
    if (name !== "nixpkgs" && !isNixpkgsUrl(url ?? "")) return [];
    // An older `sources.nix` leaves the name to `fetchTarball`.
    const storeNames = [`${name.replace(/[^\w+.?=-]+/g, "-")}-src`, "source"];
    const path =
      overrideOf("NIV", name, folder, surroundings) ??
      (type === "local" && local && /^\/[^/\\]/.test(local)
        ? local
        : fetched(sha256, storeNames, surroundings));
    return [{ name, path }];
  });
}

/** Both tools let a variable put a local folder in a pin's place. */
function overrideOf(tool: string, name: string, folder: string, { env }: Surroundings): string | undefined {
  const value = env[`${tool}_OVERRIDE_${name.replace(/[^A-Za-z\d]/g, "_")}`];
  return value ? resolve(folder, value) : undefined;
}

function fetched(
  hash: string | null | undefined,
  storeNames: readonly string[],
  { env, files }: Surroundings,
): string | undefined {
  if (!hash) return undefined;
  return storeNames
    .map((name) => storePathOf(hash, name, env))
    .find((path) => path !== undefined && files.kindOf(path) === "directory");
}
