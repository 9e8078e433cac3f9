import { basename } from "node:path";
import { DIRECTIVE } from "../../features/findings/suppression";
import { type FileKind, fileKindOf } from "../../ecosystem/file-kinds";
import { mend } from "../../syntax/mend";
import type { SourceParser } from "../../syntax/parser";
import type { Severities } from "../../workspace/project-file";
import { bindsOnlyData, skeletonOf } from "./skeleton";

/**
 * Most files of a large repository are valid modules, packages or data without any doc. Their
 * tokens show that no rule has anything to say, at a fraction of the cost of a syntax tree.
 */
export class Triage {
  private readonly rolesBySkeleton = new Map<string, FileKind>();

  constructor(private readonly parser: SourceParser) {}

  /** A new rule that needs neither a block comment nor an exported function must be named here. */
  isSurelyClean(path: string, text: string, severities: Severities): boolean {
    if (text.includes(DIRECTIVE) || basename(path) === "flake.nix") return false;
    if (severities.has("missing-option-description") && text.includes("mkOption")) return false;
    const { tokens, comments, problems } = mend(text);
    if (problems.length > 0 || comments.some(({ style }) => style !== "line")) return false;
    return bindsOnlyData(tokens) || this.fileKindOf(skeletonOf(tokens)) !== "plain";
  }

  private fileKindOf(skeleton: string): FileKind {
    let role = this.rolesBySkeleton.get(skeleton);
    if (!role) {
      const file = this.parser.parse("/skeleton.nix", skeleton);
      role = file.errors.length > 0 ? "plain" : fileKindOf(file);
      this.parser.release(file);
      this.rolesBySkeleton.set(skeleton, role);
    }
    return role;
  }
}
