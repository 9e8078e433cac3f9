import { basename } from "node:path";
import { type FileKind, fileKindOf, mayExtendLib } from "../../ecosystem/file-kinds";
import { repair, type Repair } from "../../syntax/repair/repair";
import type { SourceParser } from "../../syntax/parser";
import { bindsOnlyData, skeletonOf } from "../../syntax/scans/skeleton";
import type { FileTraits } from "../inspection/rule";
import { ALL_RULES } from "./all-rules";
import { DIRECTIVE } from "./suppression";

/**
 * Most files of a large repository are valid modules, packages or data without any doc. Their
 * tokens show that no rule needs them, at a fraction of the cost of a syntax tree.
 */
export class Triage {
  private readonly kindsBySkeleton = new Map<string, FileKind>();

  /** With `countsFunctions`, a library is never passed over, whichever rules are on. */
  constructor(
    private readonly parser: SourceParser,
    private readonly countsFunctions = false,
  ) {}

  isSurelyClean(path: string, text: string, enabled: { has(code: string): boolean }): boolean {
    if (text.includes(DIRECTIVE)) return false;
    const traits = this.traitsOf(path, text);
    if (this.countsFunctions && traits.mayExportFunctions) return false;
    return !ALL_RULES.some((rule) => enabled.has(rule.code) && rule.needs(traits));
  }

  private traitsOf(path: string, text: string): FileTraits {
    const reading = repair(text);
    let mayExport: boolean | undefined;
    const judge = (): boolean => (mayExport ??= this.mayExportFunctions(path, reading));
    return {
      text,
      hasSyntaxError: reading.problems.length > 0,
      hasBlockComment: reading.comments.some(({ style }) => style !== "line"),
      get mayExportFunctions() {
        return judge();
      },
    };
  }

  private mayExportFunctions(path: string, { tokens, problems }: Repair): boolean {
    if (problems.length > 0 || basename(path) === "flake.nix") return true;
    if (bindsOnlyData(tokens)) return false;
    const kind = this.kindOf(skeletonOf(tokens));
    return kind === "plain" || (kind === "overlay" && mayExtendLib(path, tokens.text));
  }

  private kindOf(skeleton: string): FileKind {
    let kind = this.kindsBySkeleton.get(skeleton);
    if (!kind) {
      const file = this.parser.parse("/skeleton.nix", skeleton);
      kind = file.errors.length > 0 ? "plain" : fileKindOf(file);
      this.parser.release(file);
      this.kindsBySkeleton.set(skeleton, kind);
    }
    return kind;
  }
}
