export const KEYWORDS: ReadonlySet<string> = new Set([
  "assert",
  "else",
  "if",
  "in",
  "inherit",
  "let",
  "or",
  "rec",
  "then",
  "with",
]);

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_][\w'-]*$/.test(name) && !KEYWORDS.has(name);
}

/** A Nix string that holds exactly this text. */
export function nixString(text: string): string {
  const escapes: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
  return `"${text.replace(/["\\\n\r\t]|\$(?=\{)/g, (found) => escapes[found] ?? `\\${found}`)}"`;
}

/** A name as it must be written in an attribute path. */
export function attributeName(name: string): string {
  return isIdentifier(name) ? name : nixString(name);
}

/** The names of a path as a person types it, such as `users.users.<name>."a.b"`. Undefined for any other text. */
export function namesInPath(text: string): string[] | undefined {
  const names = text.match(/[\w'-]+|"[^"]+"|<[\w -]+>|\*/g) ?? [];
  return names.length > 0 && names.join(".") === text
    ? names.map((name) => name.replaceAll('"', ""))
    : undefined;
}
