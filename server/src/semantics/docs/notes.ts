import { dataDoc } from "../../doc/data";
import type { Doc } from "../../doc/model";
import { NOTES } from "../catalog/notes";
import { nixpkgsLib } from "../conventions/nixpkgs";
import { builderNoteOn } from "../conventions/package-builders";
import type { Evaluator } from "../evaluation/evaluator";
import { selectName } from "../evaluation/select";
import { likeliest, type Single } from "../evaluation/values";
import { aliasesOf } from "./trail-docs";

/** A description with fewer words, such as "Properties.", explains nothing. */
const FEWEST_WORDS = 2;

export function saysNextToNothing(doc: Doc | undefined): boolean {
  return !doc || doc.dialect === "plain" || doc.description.split(/\s+/, FEWEST_WORDS).length < FEWEST_WORDS;
}

/** Our own note on a value, if that value really is the member of lib that the note is about. */
export function noteOn(evaluator: Evaluator, value: Single, folder: string): Doc | undefined {
  if (value.kind === "unknown" && value.libPath) return noteDoc(evaluator, value.libPath.join("."));
  const onBuilder = builderNoteOn(value);
  if (onBuilder) return onBuilder;
  for (const name of aliasesOf(value)) {
    for (const path of NOTES.keys()) {
      if (path !== name.text && !path.endsWith(`.${name.text}`)) continue;
      const member = path.split(".").reduce(selectName, nixpkgsLib(evaluator, folder));
      if (aliasesOf(likeliest(member)).includes(name)) return noteDoc(evaluator, path);
    }
  }
  return undefined;
}

function noteDoc(evaluator: Evaluator, path: string): Doc | undefined {
  const note = NOTES.get(path);
  if (!note) return undefined;
  const { description, inputs, example } = note;
  const examples = [{ code: `${example.code}\n=> ${example.result}` }];
  return evaluator.remember(noteDoc, path, () =>
    dataDoc({ description, inputs: inputs && [...inputs], examples }),
  );
}
