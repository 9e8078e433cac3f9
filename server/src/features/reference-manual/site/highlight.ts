import highlighter from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import haskell from "highlight.js/lib/languages/haskell";
import ini from "highlight.js/lib/languages/ini";
import json from "highlight.js/lib/languages/json";
import nix from "highlight.js/lib/languages/nix";
import { Html, markup } from "./html";

/** Some patterns of the grammars take quadratic time. */
const LONGEST_HIGHLIGHTED = 10_000;

for (const [name, grammar] of Object.entries({ bash, haskell, ini, json, nix }))
  highlighter.registerLanguage(name, grammar);

/** A block of code. The types in docs are written much as in Haskell. */
export function highlighted(code: string, language: string): Html {
  const isKnown = highlighter.getLanguage(language) && code.length <= LONGEST_HIGHLIGHTED;
  const content = isKnown
    ? new Html(highlighter.highlight(code, { language, ignoreIllegals: true }).value)
    : code;
  return markup`<pre><code>${content}</code></pre>\n`;
}
