import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, Registry } from "vscode-textmate";
import { contributes } from "../../package.json";
import { ROOT } from "../support/environment";

export const BASE_SCOPE = contributes.grammars.find((grammar) => grammar.language === "nix").scopeName;

const onigLib = loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
  createOnigScanner: (patterns) => new OnigScanner(patterns),
  createOnigString: (text) => new OnigString(text),
}));

/** Loads the manifest's grammars as VS Code does, beside the given grammars of other extensions. */
export async function tokenizerFor(rootScope = BASE_SCOPE, others = []) {
  const ours = contributes.grammars.map(({ path }) => JSON.parse(readFileSync(join(ROOT, path), "utf8")));
  const registry = new Registry({
    onigLib,
    loadGrammar: async (scope) =>
      structuredClone([...ours, ...others].find((grammar) => grammar.scopeName === scope)),
    getInjections: (scope) =>
      contributes.grammars
        .filter(({ injectTo }) => injectTo?.some((target) => `${scope}.`.startsWith(`${target}.`)))
        .map(({ scopeName }) => scopeName),
  });
  const grammar = await registry.loadGrammar(rootScope);
  return (text) => tokenize(grammar, text);
}

function tokenize(grammar, text) {
  const tokens = [];
  let state = INITIAL;
  let offset = 0;
  for (const line of text.split("\n")) {
    const result = grammar.tokenizeLine(line, state);
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      const piece = line.slice(startIndex, endIndex);
      if (piece) tokens.push({ start: offset + startIndex, text: piece, scopes: scopes.slice(1) });
    }
    state = result.ruleStack;
    offset += line.length + 1;
  }
  return {
    tokens,
    endsInRoot: state.depth === 1,
    /** The scopes below the root at an offset. */
    scopesAt: (at) => tokens.findLast((token) => token.start <= at).scopes,
    /** The text of each token whose innermost scope starts with `scope`. */
    textsOf: (scope) =>
      tokens.filter((token) => token.scopes.at(-1)?.startsWith(scope)).map((token) => token.text.trim()),
  };
}
