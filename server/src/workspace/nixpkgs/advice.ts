import type { Lack } from "../../features/hover/lacking";
import type { NixpkgsLocation, UnfetchedPin } from "./locate";

/** Why a part of nixpkgs has no docs, as Markdown. */
export function causeOfLack({ found, unfetchedPin }: NixpkgsLocation, part: Lack["part"]): string {
  const cause = found
    ? `The nixpkgs in use holds only lib, so ${part} have no docs.`
    : `No nixpkgs found, so ${part === "lib" ? "lib has" : `${part} have`} no docs.`;
  return unfetchedPin ? `${cause} ${pinAdvice(unfetchedPin)}` : cause;
}

/** What helps, for those who have the command line. `setting` is how they name a nixpkgs. */
export function remedyForLack(part: Lack["part"], setting: string): string {
  const naming = `Name a checkout of nixpkgs with \`${setting}\``;
  return part === "lib"
    ? `${naming}, or run \`nix-doc-lsp fetch-lib\` to download lib alone, with no options or packages.`
    : `${naming}.`;
}

export function noLibMessage(location: NixpkgsLocation): string {
  return `${causeOfLack(location, "lib")} ${remedyForLack("lib", "--nixpkgs")}`;
}

/** From Nix 2.35, evaluating a flake no longer copies its inputs into the store. */
export function pinAdvice({ source }: UnfetchedPin): string {
  const fetcher = source === "flake" ? "`nix flake archive`" : "building the project";
  return `The pinned nixpkgs is not in the Nix store: ${fetcher} puts it there.`;
}
