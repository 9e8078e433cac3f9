import { tokensIn } from "./lexer";
import { Token, type Tokens } from "./tokens";

/** A binding with the names of the bindings around it: the `c` of `a = f { b.c = 1; };` is `a.b.c`. */
export interface SketchedBinding {
  /** An undefined name is one that is computed. In a `let`, it starts after the variable's name. */
  readonly path: readonly (string | undefined)[];
  /** That variable. */
  readonly variable: string | undefined;
  /** The binding whose value it is part of. */
  readonly outer: SketchedBinding | undefined;
  /** Whether its value is just `{ … }`, so that the bindings after it tell all that it holds. */
  isSet: boolean;
  /** The first token of its value; none in an `inherit`. */
  readonly valueStart: number | undefined;
}

/** `./a.nix`, or a call such as `(lib.rename [ "a" "b" ] …)` with the strings of its first argument. */
export type SketchedItem =
  { readonly path: string } | { readonly callee: string; readonly strings: string[] };

/** A `{ … }` or a `let … in`. */
interface Block {
  readonly opener: number;
  readonly outer: SketchedBinding | undefined;
  current?: SketchedBinding;
}

/** A file's outline from its tokens alone, at a small part of the cost of its tree. */
export class Sketch {
  readonly bindings: SketchedBinding[] = [];
  /** Whether the file gives a `{ … }`, after any arguments, `let` and `with`. */
  isSet = false;
  readonly tokens: Tokens;
  private readonly blocks: Block[] = [];

  constructor(text: string) {
    const tokens = (this.tokens = tokensIn(text));
    for (let index = 0; index < tokens.count; index++) {
      const kind = tokens.kind(index);
      if (kind === Token.OpenBrace || kind === Token.OpenComputed || kind === Token.Let) this.open(index);
      else if (kind === Token.CloseBrace || kind === Token.In) this.close(index);
      if (kind === Token.OpenBrace || kind === Token.Let || kind === Token.Semicolon)
        this.readBinding(index + 1);
    }
  }

  /** Whether the code, comments and strings aside, has these names with dots between them. */
  mentions(names: readonly string[]): boolean {
    const { tokens } = this;
    if (!tokens.text.includes(names.join("."))) return false;
    const isAt = (index: number): boolean =>
      names.every((name, place) => tokens.source(index + 2 * place) === name);
    for (let index = 0; index < tokens.count; index++) if (isAt(index)) return true;
    return false;
  }

  /** Undefined unless a binding's value is just a list of such items. */
  itemsOf({ valueStart }: SketchedBinding): SketchedItem[] | undefined {
    const { tokens } = this;
    if (valueStart === undefined || tokens.kind(valueStart) !== Token.OpenBracket) return undefined;
    const items: SketchedItem[] = [];
    let index = valueStart + 1;
    while (tokens.kind(index) !== Token.CloseBracket) {
      const isCall = tokens.kind(index) === Token.OpenParen;
      const isPath = tokens.kind(index) === Token.Path;
      const item = isCall ? this.callAt(index + 1) : isPath ? { path: tokens.source(index) } : undefined;
      if (!item) return undefined;
      items.push(item);
      index = isCall ? this.after(index, Token.OpenParen, Token.CloseParen) : index + 1;
    }
    return tokens.kind(index + 1) === Token.Semicolon ? items : undefined;
  }

  private open(opener: number): void {
    const isLet = this.tokens.kind(opener) === Token.Let;
    this.blocks.push({ opener, outer: isLet ? undefined : this.blocks.at(-1)?.current });
  }

  private close(closer: number): void {
    const { tokens } = this;
    const block = this.blocks.pop();
    if (!block || tokens.kind(closer) !== Token.CloseBrace) return;
    const start = tokens.kind(block.opener - 1) === Token.Rec ? block.opener - 1 : block.opener;
    const before = tokens.kind(start - 1);
    if (block.outer && before === Token.Equals && tokens.kind(closer + 1) === Token.Semicolon)
      block.outer.isSet = true;
    if (closer === tokens.count - 1)
      this.isSet = start === 0 || before === Token.Colon || before === Token.In || before === Token.Semicolon;
  }

  private readBinding(start: number): void {
    const { tokens } = this;
    if (tokens.kind(start) === Token.Inherit) return this.readInherit(start + 1);
    const names: (string | undefined)[] = [];
    for (let index = start; ; index++) {
      const end = this.endOfName(index);
      if (end === undefined) return;
      names.push(this.nameAt(index));
      index = end;
      if (tokens.kind(index) === Token.Equals) return this.add(names, index + 1);
      if (tokens.kind(index) !== Token.Dot) return;
    }
  }

  private readInherit(start: number): void {
    const { tokens } = this;
    const hasSource = tokens.kind(start) === Token.OpenParen;
    let index = hasSource ? this.after(start, Token.OpenParen, Token.CloseParen) : start;
    for (; tokens.kind(index) === Token.Identifier; index++) this.add([tokens.source(index)]);
  }

  private add(names: readonly (string | undefined)[], valueStart?: number): void {
    const block = this.blocks.at(-1);
    if (!block) return;
    const isLet = this.tokens.kind(block.opener) === Token.Let;
    const path = isLet ? names.slice(1) : [...(block.outer?.path ?? []), ...names];
    const { outer } = block;
    block.current = { path, outer, variable: isLet ? names[0] : outer?.variable, isSet: false, valueStart };
    this.bindings.push(block.current);
  }

  private callAt(start: number): SketchedItem | undefined {
    const { tokens } = this;
    let index = start;
    while (tokens.kind(index + 1) === Token.Dot) index += 2;
    if (tokens.kind(index + 1) !== Token.OpenBracket) return undefined;
    const callee = tokens.source(index);
    const strings: string[] = [];
    for (index += 2; tokens.kind(index) !== Token.CloseBracket; index += 2) {
      const text = tokens.kind(index) === Token.OpenString ? this.nameAt(index) : undefined;
      if (text === undefined) return undefined;
      strings.push(text);
    }
    return { callee, strings };
  }

  private nameAt(index: number): string | undefined {
    const { tokens } = this;
    const kind = tokens.kind(index);
    if (kind === Token.Identifier || kind === Token.Or) return tokens.source(index);
    const isPlain = kind === Token.OpenString && tokens.kind(index + 1) === Token.CloseString;
    return isPlain ? tokens.text.slice(tokens.end(index), tokens.start(index + 1)) : undefined;
  }

  private endOfName(index: number): number | undefined {
    const kind = this.tokens.kind(index);
    if (kind === Token.Identifier || kind === Token.Or) return index + 1;
    if (kind === Token.OpenString) return this.after(index, kind, Token.CloseString);
    return kind === Token.OpenComputed ? this.after(index, kind, Token.CloseBrace) : undefined;
  }

  /** The token after the one that closes the one at `start`. */
  private after(start: number, opener: Token, closer: Token): number {
    let index = start + 1;
    for (let depth = 1; depth > 0 && index < this.tokens.count; index++) {
      const kind = this.tokens.kind(index);
      depth += kind === opener ? 1 : kind === closer ? -1 : 0;
    }
    return index;
  }
}
