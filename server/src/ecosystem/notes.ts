import { dataDoc } from "../doc/data";
import type { Doc } from "../doc/model";
import { NOTES } from "./catalog/notes";
import { nixpkgsLib, unfoundLibPathOf } from "./nixpkgs/root";
import { builderNoteOn } from "./packages/builders";
import type { EcosystemEvaluator } from "./host";
import { selectName } from "../evaluator/select";
import { likeliest, type Single } from "../evaluator/values";
import { aliasesOf } from "../describe/docs/trail-docs";

/** Our own note on a value, if that value really is the member of lib that the note is about. */
export function noteOn(evaluator: EcosystemEvaluator, value: Single, folder: string): Doc | undefined {
  const libPath = unfoundLibPathOf(value);
  if (libPath) return noteDoc(evaluator, libPath.join("."));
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

function noteDoc(evaluator: EcosystemEvaluator, path: string): Doc | undefined {
  const note = NOTES.get(path);
  if (!note) return undefined;
  const { description, inputs, example } = note;
  const examples = [{ code: `${example.code}\n=> ${example.result}` }];
  return evaluator.remember(noteDoc, path, () =>
    dataDoc({ description, inputs: inputs && [...inputs], examples }),
  );
}
