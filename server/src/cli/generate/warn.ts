import type { Warning } from "../../features/reference-manual/model";
import { printError, shownPath, withoutControls } from "../terminal";

/** A message may quote names and paths from the user's files. */
export function tell(message: string): void {
  printError(withoutControls(message));
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

export function textOf({ place, subject, message }: Warning): string {
  const parts = [place && `${shownPath(place.path)}:${place.line}:`, subject && shownPath(subject), message];
  return withoutControls(parts.filter(Boolean).join(" "));
}
