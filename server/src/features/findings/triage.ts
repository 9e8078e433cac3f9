import { fileKindOf } from "../../ecosystem/file-kinds";
import type { SourceParser } from "../../syntax/parser";
import { skeletonOf } from "../../syntax/scans/skeleton";
import type { SyntaxFile } from "../../syntax/tree";
import { FileTraits } from "../inspection/traits";
import { ALL_RULES } from "./all-rules";
import { DIRECTIVE } from "./suppression";

export interface TriageOptions {
  /** For `--coverage`, which needs every library read, whichever rules are on. */
  readonly countsFunctions?: boolean | undefined;
  isPrivate?(path: string): boolean;
}

/**
 * Most files of a large repository are valid modules, packages or data without any doc. Their
 * tokens and outer shape show that no rule needs them, at a fraction of the cost of the rules.
 */
export class Triage {
  private readonly packageSkeletons = new Map<string, boolean>();

  constructor(
    private readonly parser: SourceParser,
    private readonly options: TriageOptions = {},
  ) {}

  isSurelyClean(file: SyntaxFile, enabled: { has(code: string): boolean }): boolean {
    if (file.text.includes(DIRECTIVE)) return false;
    const traits = new FileTraits(
      file,
      () => this.isPackage(file) || (this.options.isPrivate?.(file.path) ?? false),
    );
    if (this.options.countsFunctions && traits.mayExportFunctions) return false;
    return !ALL_RULES.some((rule) => enabled.has(rule.code) && rule.needs(traits));
  }

  /** Thousands of packages share a skeleton. A module is told by its arguments and bindings, which a skeleton lacks. */
  private isPackage({ tokens }: SyntaxFile): boolean {
    const skeleton = skeletonOf(tokens);
    let isPackage = this.packageSkeletons.get(skeleton);
    if (isPackage === undefined) {
      isPackage = fileKindOf(this.parser.parse("/skeleton.nix", skeleton)) === "package";
      this.packageSkeletons.set(skeleton, isPackage);
    }
    return isPackage;
  }
}
