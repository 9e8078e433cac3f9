import type { Rule } from "../inspection/rule";

export const docDrift: Rule = {
  code: "doc-drift",
  severity: "info",
  summary: "A function's code changed since a revision, and its doc did not.",
  explanation: `Only \`check --since REVISION\` reports this, because it compares two versions of a file. The doc may
well still be right: the finding asks a reviewer to read it beside the new code.`,
  needs: (file) => file.hasBlockComment,
  check: () => [],
};
