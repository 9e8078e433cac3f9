import { createHash } from "node:crypto";
import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../../../package.json";
import type { RuleInfo } from "../../features/inspection/finding";
import { RULES } from "../../features/findings/run-rules";
import { UNKNOWN_RULE } from "../../features/findings/suppression";
import { isRule, rulesPage } from "../../workspace/findings";
import { keyOf } from "./baseline";
import { type Place, type Problem, UNREADABLE_FILE } from "./problem";

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const BASE = "%SRCROOT%";
const LEVELS = { error: "error", warning: "warning", info: "note", hint: "note", off: "warning" } as const;

const DESCRIBED: readonly RuleInfo[] = [
  ...RULES,
  { code: UNREADABLE_FILE, severity: "error", summary: "A file cannot be read." },
  { code: UNKNOWN_RULE, severity: "info", summary: "A suppression comment names no rule." },
];

/** A SARIF 2.1.0 log of one run. */
export function sarifOf(problems: readonly Problem[]): object {
  const rules = DESCRIBED.map(({ code, severity, summary }) => ({
    id: code,
    shortDescription: { text: summary },
    helpUri: isRule(code) ? `${pathToFileURL(rulesPage()).href}#${code}` : undefined,
    defaultConfiguration: { enabled: severity !== "off", level: LEVELS[severity] },
  }));
  const run = {
    tool: { driver: { name: "nix-doc-lsp", version, rules } },
    originalUriBaseIds: { [BASE]: { uri: pathToFileURL(process.cwd() + sep).href } },
    columnKind: "utf16CodeUnits",
    results: problems.map(resultOf),
  };
  return { $schema: SCHEMA, version: "2.1.0", runs: [run] };
}

function resultOf(problem: Problem): object {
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
    partialFingerprints: { "nixDoc/v1": createHash("sha256").update(keyOf(problem)).digest("hex") },
  };
}

function locationOf(file: string, { line, column, endLine, endColumn }: Place): object {
  return {
    physicalLocation: {
      artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: BASE },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}
