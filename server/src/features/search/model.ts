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
  /** A word for what its file is about, such as `lists` for `lib.unique`. */
  readonly topic?: string;
  readonly isDeprecated?: boolean;
  /** The system whose option it is; none for the workspace's own. */
  readonly system?: string;
}

/** A candidate whose definition is known. */
export interface Entry extends Candidate {
  readonly path: string;
  readonly start: Position;
  readonly end: Position;
}

export function fullNameOf({ container, name }: Candidate): string {
  return container === "" ? name : `${container}.${name}`;
}

export function isEntry(candidate: Candidate): candidate is Entry {
  return "path" in candidate;
}
