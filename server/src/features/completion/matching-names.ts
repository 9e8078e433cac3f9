/** A shorter word is one slip away from too many names. */
const SHORTEST_WITH_SLIP = 4;

/** Smaller is closer: the very name, a name that starts so, the same in another case, and all others. */
function closenessOf(name: string, typed: string): number {
  if (name.startsWith(typed)) return name === typed ? 0 : 1;
  return name.toLowerCase().startsWith(typed.toLowerCase()) ? 2 : 3;
}

/** The closest names first, and among equals the most used, then the shortest. `synonyms` count as starting so. */
export function likeliestFirst(
  names: readonly string[],
  typed: string,
  usesOf: (name: string) => number,
  synonyms: readonly string[] = [],
): string[] {
  return Array.from(new Set([...names, ...synonyms]), (name) => ({
    name,
    closeness: closenessOf(synonyms.includes(name) ? typed + name : name, typed),
    uses: usesOf(name),
  }))
    .sort(
      (a, b) =>
        a.closeness - b.closeness ||
        b.uses - a.uses ||
        // A list that is browsed reads best by the alphabet.
        (typed === "" ? 0 : a.name.length - b.name.length) ||
        (a.name < b.name ? -1 : 1),
    )
    .map(({ name }) => name);
}

/** The names with a word that starts as typed: `chrome` finds `google-chrome`. Failing those, `firefx` finds `firefox`. */
export function matchingNames(names: readonly string[], typed: string): readonly string[] {
  if (typed === "") return names;
  const pattern = new RegExp(typed.replace(/\W/g, "\\$&"), "gi");
  const found = names.filter((name) => startsWord(name, pattern));
  if (found.length > 0 || typed.length < SHORTEST_WITH_SLIP) return found;
  return names.filter((name) => startsWithSlip(name.toLowerCase(), typed.toLowerCase()));
}

/**
 * Editors order by their own match of the typed text first, and some keep only what starts with it. A partial list is
 * asked for again at each key, so there each name can be made to match equally well, and our order stands.
 */
export function filterOf(name: string, typed: string): string | undefined {
  return name.startsWith(typed) ? undefined : typed + name;
}

/** A word starts after `-` or `_`, or at a capital. */
function startsWord(name: string, pattern: RegExp): boolean {
  pattern.lastIndex = 0;
  for (let found = pattern.exec(name); found; found = pattern.exec(name)) {
    const { index } = found;
    if (index === 0 || /[-_.].|[^A-Z][A-Z]/.test(name.slice(index - 1, index + 1))) return true;
  }
  return false;
}

/** One letter is wrong, left out or too many, or two are swapped. */
function startsWithSlip(name: string, typed: string): boolean {
  let at = 0;
  while (at < typed.length && name[at] === typed[at]) at++;
  const rest = typed.slice(at + 1);
  return (
    name.startsWith(rest, at + 1) ||
    name.startsWith(typed.slice(at), at + 1) ||
    name.startsWith(rest, at) ||
    name.startsWith(rest.charAt(0) + typed.charAt(at) + rest.slice(1), at)
  );
}
