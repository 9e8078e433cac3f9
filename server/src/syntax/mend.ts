import { lex } from "./lexer";
import { MendedText } from "./mended-text";
import type { Tokens } from "./tokens";
import type { Comment, SyntaxProblem } from "./tree";

export interface Mending {
  readonly mended: MendedText;
  readonly tokens: Tokens;
  readonly comments: readonly Comment[];
  readonly problems: readonly SyntaxProblem[];
}

export function mend(text: string): Mending {
  const { tokens, comments } = lex(text, new Map());
  return { mended: new MendedText(text, []), tokens, comments, problems: [] };
}
