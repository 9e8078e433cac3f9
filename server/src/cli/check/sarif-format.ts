import { createHash } from "node:crypto";
import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../../../package.json";
import { codeBlock } from "../../doc/markdown-text";
import { toPlainText } from "../../doc/render";
import type { Rule } from "../../features/inspection/rule";
import { ALL_RULES } from "../../features/findings/all-rules";
import { UNKNOWN_RULE } from "../../features/findings/suppression";
import { oneLine } from "../../syntax/excerpt";
import { textOrNothing } from "../../workspace/platform/read-file";
import { keyOf } from "./baseline";
import { lineHasher } from "./line-hashes";
import { type LineRange, type Problem, UNREADABLE_FILE } from "./problem";

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const BASE = "%SRCROOT%";
/** GitHub's limit. */
const LONGEST_DESCRIPTION = 1024;
const LEVELS = { error: "error", warning: "warning", info: "note", hint: "note", off: "warning" } as const;

const DESCRIBED: readonly Omit<Rule, "needs" | "check">[] = [
  ...ALL_RULES,
  {
    code: UNREADABLE_FILE,
    severity: "error",
    summary: "A file cannot be read.",
    explanation: "The file was not checked. The message says why, such as its size or its encoding.",
  },
  {
    code: UNKNOWN_RULE,
    severity: "info",
    summary: "A suppression comment names no rule.",
    explanation: "The comment silences nothing. Correct the rule's code, or delete the comment.",
  },
];

/** A SARIF 2.1.0 log of one run. */
export function sarifOf(problems: readonly Problem[]): object {
  // Problems come file by file.
  let last: { file: string; hashOf: (line: number) => string | undefined } | undefined;
  const lineHashOf = ({ file, line }: Problem): string | undefined => {
    if (last?.file !== file) last = { file, hashOf: lineHasher(textOrNothing(file) ?? "") };
    return last.hashOf(line);
  };
  const run = {
    tool: { driver: { name: "nix-doc-lsp", version, rules: DESCRIBED.map(ruleOf) } },
    originalUriBaseIds: { [BASE]: { uri: pathToFileURL(process.cwd() + sep).href } },
    columnKind: "utf16CodeUnits",
    results: problems.map((problem) => resultOf(problem, lineHashOf(problem))),
  };
  return { $schema: SCHEMA, version: "2.1.0", runs: [run] };
}

/** The help is given whole, as the reader of a report has no copy of our manual. */
function ruleOf({ code, severity, summary, explanation, example }: (typeof DESCRIBED)[number]): object {
  const shown = example
    ? ["Before:", codeBlock(example.before, "nix"), "After:", codeBlock(example.after, "nix")]
    : [];
  // A link into the manual would lead nowhere.
  const explained = explanation.replace(/\[([^\]]*)\]\((?!https?:)[^)]*\)/g, "$1");
  const markdown = [summary, explained, ...shown].join("\n\n");
  return {
    id: code,
    shortDescription: { text: summary },
    fullDescription: {
      text: oneLine(toPlainText(`${summary} ${explained.split("\n\n", 1)[0]}`), LONGEST_DESCRIPTION),
    },
    help: { text: toPlainText(markdown), markdown },
    defaultConfiguration: { enabled: severity !== "off", level: LEVELS[severity] },
  };
}

function resultOf(problem: Problem, lineHash: string | undefined): object {
  const { file, code, severity, message, related } = problem;
  return {
    ruleId: code,
    ruleIndex: DESCRIBED.findIndex((rule) => rule.code === code),
    level: LEVELS[severity],
    message: { text: message },
    locations: [locationOf(file, problem)],
    relatedLocations: related.map((other, id) => ({
      id,
      ...locationOf(file, other),
      message: { text: other.message },
    })),
    partialFingerprints: {
      primaryLocationLineHash: lineHash,
      "nixDoc/v1": createHash("sha256").update(keyOf(problem)).digest("hex"),
    },
  };
}

function locationOf(file: string, { line, column, endLine, endColumn }: LineRange): object {
  return {
    physicalLocation: {
      artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: BASE },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}
