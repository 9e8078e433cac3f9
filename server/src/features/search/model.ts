import type { Position } from "../../text/lines";

/** Something that can be searched for. It is plain data, so that all of nixpkgs fits in memory and in a cache. */
export interface Candidate {
  readonly kind: "function" | "builder" | "option" | "package";
  readonly name: string;
  /** Such as `lib.lists`, `pkgs` or `services.nginx`; empty at the top of a workspace's file. */
  readonly container: string;
  readonly summary: string;
  readonly description?: string;
  readonly type?: string;
  /** Another word for it: the file `lists` for `lib.unique`, and the program `rg` for ripgrep. */
  readonly topic?: string;
  /** Of the file that describes a package. */
  readonly fileLength?: number;
  readonly isDeprecated?: boolean;
  /** The system or the flake input whose option it is; none for the workspace's own. */
  readonly system?: string;
}

/** A candidate that has been evaluated. Any other is a glimpse, taken from tokens alone. */
export interface Located extends Candidate {
  readonly path: string;
  readonly start: Position;
  readonly end: Position;
}

export function fullNameOf({ container, name }: Pick<Candidate, "container" | "name">): string {
  return container === "" ? name : `${container}.${name}`;
}

export function isLocated(candidate: Candidate): candidate is Located {
  return "path" in candidate;
}
