import { createHash } from "node:crypto";
import { type Manual, type Namespace, type Target, targetsIn } from "../model";
import { sectionNameIn } from "../names";

export const HOME = "index.html";
const LONGEST_STEM = 100;
/** Windows keeps these names for devices, whatever follows a dot. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;

/** Which page each anchor is on. */
export class Addresses {
  /** Pages for the other and the earlier names of namespaces, with the anchor that each stands for. */
  readonly forwardingPages = new Map<string, string>();
  private readonly targets: Map<string, Target>;
  private readonly redirects: Map<string, string>;
  private readonly pages = new Map<Namespace, string>();
  private readonly taken = new Set([HOME]);

  constructor(manual: Manual) {
    this.targets = targetsIn(manual);
    this.redirects = new Map(manual.redirects.map(({ from, to }) => [from, to]));
    // Sorted, so that moving code around renames no page.
    for (const namespace of manual.namespaces.slice(1).sort((a, b) => (a.anchor < b.anchor ? 1 : -1)))
      this.pages.set(namespace, this.newPage(namespace.anchor));
    const others = manual.namespaces.flatMap(({ aliases }) => aliases.map(({ anchor }) => anchor));
    for (const anchor of [...others, ...this.redirects.keys()])
      if (sectionNameIn(anchor) !== undefined) this.forwardingPages.set(this.newPage(anchor), anchor);
  }

  pageOf(namespace: Namespace): string {
    return this.pages.get(namespace) ?? HOME;
  }

  urlOf(anchor: string): string | undefined {
    const present = this.redirects.get(anchor) ?? anchor;
    const target = this.targets.get(present);
    return target && `${this.pageOf(target.namespace)}#${present}`;
  }

  nameAt(anchor: string): string {
    return this.targets.get(this.redirects.get(anchor) ?? anchor)?.topic.name ?? anchor;
  }

  /** Every anchor that works, with its address. */
  all(): [string, string | undefined][] {
    return [...this.targets.keys(), ...this.redirects.keys()].map((anchor) => [anchor, this.urlOf(anchor)]);
  }

  /** A plain file name that no other page has, even where case is ignored. */
  private newPage(anchor: string): string {
    const name = sectionNameIn(anchor) ?? anchor;
    const stem = name.replace(/[^\w.-]|^[.-]|-(?=-)/g, "_").slice(0, LONGEST_STEM);
    const isFit =
      stem === name && stem !== "" && !DEVICE.test(stem) && !this.taken.has(`${stem}.html`.toLowerCase());
    const hash = createHash("sha256").update(anchor).digest("hex").slice(0, 8);
    const page = isFit ? `${stem}.html` : `${stem.replaceAll(".", "_")}_${hash}.html`;
    this.taken.add(page.toLowerCase());
    return page;
  }
}
