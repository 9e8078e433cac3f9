import { docOfName } from "../../describe/docs/comments";
import { ancestorsOf } from "../../syntax/navigate";
import type { Binding } from "../../syntax/tree";
import { byPosition } from "../../text/span";
import type { Subject } from "../subject";
import { ALL_RULES } from "./all-rules";
import { isInBrokenCode } from "../inspection/broken-code";
import type { Finding, RuleInfo } from "../inspection/finding";
import { Inspection } from "../inspection/inspection";
import type { Report } from "../inspection/rule";
import { FileTraits, isTooLargeToCheck } from "../inspection/traits";
import { syntaxError } from "../rules/syntax-error";

export const RULES: readonly RuleInfo[] = ALL_RULES.map(({ code, severity, summary, marksUses }) => ({
  code,
  severity,
  summary,
  marksUses,
}));

/** What the enabled rules find in a file, by position. It gives way at every `yield`. A rule that throws does not stop the others. */
export function* runRules(
  subject: Subject,
  isEnabled: (code: string) => boolean,
  onError: (error: unknown) => void,
): Generator<undefined, Finding[]> {
  const inspection = new Inspection(subject);
  const traits = new FileTraits(subject.file);
  const findings: Finding[] = [];
  const rules = isTooLargeToCheck(subject.file) ? [syntaxError] : ALL_RULES;
  for (const rule of rules.filter(({ code }) => isEnabled(code))) {
    try {
      for (const report of rule.needs(traits) ? rule.check(inspection) : []) {
        if (report && (rule === syntaxError || !isInBrokenCode(subject.file, report)))
          findings.push(findingOf(rule.code, report));
        yield;
      }
    } catch (error) {
      onError(error);
    }
    yield;
  }
  return findings.sort(byPosition);
}

export function findingOf(code: string, report: Report): Finding {
  const { span, message, binding, related = [], fixes, isDeprecation, isBreaking, absent } = report;
  return {
    start: span.start,
    end: span.end,
    code,
    message,
    isDeprecation,
    isBreaking,
    absent,
    related,
    owner: binding && ownerOf(binding),
    fixes: () => (fixes?.() ?? []).flatMap((fix) => (fix && fix.edits.length > 0 ? [fix] : [])),
  };
}

function ownerOf(binding: Binding): Finding["owner"] {
  const path = [binding, ...ancestorsOf(binding)]
    .toReversed()
    .flatMap((node) => (node.kind === "binding" ? node.path.map(({ text }) => text ?? "…") : []));
  const name = binding.path.at(-1);
  const placed = name && docOfName(name);
  const docStart = placed && placed.doc.dialect !== "data" ? placed.start : binding.start;
  return { start: Math.min(docStart, binding.start), end: binding.end, path: path.join(".") };
}

/** A rule's severity where no project file sets one, in words. */
export function defaultLevelOf({ severity, marksUses }: RuleInfo): string {
  return marksUses ? `${severity} in the editor, off in \`check\`` : severity;
}
