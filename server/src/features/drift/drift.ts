import { alternativesOf } from "../../evaluator/values";
import { valueAt } from "../../evaluator/in-place";
import { lambdasOf } from "../../syntax/lambdas";
import type { SyntaxFile } from "../../syntax/tree";
import { encloses, spanOf } from "../../text/span";
import { type DocumentedBinding, documentedBindingsIn, type Fingerprint } from "./definitions";
import type { Finding } from "../inspection/finding";
import type { Subject } from "../subject";

/** What a file is compared with. */
export interface Past {
  /** Its own definitions then; none for a new file. */
  readonly fingerprints: readonly Fingerprint[];
  /** The definitions of a name that are no longer where they were, which tells a moved function from a new one. */
  departed(name: string): readonly Fingerprint[];
}

export interface Changes {
  /** Documented functions whose code changed while their doc did not. */
  readonly drift: Finding[];
  /** Whether a finding is in a definition that is new, or whose code or doc changed. */
  concern(finding: Finding): boolean;
}

export function changesSince(subject: Subject, past: Past): Changes {
  const definitions = documentedBindingsIn(subject.file);
  const byPath = new Map<string, Fingerprint[]>();
  for (const fingerprint of past.fingerprints)
    byPath.set(fingerprint.path, [...(byPath.get(fingerprint.path) ?? []), fingerprint]);
  const versionsOf = ({ fingerprint }: DocumentedBinding): readonly Fingerprint[] =>
    byPath.get(fingerprint.path) ?? past.departed(fingerprint.name);

  return {
    drift: definitions
      .filter((each) => each.fingerprint.isDocumented && hasDrifted(each.fingerprint, versionsOf(each)))
      .filter((each) => isFunction(subject, each))
      .flatMap(driftOf),
    concern(finding) {
      const { owner, code } = finding;
      const around = definitions.findLast((each) =>
        owner ? each.end === owner.end : encloses(each, finding),
      );
      if (!around || code === "syntax-error") return true;
      return !versionsOf(around).some(
        (old) => old.code === around.fingerprint.code && old.doc === around.fingerprint.doc,
      );
    },
  };
}

export function fingerprintsOf(file: SyntaxFile): Fingerprint[] {
  return documentedBindingsIn(file).map(({ fingerprint }) => fingerprint);
}

function hasDrifted({ code, doc }: Fingerprint, versions: readonly Fingerprint[]): boolean {
  return versions.some((old) => old.doc === doc) && !versions.some((old) => old.code === code);
}

function isFunction({ evaluator, file }: Subject, { binding, placed }: DocumentedBinding): boolean {
  const hasInputs = (placed?.doc.inputs.length ?? 0) > 0;
  // Without inputs, the comment that opens a file introduces its content.
  if (!binding) return hasInputs && lambdasOf(file.root).length > 0;
  if (hasInputs || placed?.doc.type?.parameters.length || lambdasOf(binding.value).length > 0) return true;
  const value = evaluator.ask(() => valueAt(evaluator, binding.value));
  return alternativesOf(value).every(({ kind }) => kind === "closure" || kind === "native");
}

function driftOf({ binding, placed, fingerprint, start, end }: DocumentedBinding): Finding[] {
  if (!placed) return [];
  const name = binding?.path.at(-1)?.text;
  const subject = !binding ? "this file's function" : name === undefined ? "this function" : `\`${name}\``;
  return [
    {
      ...spanOf(binding?.path.at(-1) ?? { start: placed.start, end: placed.start + "/**".length }),
      code: "doc-drift",
      message: `The code of ${subject} changed, but its doc did not.`,
      related: [{ ...spanOf(placed), message: "This doc may be out of date." }],
      owner: binding && { start, end, path: fingerprint.path },
      fixes: () => [],
    },
  ];
}
