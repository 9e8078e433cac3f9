const DATA_TYPE =
  /^(?:\[.*\]|\{.*\}|(?:bool(?:ean)?|int(?:eger)?|float|number|str(?:ing)?|path|null|derivation|drv|package|attrs|attrset|set)|(?:list|listOf|attrsOf|attrset) .+)$/i;

/** Whether the result of a type is plainly data. A variable or an alias may stand for a function. */
export function isNeverFunction(result: string): boolean {
  const bare = result.replace(/^\((.*)\)$/, "$1");
  if (bare.includes("__functor")) return false;
  if (/^[[{]/.test(bare) && DATA_TYPE.test(bare)) return true;
  return !bare.includes("->") && bare.split("|").every((part) => DATA_TYPE.test(part.trim()));
}
