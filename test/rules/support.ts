import assert from "node:assert/strict";
import { RULES, runRules } from "../../server/src/features/findings/run-rules";
import { applyEdits } from "../../server/src/text/edits";
import { subjectWithText } from "../../server/src/workspace/findings/findings";
import { finish } from "../../server/src/workspace/schedule";
import { project } from "../support/project";
import { show } from "../syntax/support";
import { harmTo } from "./harm";

/** The fixes of the rules on uses change code. */
const DOC_RULES = RULES.filter((rule) => !rule.marksUses);
export const WARNINGS = DOC_RULES.filter(({ severity }) => ["error", "warning"].includes(severity)).map(
  ({ code }) => code,
);
export const CODES = DOC_RULES.map(({ code }) => code);

/** The findings of some rules. A rule that throws fails the test. */
export function findings(subject, codes = WARNINGS) {
  return finish(
    runRules(
      subject,
      (code) => codes.includes(code),
      (error) => {
        throw error;
      },
    ),
  );
}

/** A file with one binding under a doc comment. */
export { documentedExample as documented } from "../../server/src/features/rules/page-example";

/** A doc whose Inputs describe these names. */
export function withInputs(...names) {
  return `Does it.\n\n# Inputs\n\n${names.map((name) => `\`${name}\`\n: About ${name}.`).join("\n\n")}`;
}

/** Asserts the findings in a file, each as `code@marked text`. */
export async function assertFinds(sources, expected, codes = WARNINGS) {
  const { subject, text } = await project(sources);
  const found = findings(subject, codes).map(({ code, start, end }) => `${code}@${text.slice(start, end)}`);
  assert.deepEqual(found, expected, `${JSON.stringify(found)} in\n${text}`);
}

export async function firstFinding(sources, code) {
  const [first] = findings((await project(sources)).subject, [code]);
  assert.ok(first, `No ${code} is found.`);
  return first;
}

/** The text after one fix of the first finding of a rule, which must be sound. */
export async function fixed(sources, code, index = 0) {
  const { workspace, subject } = await project(sources);
  const [finding] = findings(subject, [code]);
  const fix = finding?.fixes()[index];
  assert.ok(fix, `No fix for ${code} in\n${subject.file.text}`);
  assert.equal(faultOf(workspace, subject, finding, fix), undefined);
  return applyEdits(subject.file.text, fix.edits);
}

const DAMAGE = ["malformed-doc", "detached-doc", "duplicate-argument"];
const originals = new WeakMap();

/** Why a fix is unsound: it changes the code, leaves its finding, or breaks or harms the doc. */
export function faultOf(workspace, subject, finding, fix) {
  const { path, text, root, errors } = subject.file;
  const count = (all, test) => all.filter(test).length;
  const isTwin = ({ code, message }) => code === finding.code && message === finding.message;
  const isDamage = ({ code }) => DAMAGE.includes(code);
  const codes = [finding.code, ...DAMAGE];
  if (!originals.has(root)) originals.set(root, [show(root), findings(subject, CODES)]);
  const [code, before] = originals.get(root);
  const result = applyEdits(text, fix.edits);
  const harmIn = harmTo(subjectWithText(workspace, path, text), finding, fix);
  try {
    const next = subjectWithText(workspace, path, result);
    const after = findings(next, codes);
    const fault =
      (show(next.file.root) !== code && "changes the code") ||
      (next.file.errors.length > errors.length && "breaks the syntax") ||
      (count(after, isTwin) >= count(before, isTwin) && "leaves its finding") ||
      (count(after, isDamage) > count(before, isDamage) && "damages the doc") ||
      (!/(?<!\r)\n/.test(text) && /\r\n/.test(text) && /(?<!\r)\n/.test(result) && "mixes line ends") ||
      harmIn(next);
    const [start, end] = [fix.edits[0].start - 400, fix.edits[0].end + 400];
    return fault
      ? `"${fix.title}" ${fault} in ${path}:\n${result.slice(Math.max(0, start), end)}`
      : undefined;
  } finally {
    workspace.setBuffer(path, text);
  }
}
