import type { Built, Redirect } from "./model";
import { nearestWords } from "../../text/nearest";

/** What earlier releases of a reference have published. */
export interface StoredAnchors {
  readonly anchors: readonly string[];
  readonly redirects: ReadonlyMap<string, string>;
}

export const NO_ANCHORS: StoredAnchors = { anchors: [], redirects: new Map() };

export interface AnchorCheck {
  /** Each leads straight to an anchor that is published. */
  readonly redirects: Redirect[];
  readonly problems: string[];
}

/** A changed prefix makes all anchors vanish, and guessing for each would take long. */
const MOST_GUESSES = 50;

/** Finds where each anchor that is no longer published leads. */
export function checkAnchors(
  stored: StoredAnchors,
  published: ReadonlySet<string>,
  { folded, links }: Pick<Built, "folded" | "links">,
): AnchorCheck {
  const redirects = new Map([...folded, ...stored.redirects]);
  const linked = links.map(({ anchor }) => anchor).filter((anchor) => folded.has(anchor));
  const check: AnchorCheck = { redirects: [], problems: [] };
  for (const from of [...new Set([...stored.anchors, ...stored.redirects.keys(), ...linked])].sort()) {
    if (published.has(from)) continue;
    const passed = new Set<string>();
    let to = from;
    while (!published.has(to) && !passed.has(to) && redirects.has(to)) {
      passed.add(to);
      to = redirects.get(to) ?? to;
    }
    if (published.has(to)) check.redirects.push({ from, to });
    else if (passed.has(to)) check.problems.push(`the redirects from ${from} form a loop.`);
    else {
      const what = to === from ? "is gone and has no redirect" : `is redirected to ${to}, which is not there`;
      const guess = check.problems.length < MOST_GUESSES ? successorOf(to, stored, published) : undefined;
      check.problems.push(`the anchor ${from} ${what}.${guess ? ` Is it now ${guess}?` : ""}`);
    }
  }
  return check;
}

/** A new anchor with the same last name, or with nearly the same spelling. */
function successorOf(
  anchor: string,
  stored: StoredAnchors,
  published: ReadonlySet<string>,
): string | undefined {
  const known = new Set(stored.anchors);
  const fresh = [...published].filter((each) => !known.has(each));
  const lastName = `.${anchor.split(".").at(-1)}`;
  return fresh.find((each) => each.endsWith(lastName)) ?? nearestWords(anchor, fresh, 1)[0];
}
