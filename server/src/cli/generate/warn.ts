import { printError, withoutControls } from "../terminal";

/** A message may quote names and paths from the user's files. */
export function warn(message: string): void {
  printError(withoutControls(message));
}
