import { attributeName } from "../../text/nix-names";
import { type ExportedPath, returnsMembers } from "./inspect";
import type { Namespace, Naming } from "./model";

const SECTION_PREFIX = "sec-functions-library-";
const OPTIONS_PREFIX = "sec-options-";

/** With nixdoc's defaults. */
export function libraryNaming({
  prefix = "lib",
  category,
  anchorPrefix = "function-library-",
}: Partial<Naming>): Naming {
  return { prefix, category: category ?? "", anchorPrefix };
}

/** The `a.b` of a section's anchor; undefined for any other anchor. */
export function sectionNameIn(anchor: string): string | undefined {
  const prefix = [SECTION_PREFIX, OPTIONS_PREFIX].find((each) => anchor.startsWith(each));
  return prefix && anchor.slice(prefix.length);
}

/** Spells names and anchors as nixdoc does, and hands out each anchor once. */
export class NameSpeller {
  private readonly taken = new Set<string>();

  constructor(private readonly naming: Naming) {}

  private title(path: readonly string[]): string {
    const { prefix, category } = this.naming;
    // After a dot, `or` is no keyword.
    return dotted([prefix, category, ...path.map((name) => (name === "or" ? name : attributeName(name)))]);
  }

  /** `lib.forUnit`, and for a member of what it returns `(lib.forUnit …).label`. */
  titleOf(each: ExportedPath): string {
    const { parent, path } = each;
    let outer = parent;
    while (outer && !returnsMembers(outer)) outer = outer.parent;
    return outer
      ? dotted([this.resultOf(outer), ...path.slice(outer.path.length).map(attributeName)])
      : this.title(path);
  }

  resultOf(callee: ExportedPath): string {
    return `(${this.titleOf(callee)} …)`;
  }

  entryAnchor(path: readonly string[], kind: "" | "example-" = ""): string {
    const { anchorPrefix, prefix, category } = this.naming;
    return this.unique(anchorPrefix + kind + dotted([prefix, category, ...path.map(spelt)]));
  }

  sectionAnchor(path: readonly string[]): string {
    return this.unique(SECTION_PREFIX + dotted([this.naming.category, ...path.map(spelt)]));
  }

  /** `path` is written already, as in `users.<name>.keys.*.file`. */
  fullName(path: string): string {
    return dotted([this.naming.prefix, this.naming.category, path]);
  }

  /** Where NixOS has `opt-a.b`, the same option of another output is `homeModules-opt-a.b`. */
  optionAnchor(path: string, output: string | undefined): string {
    const plain = this.naming.anchorPrefix + this.fullName(path).replace(/[*<> [\]:"]/g, "_");
    return this.unique(output !== undefined && this.taken.has(plain) ? `${spelt(output)}-${plain}` : plain);
  }

  optionsAnchor(path: readonly string[]): string {
    return this.unique(OPTIONS_PREFIX + dotted([this.naming.category, ...path.map(spelt)]));
  }

  /** Takes an anchor that an author wrote, unless it is in use. */
  claim(anchor: string): boolean {
    return !this.taken.has(anchor) && !!this.taken.add(anchor);
  }

  private unique(wanted: string): string {
    const base = encoded(wanted, /[^\w.:-]/gu);
    let anchor = base;
    for (let count = 2; !this.claim(anchor); count++) anchor = `${base}-${count}`;
    return anchor;
  }
}

function dotted(parts: readonly string[]): string {
  return parts.filter(Boolean).join(".");
}

function spelt(name: string): string {
  return encoded(name.replaceAll("'", "-prime"), /[^\w-]/gu) || "-empty";
}

function encoded(text: string, unfit: RegExp): string {
  return text.replace(unfit, (character) => `-u${character.codePointAt(0)?.toString(16)}-`);
}

/** Where the entry exports a set under the very name that the options put before it, as in `lib.lib.f`. */
export function repeatedName(
  namespaces: readonly Namespace[],
  naming: Partial<Naming>,
): { start: string; flag: string } | undefined {
  const { prefix, category } = libraryNaming(naming);
  const last = (category || prefix).split(".").at(-1);
  const found = namespaces.find(({ path, entries }) => path[0] === last && entries.length > 0);
  return (
    found && { start: dotted([prefix, category, last ?? ""]), flag: category ? "--category" : "--prefix" }
  );
}
