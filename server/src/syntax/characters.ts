import { Token } from "./tokens";

// prettier-ignore
export const enum Char {
  Newline = 10, Return = 13, Quote = 34, Hash = 35, Dollar = 36, Apostrophe = 39, Star = 42, Dot = 46,
  Slash = 47, Colon = 58, Less = 60, Backslash = 92, OpenBrace = 123, CloseBrace = 125, Tilde = 126,
}

// prettier-ignore
export const enum CharClass { Space = 1, Digit = 2, NameStart = 4, Name = 8, Path = 16, PathTail = 32 }

const CLASSES = new Uint8Array(128);
for (const [charClass, pattern] of [
  [CharClass.Space, /[ \t\r\n]/],
  [CharClass.Digit, /\d/],
  [CharClass.NameStart, /[a-zA-Z_]/],
  [CharClass.Name, /[\w'-]/],
  [CharClass.Path, /[\w.+-]/],
  [CharClass.PathTail, /[\w.+/-]/],
] as const) {
  CLASSES.forEach((known, code) => {
    if (pattern.test(String.fromCharCode(code))) CLASSES[code] = known | charClass;
  });
}

export function isIn(charClass: CharClass, code: number): boolean {
  return code < 128 && ((CLASSES[code] ?? 0) & charClass) !== 0;
}

/** Where the run of characters of one class that starts at `start` ends. */
export function runEnd(charClass: CharClass, text: string, start: number, limit: number): number {
  let end = start;
  while (end < limit && isIn(charClass, text.charCodeAt(end))) end++;
  return end;
}

/** The same as `runEnd`, over what `codesOf` gives. */
export function codeRunEnd(charClass: CharClass, codes: Uint16Array, start: number, limit: number): number {
  let end = start;
  while (end < limit && isIn(charClass, codes[end] ?? 0)) end++;
  return end;
}

/** Longer texts get an array of their own, which does not stay in memory. */
const shared = { text: "", codes: new Uint16Array(512 * 1024) };

/** A text's UTF-16 units, valid until the next call. An array is read twice as fast as the string of an edited buffer. */
export function codesOf(text: string): Uint16Array {
  const fits = text.length <= shared.codes.length;
  if (fits && text === shared.text) return shared.codes;
  const codes = fits ? shared.codes : new Uint16Array(text.length);
  const bytes = Buffer.from(codes.buffer, 0, text.length * 2);
  bytes.write(text, "utf16le");
  if (IS_BIG_ENDIAN) bytes.swap16();
  if (fits) shared.text = text;
  return codes;
}

const IS_BIG_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;

interface Replacement {
  readonly codes: readonly number[];
  readonly kind: Token;
  /** The next one with the same first character. */
  readonly next: Replacement | undefined;
}

// prettier-ignore
const KEYWORDS = byFirstCharacter([
  ["if", Token.If], ["then", Token.Then], ["else", Token.Else], ["assert", Token.Assert], ["with", Token.With],
  ["let", Token.Let], ["in", Token.In], ["rec", Token.Rec], ["inherit", Token.Inherit], ["or", Token.Or],
]);

// Longer spellings come before their prefixes.
// prettier-ignore
const SYMBOLS = byFirstCharacter([
  ["...", Token.Ellipsis], ["${", Token.OpenComputed], ["''", Token.OpenString], ['"', Token.OpenString],
  ["==", Token.Equality], ["!=", Token.Equality], ["<=", Token.Comparison], [">=", Token.Comparison],
  ["&&", Token.Logical], ["||", Token.Logical], ["->", Token.Logical], ["|>", Token.PipeInto],
  ["<|", Token.PipeFrom], ["//", Token.Arithmetic], ["++", Token.Arithmetic], ["+", Token.Arithmetic],
  ["*", Token.Arithmetic], ["/", Token.Arithmetic], ["-", Token.Minus], ["!", Token.Not],
  ["<", Token.Comparison], [">", Token.Comparison], ["(", Token.OpenParen], [")", Token.CloseParen],
  ["[", Token.OpenBracket], ["]", Token.CloseBracket], ["{", Token.OpenBrace], ["}", Token.CloseBrace],
  [";", Token.Semicolon], [",", Token.Comma], [":", Token.Colon], ["=", Token.Equals], [".", Token.Dot],
  ["@", Token.At], ["?", Token.Question],
]);

export function kindOfWord(codes: Uint16Array, start: number, end: number): Token {
  for (let keyword = KEYWORDS[codes[start] ?? 0]; keyword; keyword = keyword.next) {
    if (keyword.codes.length === end - start && standsAt(keyword, codes, start)) return keyword.kind;
  }
  return Token.Identifier;
}

export function symbolAt(codes: Uint16Array, start: number, textEnd: number): Replacement | undefined {
  let symbol = SYMBOLS[Math.min(codes[start] ?? 0, 127)];
  while (symbol && (start + symbol.codes.length > textEnd || !standsAt(symbol, codes, start)))
    symbol = symbol.next;
  return symbol;
}

/** The first character is known to match. */
function standsAt(spelling: Replacement, codes: Uint16Array, start: number): boolean {
  let index = 1;
  while (index < spelling.codes.length && spelling.codes[index] === codes[start + index]) index++;
  return index === spelling.codes.length;
}

function byFirstCharacter(spellings: readonly [string, Token][]): (Replacement | undefined)[] {
  const table = Array.from<Replacement | undefined>({ length: 128 });
  for (const [text, kind] of spellings.toReversed()) {
    const codes = Array.from(text, (char) => char.charCodeAt(0));
    table[text.charCodeAt(0)] = { codes, kind, next: table[text.charCodeAt(0)] };
  }
  return table;
}
