import { join, resolve } from "node:path";
import { foldersUpFrom } from "../../text/paths";
import { cacheFolder } from "../platform/cache-folder";
import type { Attempt, NixpkgsCandidate, NixpkgsSource } from "./candidate";
import { copyNamedBy, downloadPlaces } from "./downloaded";
import { channelFolders } from "./nix-folders";
import { pinnedCandidates } from "./pins";
import { folderHoldingLib, isNixpkgsCheckout } from "./recognise";
import { lookUpInRegistries } from "./registry";
import { searchPathMatches } from "./search-path";
import type { Surroundings } from "./surroundings";

export type { Attempt, NixpkgsSource, Surroundings };

export interface NixpkgsRequest {
  setting?: string;
  /** The folder of the file in question. */
  folder: string;
  workspaceFolder?: string;
}

export interface FoundNixpkgs {
  /** The folder that holds `lib/default.nix`. */
  path: string;
  source: NixpkgsSource;
  /** A phrase that names what led here, such as "nixpkgs in /project/flake.lock". */
  why: string;
}

/** The project's own nixpkgs, which Nix has not put into the store. */
export type UnfetchedPin = Pick<FoundNixpkgs, "source" | "why">;

export interface NixpkgsLocation {
  found?: FoundNixpkgs;
  unfetchedPin?: UnfetchedPin;
  /** Everything that was tried, in order. The hit, if any, is last. */
  attempts: Attempt[];
}

const PIN_SOURCES = new Set<NixpkgsSource>(["flake", "npins", "niv"]);

type Offers = Generator<NixpkgsCandidate | Attempt>;

/** Finds the nixpkgs that a folder's files mean, without running Nix. The first hit wins. */
export function locateNixpkgs(request: NixpkgsRequest, surroundings: Surroundings): NixpkgsLocation {
  const attempts: Attempt[] = [];
  let unfetchedPin: UnfetchedPin | undefined;
  for (const offer of offers(request, surroundings)) {
    if ("outcome" in offer) {
      attempts.push(offer);
      continue;
    }
    const { source, origin } = offer;
    const path = offer.path === undefined ? undefined : folderHoldingLib(offer.path, surroundings.files);
    if (path !== undefined) {
      attempts.push({ source, outcome: `${origin} is at ${path}` });
      return { found: { path, source, why: origin }, unfetchedPin, attempts };
    }
    if (offer.path === undefined && PIN_SOURCES.has(source)) unfetchedPin ??= { source, why: origin };
    const problem =
      offer.path === undefined
        ? "is not on this machine"
        : `names ${offer.path}, which has no lib/default.nix`;
    attempts.push({ source, outcome: `${origin} ${problem}` });
    if (source === "setting" && offer.path !== undefined) {
      surroundings.report(offer.path, `The nixpkgs setting is ignored: it ${problem}.`);
    }
  }
  return { unfetchedPin, attempts };
}

/** How far the nixpkgs that was found can be taken for the one that the project is evaluated with. */
export function standingOf({
  found,
  unfetchedPin,
}: NixpkgsLocation): "stated" | "pinned" | "installed" | undefined {
  if (found?.source === "setting" || found?.source === "checkout") return "stated";
  if (!found || unfetchedPin || found.source === "download") return undefined;
  return PIN_SOURCES.has(found.source) ? "pinned" : "installed";
}

/** Lazy, so that nothing after the hit is read or depended on. */
function* offers(request: NixpkgsRequest, surroundings: Surroundings): Offers {
  const folders = foldersUpFrom(request.folder);
  yield fromSetting(request, surroundings);
  yield fromCheckout(folders, surroundings);
  yield* pinnedCandidates(folders, surroundings);
  yield* orElse(fromSearchPath(surroundings), "nix-path", "the search path has no nixpkgs");
  yield* orElse(fromRegistries(surroundings), "registry", "no user or system registry has nixpkgs");
  yield* orElse(fromChannels(surroundings), "channel", "no channel is named nixpkgs or nixos");
  yield fromDownload(surroundings);
}

function* orElse(candidates: Iterable<NixpkgsCandidate>, source: NixpkgsSource, outcome: string): Offers {
  let isEmpty = true;
  for (const candidate of candidates) {
    isEmpty = false;
    yield candidate;
  }
  if (isEmpty) yield { source, outcome };
}

function fromSetting(request: NixpkgsRequest, { home }: Surroundings): NixpkgsCandidate | Attempt {
  const { setting, folder, workspaceFolder = folder } = request;
  if (!setting) return { source: "setting", outcome: "not set" };
  const expanded = /^~([/\\]|$)/.test(setting) ? join(home, setting.slice(1)) : setting;
  return { source: "setting", origin: "the nixpkgs setting", path: resolve(workspaceFolder, expanded) };
}

function fromCheckout(folders: readonly string[], { files }: Surroundings): NixpkgsCandidate | Attempt {
  const path = folders.find((folder) => isNixpkgsCheckout(folder, files));
  if (path === undefined) return { source: "checkout", outcome: "this folder is not inside nixpkgs" };
  return { source: "checkout", origin: "the checkout around this folder", path };
}

function* fromSearchPath(surroundings: Surroundings): Generator<NixpkgsCandidate> {
  for (const { entry, setBy, path } of searchPathMatches("nixpkgs", surroundings)) {
    yield { source: "nix-path", origin: `${entry} in ${setBy}`, path };
  }
}

function* fromRegistries(surroundings: Surroundings): Generator<NixpkgsCandidate> {
  for (const { file, url, path } of lookUpInRegistries("nixpkgs", surroundings)) {
    yield { source: "registry", origin: `nixpkgs (${url}) in ${file}`, path };
  }
}

function* fromChannels(surroundings: Surroundings): Generator<NixpkgsCandidate> {
  for (const folder of channelFolders(surroundings)) {
    // NixOS calls its channel `nixos`.
    for (const name of ["nixpkgs", "nixos"]) {
      const path = join(folder, name);
      if (surroundings.files.kindOf(path)) yield { source: "channel", origin: `the ${name} channel`, path };
    }
  }
}

function fromDownload({ env, home, files }: Surroundings): NixpkgsCandidate | Attempt {
  const { copies, pointer } = downloadPlaces(cacheFolder(env, home));
  const path = copyNamedBy(files.readText(pointer), copies);
  if (path === undefined) return { source: "download", outcome: "`nix-doc-lsp fetch-lib` has not been run" };
  return { source: "download", origin: "the copy from `nix-doc-lsp fetch-lib`", path };
}
