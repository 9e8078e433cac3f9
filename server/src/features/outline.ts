import { docCommentsOf } from "../describe/docs/comments";
import type { Parameter } from "../describe/signatures/model";
import { signatureOf } from "../describe/signatures/signature";
import { valueOfName } from "../evaluator/in-place";
import { oneLine } from "../syntax/excerpt";
import { lambdasOf, resultOf } from "../syntax/lambdas";
import { childrenOf } from "../syntax/navigate";
import type { Binding, Expr, Lambda, Name, Node } from "../syntax/tree";
import { STEPS_FOR } from "../text/limits";
import { sliceOf, type Span, spanOf } from "../text/span";
import { headlineOf } from "./calls/label";
import { folderOf, type Subject } from "./subject";

/** A name that a file defines. Its span is the whole binding. */
export interface OutlineEntry extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  readonly kind: "function" | "set" | "list" | "local" | "attribute";
  /** What follows a function's name in a call, such as `op nul list`. */
  readonly parameters?: string;
  readonly children: readonly OutlineEntry[];
}

const WIDEST_TEXT = 80;

export function outline(subject: Subject): OutlineEntry[] {
  return entriesIn(subject, subject.file.root);
}

/** The nearest bindings below a node, through any calls, lists and conditions. */
function entriesIn(subject: Subject, outer: Node): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  const pending = [outer];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "binding") entries.push(bindingEntry(subject, node));
    else if (node.kind === "inherit" && node.parent?.kind === "set")
      for (const name of node.names) entries.push(inheritedEntry(name));
    else for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
  return entries.filter(({ name }) => name !== "");
}

function bindingEntry(subject: Subject, binding: Binding): OutlineEntry {
  const { file, path, value } = binding;
  const nameSpan = { start: binding.start, end: path.at(-1)?.end ?? binding.start };
  const parameters = parametersOf(subject, binding);
  return {
    ...spanOf(binding),
    name: oneLine(sliceOf(file.text, nameSpan), WIDEST_TEXT).trim(),
    nameSpan,
    kind: parameters ? "function" : kindOfData(binding, resultOf(value)),
    parameters,
    children: entriesIn(subject, value),
  };
}

function inheritedEntry(name: Name): OutlineEntry {
  const nameSpan = spanOf(name);
  return { ...nameSpan, name: sliceOf(name.file.text, name), nameSpan, kind: "attribute", children: [] };
}

function kindOfData({ parent }: Binding, { kind }: Expr): OutlineEntry["kind"] {
  if (kind === "set" || kind === "list") return kind;
  return parent?.kind === "let" ? "local" : "attribute";
}

/** Only a documented name is evaluated, as `lines = join "\n";` shows no lambda: the outline is asked for at every edit. */
function parametersOf(subject: Subject, binding: Binding): string | undefined {
  const lambdas = lambdasOf(binding.value);
  if (lambdas.length > 0) return oneLine(lambdas.map(headOf).join(" "), WIDEST_TEXT);
  const name = binding.path.at(-1);
  if (!name || docCommentsOf(binding).length === 0) return undefined;
  const { evaluator } = subject;
  const parameters: readonly Parameter[] | undefined = evaluator.ask(
    () => signatureOf(evaluator, valueOfName(evaluator, name), folderOf(subject))?.parameters,
    STEPS_FOR.exportedValue,
  );
  return parameters?.length ? headlineOf("", parameters).trim() : undefined;
}

function headOf({ name, formals }: Lambda): string {
  if (!formals) return name?.text ?? "";
  const names = formals.items.map((formal) => (formal.name.text ?? "") + (formal.fallback ? "?" : ""));
  if (formals.ellipsis) names.push("...");
  return names.length > 0 ? `{ ${names.join(", ")} }` : "{ }";
}
