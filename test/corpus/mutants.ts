import { docOfName } from "../../server/src/describe/docs/comments";
import { usesOf } from "../../server/src/syntax/declarations";
import { lambdasOf } from "../../server/src/syntax/lambdas";
import { descendantsOf } from "../../server/src/syntax/navigate";
import { insertAt, replace } from "../../server/src/text/edits";
import { sliceOf } from "../../server/src/text/span";

/** The functions of a file that have an Inputs section, with every term in it. */
export function functionsWithInputs(file) {
  return [...descendantsOf(file.root)].flatMap((binding) => {
    const doc = binding.kind === "binding" && docOfName(binding.path.at(-1))?.doc;
    const lambdas = doc ? lambdasOf(binding.value) : [];
    if (lambdas.length === 0 || doc.inputs.length === 0) return [];
    const entries = doc.inputs.flatMap((input) => [input, ...input.attributes]);
    return [{ binding, lambdas, entryOf: (name) => entries.find(({ term }) => term.text === name?.text) }];
  });
}

/** Every change of one argument that leaves the doc behind, as `{ kind, what, edits }`. */
export function mutantsOf({ binding, lambdas, entryOf }) {
  const { text } = binding.file;
  const mutants = [];
  const add = (kind, what, ...edits) => mutants.push({ kind, what, edits });
  const isDescribed = (lambda) => lambda && !lambda.formals && entryOf(lambda.name);
  const rename = (name) =>
    add("rename", name.text, ...[name, ...usesOf(name)].map((use) => replace(use, "mutant")));

  lambdas.forEach((lambda, index) => {
    const { name, formals } = lambda;
    // Right after the previous token, so that the new argument takes over no comment.
    const at = binding.file.tokenEndBefore(lambda.start);
    if (isDescribed(lambda)) {
      const head = { start: name.start, end: text.indexOf(":", name.end) + 1 };
      rename(name);
      add("add", `before ${name.text}`, insertAt(at, " mutant:"));
      if (index === lambdas.length - 1) add("add", `after ${name.text}`, insertAt(head.end, " mutant:"));
      add("drop", name.text, replace(head, ""));
      add("drop and bind", name.text, replace(head, `let ${name.text} = ${UNKNOWN}; in`));
      const next = lambdas[index + 1];
      if (isDescribed(next))
        add("swap", name.text, replace(name, next.name.text), replace(next.name, name.text));
    }
    const described = formals?.items.filter((formal) => entryOf(formal.name)) ?? [];
    if (described.length > 0) add("add", "a formal", insertAt(formals.start + 1, " mutant,"));
    for (const formal of described) {
      rename(formal.name);
      const comma = /^\s*,/.exec(text.slice(formal.end))?.[0] ?? "";
      add("drop", formal.name.text, replace({ start: formal.start, end: formal.end + comma.length }, ""));
      if (!formal.fallback || !entryOf(formal.name).fallback) continue;
      const old = sliceOf(text, formal.fallback);
      add("default", formal.name.text, replace(formal.fallback, OTHER_DEFAULTS[old] ?? '"mutant"'));
      add("default", `${formal.name.text} lost`, replace({ start: formal.name.end, end: formal.end }, ""));
    }
  });
  return mutants;
}

/** A value of which reading the code tells nothing. */
const UNKNOWN = 'builtins.fromJSON (builtins.getEnv "MUTANT")';
const OTHER_DEFAULTS = { true: "false", false: "true", "[ ]": "[ 1 ]", "{ }": "{ a = 1; }" };
