// Which of a file's exports its project offers to others. Only those are owed a doc.
import { basename, dirname, join, relative, sep } from "node:path";
import type { PathLiteral, SyntaxFile } from "../../syntax/tree";
import { isWithin } from "../../text/paths";
import { fileKindOf, isPrivateFile } from "../file-kinds";
import type { EcosystemHost } from "../host";
import type { Export } from "./exports";
import { type Handover, handoversOf, mentionsOf, mentionsOfFolders } from "./imports";

/** A test of the names at the top of a file's set. */
type OfferedNames = (name: string) => boolean;

const ALL: OfferedNames = () => true;
const NONE: OfferedNames = () => false;

/**
 * Tests the exports of one file. An export is offered where it is reachable from an entry of the project, where its
 * set has doc comments, or where its file stands alone. Other files are read only if the file itself does not tell.
 */
export function offeredBy(host: EcosystemHost, file: SyntaxFile): (exported: Export) => boolean {
  const project = host.projectFolderOf(file.path) ?? dirname(file.path);
  let offer: OfferedNames | undefined;
  return ({ isPublic, path }) => isPublic || (offer ??= new Reach(host, project).of(file))(path[0] ?? "");
}

class Reach {
  private readonly offers = new Map<string, OfferedNames>();

  constructor(
    private readonly host: EcosystemHost,
    private readonly project: string,
  ) {}

  of(file: SyntaxFile): OfferedNames {
    const known = this.offers.get(file.path);
    if (known) return known;
    // Files may import one another in a circle.
    this.offers.set(file.path, NONE);
    const offer = this.judge(file);
    this.offers.set(file.path, offer);
    return offer;
  }

  private judge(file: SyntaxFile): OfferedNames {
    const { host, project } = this;
    if (file.path === join(project, "default.nix")) return ALL;
    const isUse = (mention: PathLiteral): boolean =>
      mention.file.path !== file.path && !isPrivateFile(mention.file.path, project);
    const imports = mentionsOf(host, file.path).filter(isUse);
    const library = libraryAround(file.path, project);
    const isKept = (by: PathLiteral): boolean =>
      keepsToItself(by.file.path, file.path, library ?? "", project);
    if (library && (imports.length === 0 || !imports.every(isKept))) return ALL;
    // What is imported by name may be loaded with its own folder too, but hardly with one further out.
    const top = imports.length > 0 ? dirname(dirname(file.path)) : project;
    // The project's own folder is mostly named as the `src` of a package.
    const folders = dirname(file.path) === project ? [] : mentionsOfFolders(host, file.path, top);
    const mentions = [...imports, ...folders.filter(isUse)];
    if (mentions.length === 0) return ALL;
    const members = new Set<string>();
    for (const mention of mentions)
      for (const handover of handoversOf(mention)) {
        if (!this.passesOn(mention.file, handover)) continue;
        if (handover.member === undefined) return ALL;
        members.add(handover.member);
      }
    return (name) => members.has(name);
  }

  private passesOn(importer: SyntaxFile, { isInLib, name }: Handover): boolean {
    if (isInLib) return true;
    if (!["plain", "overlay"].includes(fileKindOf(importer))) return false;
    const offer = this.of(importer);
    return name === undefined ? offer === ALL : offer(name);
  }
}

/** `lib/a.nix` may be just a part of the `lib/b.nix` that imports it, and `modules/x/lib` just serve the module beside it. */
function keepsToItself(importer: string, path: string, library: string, project: string): boolean {
  if (isWithin(library, importer)) return path !== join(library, "default.nix");
  return (
    dirname(library) !== project &&
    dirname(importer) === dirname(library) &&
    basename(importer) !== "flake.nix"
  );
}

/** The outermost `lib` folder or `lib.nix` on a path. */
function libraryAround(path: string, project: string): string | undefined {
  const names = relative(project, path).split(sep);
  const index = names.findIndex((name) => /^libs?$/.test(basename(name, ".nix")));
  return index < 0 ? undefined : join(project, ...names.slice(0, index + 1));
}
