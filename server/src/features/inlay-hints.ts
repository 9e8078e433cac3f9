import { valueAt } from "../evaluator/in-place";
import { lastNameOf, spineOf } from "../syntax/lambdas";
import { signatureOf } from "../describe/signatures/signature";
import { childrenOf } from "../syntax/navigate";
import type { Apply, Node } from "../syntax/tree";
import { meets, type Span } from "../text/span";
import { folderOf, type Subject } from "./subject";

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
}

/** Parameter names before the arguments of the calls in a part of the file. */
export function inlayHints(subject: Subject, range: Span): InlayHint[] {
  const hints: InlayHint[] = [];
  const pending: Node[] = [subject.file.root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!meets(node, range)) continue;
    const isWholeCall = !(node.parent?.kind === "apply" && node.parent.callee === node);
    if (node.kind === "apply" && isWholeCall) hints.push(...hintsFor(subject, node));
    for (const child of childrenOf(node)) pending.push(child);
  }
  const byOffset = new Map(hints.map((hint) => [hint.offset, hint]));
  return [...byOffset.values()].sort((a, b) => a.offset - b.offset);
}

function hintsFor(subject: Subject, call: Apply): InlayHint[] {
  const { evaluator } = subject;
  const { head, args } = spineOf(call);
  const parameters =
    evaluator.ask(() => signatureOf(evaluator, valueAt(evaluator, head), folderOf(subject)))?.parameters ??
    [];
  // With one argument there is nothing to tell apart.
  if (parameters.length < 2) return [];
  return args.flatMap((argument, index) => {
    const { name, attributes } = parameters[index] ?? {};
    const isTelling =
      name !== undefined && !attributes && !name.startsWith("_") && lastNameOf(argument) !== name;
    return isTelling ? [{ offset: argument.start, label: `${name}:` }] : [];
  });
}
