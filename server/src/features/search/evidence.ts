// What speaks for a candidate beside its own words: how well known it is, and the module or package that goes with it.
import type { Usage } from "../usage";
import { type Candidate, fullNameOf, isLocated } from "./model";
import { type OptionGlimpse, optionNames } from "./options";

/** A few hundred functions must not drown among tens of thousands of options and packages. */
const KIND = { function: 6, builder: 3.7, option: 0.2, package: 0 };
/** Points for each tenfold of a name's uses. */
const USES = { function: 2, builder: 4.3, option: 5, package: 3.4 };
/** More uses say nothing more, and would bring `environment.systemPackages` up for every question. */
const MOST_USES = 300;
/** What a project declares itself counts as this much used. nixpkgs does not know it. */
const OWN_USES = 30;
/** For each tenfold of the uses of an option's module, for being its main switch, and for each name beyond the third. */
const OPTION = { module: 1, enable: 1.5, depth: -0.7 };
/**
 * Few files of nixpkgs use an application, but a known one has a module, packages named after it (`gimp-with-plugins`)
 * and a long file. The last two count by the tenfold.
 */
const PACKAGE = { module: 0.4, namesakes: 4.5, length: 5 };
/** A name with a dash is most often a variant or a plug-in, as `gnome-text-editor` is. */
const VARIANT = -1.8;
const USUAL_LENGTH = 1500;
/** So that a deprecated name comes after its successor. */
const DEPRECATED = -7;

export class Evidence {
  /** By full name: `pkgs.openssh` for `services.openssh.enable`, and the other way round. */
  private readonly partners = new Map<string, Candidate[]>();
  private readonly namesakes = new Map<string, number>();

  constructor(
    candidates: readonly (Candidate & Pick<OptionGlimpse, "package">)[],
    private readonly usage: Usage,
    private readonly isOwn: (path: string) => boolean,
  ) {
    const packages = new Map(
      candidates.filter(({ kind }) => kind === "package").map((each) => [each.name, each]),
    );
    for (const name of packages.keys()) {
      const stem = /^[a-z\d]+?(?=[-_A-Z\d])/.exec(name)?.[0];
      if (stem) this.namesakes.set(stem, (this.namesakes.get(stem) ?? 0) + 1);
    }
    const add = (one: Candidate, other: Candidate): void => {
      if (!this.partners.get(fullNameOf(one))?.push(other)) this.partners.set(fullNameOf(one), [other]);
    };
    for (const option of candidates) {
      const wrapped = option.package === undefined ? undefined : packages.get(option.package);
      if (!wrapped) continue;
      add(option, wrapped);
      // Many modules run on `pkgs.jdk`, and say nothing of it.
      const module = subjectOf(option).toLowerCase();
      if (module.includes(wrapped.name) || wrapped.name.includes(module)) add(wrapped, option);
    }
  }

  /** The words of its partners. */
  textOf(candidate: Candidate): string {
    const mayHaveAny = candidate.kind === "package" || candidate.name === "enable";
    const partners = mayHaveAny ? this.partners.get(fullNameOf(candidate)) : undefined;
    return partners?.map((each) => `${subjectOf(each)} ${each.summary}`).join(" ") ?? "";
  }

  pointsFor(candidate: Candidate): number {
    const { kind, name, isDeprecated, fileLength = 0 } = candidate;
    const path = optionNames(fullNameOf(candidate).split("."));
    const own = isLocated(candidate) && this.isOwn(candidate.path) ? OWN_USES : 0;
    const uses = (length: number): number =>
      Math.log10(1 + Math.min(MOST_USES, own + this.usage.count(path.slice(0, length))));
    const points = KIND[kind] + USES[kind] * uses(path.length) + (isDeprecated ? DEPRECATED : 0);
    if (kind === "option")
      return (
        points +
        OPTION.module * uses(2) +
        (name === "enable" ? OPTION.enable : 0) +
        OPTION.depth * (path.length - 3)
      );
    if (kind !== "package") return points;
    return (
      points +
      (this.partners.has(fullNameOf(candidate)) ? PACKAGE.module : 0) +
      (name.includes("-") ? VARIANT : 0) +
      PACKAGE.namesakes * Math.log10(1 + (this.namesakes.get(name) ?? 0)) +
      PACKAGE.length * Math.log10(1 + Math.max(fileLength, USUAL_LENGTH / 2) / USUAL_LENGTH)
    );
  }
}

/** The `openssh` of `services.openssh.enable` and of `pkgs.openssh`. */
function subjectOf({ kind, container, name }: Candidate): string {
  return kind === "option" ? container.slice(container.lastIndexOf(".") + 1) : name;
}
