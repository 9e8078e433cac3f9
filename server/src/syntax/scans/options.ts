// What the tokens of a module say of its options: enough to tell which modules are worth evaluating for a search.
import { Sketch, type SketchedBinding } from "../sketch";
import { Token } from "../tokens";
import { wordsOfString } from "./strings";

export interface SketchedOption {
  readonly binding: SketchedBinding;
  /** Its `description`, or else the first string that is passed, as in `mkEnableOption "the kettle"`. */
  readonly text: string;
  /** The `a` of `mkPackageOption pkgs "a"` or of `default = pkgs.a;`. */
  readonly package: string | undefined;
  /** The names and paths that its type starts with: `attrsOf`, `submodule` and `./host.nix`, say. */
  readonly typeWords: readonly string[];
}

/** As in `lib.options.mkPackageOption pkgs [`, what matters lies within this many tokens. */
const REACH = 8;

/** The bindings whose value calls a function that `declares`. */
export function optionsSketchedIn(text: string, declares: (callee: string) => boolean): SketchedOption[] {
  const { tokens, bindings } = new Sketch(text);
  const find = (start: number | undefined, isWanted: (index: number) => boolean): number | undefined => {
    for (let index = start ?? 0; start !== undefined && index < start + REACH; index++) {
      if (isWanted(index)) return index;
      if (tokens.kind(index) === Token.OpenBrace || tokens.kind(index) === Token.Semicolon) break;
    }
    return undefined;
  };
  const stringFrom = (start: number | undefined): string | undefined => {
    const opener = find(start, (index) => tokens.kind(index) === Token.OpenString);
    return opener === undefined ? undefined : wordsOfString(tokens, opener);
  };
  const wordsFrom = (start = tokens.count): string[] => {
    const words: string[] = [];
    for (let index = start; ![Token.Equals, Token.End].includes(tokens.kind(index)); index++)
      if ([Token.Identifier, Token.Path].includes(tokens.kind(index))) words.push(tokens.source(index));
    return words;
  };
  const fields = new Map<SketchedBinding | undefined, Record<string, number | undefined>>();
  for (const { outer, path, valueStart } of bindings) {
    const name = path.at(-1);
    if (name === "description" || name === "default" || name === "type")
      fields.set(outer, { ...fields.get(outer), [name]: valueStart });
  }
  return bindings.flatMap((binding) => {
    const { valueStart } = binding;
    if (
      find(
        valueStart,
        (index) => tokens.kind(index) === Token.Identifier && declares(tokens.source(index)),
      ) === undefined
    )
      return [];
    const { description, default: fallback, type } = fields.get(binding) ?? {};
    const pkgs = find(fallback ?? valueStart, (index) => tokens.source(index) === "pkgs");
    const isSelected = pkgs !== undefined && tokens.kind(pkgs + 1) === Token.Dot;
    return {
      binding,
      text: stringFrom(description ?? valueStart) ?? "",
      package: isSelected ? tokens.source(pkgs + 2) : stringFrom(pkgs),
      typeWords: wordsFrom(type),
    };
  });
}
