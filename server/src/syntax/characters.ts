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

type Spelling = readonly [text: string, kind: Token];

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

export function kindOfWord(text: string, start: number, end: number): Token {
  for (const keyword of KEYWORDS[text.charCodeAt(start)] ?? []) {
    if (keyword[0].length === end - start && text.startsWith(keyword[0], start)) return keyword[1];
  }
  return Token.Identifier;
}

export function symbolAt(text: string, start: number): Spelling | undefined {
  for (const symbol of SYMBOLS[text.charCodeAt(start)] ?? []) {
    if (symbol[0].length === 1 || text.startsWith(symbol[0], start)) return symbol;
  }
  return undefined;
}

function byFirstCharacter(spellings: readonly Spelling[]): (readonly Spelling[])[] {
  return Array.from({ length: 128 }, (_, code) => spellings.filter(([text]) => text.charCodeAt(0) === code));
}
