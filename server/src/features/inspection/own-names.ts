import { lastNameOf, resultOf } from "../../syntax/lambdas";
import { commentAt } from "../../syntax/navigate";
import type { SyntaxFile } from "../../syntax/tree";
import type { Documented } from "./documented";

/** Whether `other` is a name for the documented value: its own, that of an alias, or that which it is an alias of. */
export function isNameOf({ name, code, placed }: Documented, other: string): boolean {
  const own = name?.text ?? "";
  if (own.replace(/^_+/, "") === other.replace(/^_+/, "")) return true;
  if (code && lastNameOf(resultOf(code)) === other) return true;
  return isInCode(placed.file, `${literally(other)}\\s*=\\s*(?:[\\w'-]+\\.)*${literally(own)}\\s*;`);
}

/** Whether a pattern occurs as a whole word outside the comments. */
export function isInCode(file: SyntaxFile, pattern: string): boolean {
  for (const { index } of file.text.matchAll(new RegExp(`(?<![\\w'-])${pattern}(?![\\w'-])`, "g"))) {
    if (!commentAt(file, index + 1)) return true;
  }
  return false;
}

export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1);
}
