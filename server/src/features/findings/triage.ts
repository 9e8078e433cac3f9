import { basename } from "node:path";
import { fileKindOf, mayBeLibrary, mayExtendLib } from "../../ecosystem/file-kinds";
import type { SourceParser } from "../../syntax/parser";
import { bindsOnlyData, skeletonOf } from "../../syntax/scans/skeleton";
import type { SyntaxFile } from "../../syntax/tree";
import type { FileTraits } from "../inspection/rule";
import { ALL_RULES } from "./all-rules";
import { isTooLargeToCheck } from "./run-rules";
import { DIRECTIVE } from "./suppression";

/**
 * Most files of a large repository are valid modules, packages or data without any doc. Their
 * tokens and outer shape show that no rule needs them, at a fraction of the cost of the rules.
 */
export class Triage {
  private readonly packageSkeletons = new Map<string, boolean>();

  /** With `countsFunctions`, a library is never passed over, whichever rules are on. */
  constructor(
    private readonly parser: SourceParser,
    private readonly countsFunctions = false,
  ) {}

  isSurelyClean(path: string, text: string, enabled: { has(code: string): boolean }): boolean {
    if (text.includes(DIRECTIVE)) return false;
    const traits = this.traitsOf(this.parser.parse(path, text));
    if (this.countsFunctions && traits.mayExportFunctions) return false;
    return !ALL_RULES.some((rule) => enabled.has(rule.code) && rule.needs(traits));
  }

  private traitsOf(file: SyntaxFile): FileTraits {
    let mayExport: boolean | undefined;
    return new Traits(file, () => (mayExport ??= this.mayExportFunctions(file)));
  }

  private mayExportFunctions(file: SyntaxFile): boolean {
    const { path, text, tokens, errors } = file;
    if (errors.length > 0 || basename(path) === "flake.nix") return true;
    if (!mayBeLibrary(file) || bindsOnlyData(tokens)) return false;
    if (isTooLargeToCheck(file)) return true;
    if (this.isPackage(skeletonOf(tokens))) return false;
    const kind = fileKindOf(file);
    return kind === "plain" || (kind === "overlay" && mayExtendLib(path, text));
  }

  /** Thousands of packages share a skeleton. A module is told by its arguments and bindings, which a skeleton lacks. */
  private isPackage(skeleton: string): boolean {
    let isPackage = this.packageSkeletons.get(skeleton);
    if (isPackage === undefined) {
      isPackage = fileKindOf(this.parser.parse("/skeleton.nix", skeleton)) === "package";
      this.packageSkeletons.set(skeleton, isPackage);
    }
    return isPackage;
  }
}

/** A class, because V8 is slow to make an object literal with a getter. */
class Traits implements FileTraits {
  readonly text: string;
  readonly hasSyntaxError: boolean;
  readonly hasBlockComment: boolean;

  constructor(
    file: SyntaxFile,
    private readonly judge: () => boolean,
  ) {
    this.text = file.text;
    this.hasSyntaxError = file.errors.length > 0;
    this.hasBlockComment = file.comments.some(({ style }) => style !== "line");
  }

  get mayExportFunctions(): boolean {
    return this.judge();
  }
}
