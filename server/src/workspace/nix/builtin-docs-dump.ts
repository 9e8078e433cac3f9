import * as v from "valibot";
import { BUILTINS } from "../../evaluator/builtins";

export interface BuiltinDoc {
  parameters: readonly string[];
  markdown: string;
}

const ENTRIES = v.record(
  v.string(),
  v.object({
    doc: v.string(),
    args: v.optional(v.array(v.string()), []),
    "experimental-feature": v.nullish(v.string()),
  }),
);

/** Nix 2.17 to 2.23 and Lix keep functions and constants apart. Older and newer versions have one set. */
const DUMP = v.union([
  v.pipe(
    v.object({ builtins: ENTRIES, constants: ENTRIES }),
    v.transform(({ builtins, constants }) => ({ ...constants, ...builtins })),
  ),
  ENTRIES,
]);

/** Manuals by version start here. Pages have moved since the older ones. */
const FIRST_VERSIONED_MANUAL = 18;

/** Reads what Nix prints about its builtins. `version` is the first line of `nix --version`. */
export function parseBuiltinDocs(dump: string, version: string): ReadonlyMap<string, BuiltinDoc> | undefined {
  const parsed = v.safeParse(DUMP, parseJson(dump));
  if (!parsed.success) return undefined;
  const manual = manualOf(version);
  const docs = new Map<string, BuiltinDoc>();
  for (const [name, entry] of Object.entries(parsed.output)) {
    const feature = entry["experimental-feature"];
    const notice = feature ? `\n\nNeeds the experimental feature \`${feature}\`.` : "";
    docs.set(name, {
      // Nix lists `derivation` as a constant.
      parameters: entry.args.length > 0 ? entry.args : (BUILTINS.get(name)?.parameters ?? []),
      markdown: withRealLinks(dedent(entry.doc), manual) + notice,
    });
  }
  return docs.size > 0 ? docs : undefined;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function manualOf(version: string): string {
  if (/\bLix\b/.test(version)) return "https://docs.lix.systems/manual/lix/stable";
  // A vendor's own version may come first, in brackets. A development build has no manual of its own.
  const minor = Number(/\) 2\.(\d+)(\.\d+)?$/.exec(version.trim())?.[1]);
  return `https://nix.dev/manual/nix/${minor >= FIRST_VERSIONED_MANUAL ? `2.${minor}` : "latest"}`;
}

function dedent(text: string): string {
  const margin = (text.match(/^ *(?=\S)/gm) ?? []).reduce((least, { length }) => Math.min(least, length), 80);
  return text.replace(new RegExp(`^ {0,${margin}}`, "gm"), "").trim();
}

/** Links in the dump are written for the manual's source, as seen from its page of builtins. */
function withRealLinks(markdown: string, manual: string): string {
  const page = `${manual}/language/builtins.html`;
  return markdown.replace(/(?<=\]\(|^[ >]*\[[^\]\n]+\]: +)[@#.\w][^\s()]*/gm, (target) => {
    const isInManual = /^(@docroot@|#|[\w./-]+\.(md|html)(#|$))/.test(target);
    if (!isInManual) return target;
    return new URL(target.replace("@docroot@", manual).replace(/\.md(?=#|$)/, ".html"), page).href;
  });
}
