import { basename } from "node:path";
import { fileKindOf, isGenerated, mayBeLibrary, mayExtendLib } from "../../ecosystem/file-kinds";
import { bindsOnlyData } from "../../syntax/scans/skeleton";
import { isInCode } from "../../syntax/scans/words";
import type { SyntaxFile } from "../../syntax/tree";
import { LIMITS } from "../../text/limits";

/** What the text and tokens of a file tell, at a fraction of the cost of its syntax tree. */
export class FileTraits {
  readonly text: string;
  readonly hasSyntaxError: boolean;
  /** A doc comment or a legacy block, but no `#` comment. */
  readonly hasBlockComment: boolean;
  private knownToExport: boolean | undefined;

  /** `isNoLibrary` may spare the parse of a valid file's outer shape. */
  constructor(
    readonly file: SyntaxFile,
    private readonly isNoLibrary: () => boolean = () => false,
  ) {
    this.text = file.text;
    this.hasSyntaxError = file.errors.length > 0;
    this.hasBlockComment = file.comments.some(({ style }) => style !== "line");
  }

  /** False for a module, a package, a generated file and plain data. */
  get mayExportFunctions(): boolean {
    return (this.knownToExport ??= this.judgeExports());
  }

  private judgeExports(): boolean {
    const { file } = this;
    if (this.hasSyntaxError || basename(file.path) === "flake.nix") return true;
    if (isGenerated(file)) return false;
    if (file.comments.some(({ style }) => style === "doc")) return true;
    if (!mayBeLibrary(file) || bindsOnlyData(file.tokens)) return false;
    if (isTooLargeToCheck(file)) return true;
    if (this.isNoLibrary()) return false;
    const kind = fileKindOf(file);
    if (kind === "module") return isInCode(file, "flake") && isInCode(file, "lib");
    return kind === "plain" || (kind === "overlay" && mayExtendLib(file.path, file.text));
  }
}

export function isTooLargeToCheck({ tokens, comments }: SyntaxFile): boolean {
  return tokens.count + comments.length > LIMITS.checkedTokens;
}
