import type { Doc, DocType } from "../doc/model";
import { declarationOf, isPlainInherit } from "../syntax/declarations";
import type { Name, Node } from "../syntax/tree";
import type { DocEvaluator } from "./doc-evaluator";
import { likeliest, type Single, stepsOf, type Value } from "../evaluator/values";
import { wrappedFunction } from "./signatures/forwarding";
import { aliasesOf, docsAlong, originOf, saysNextToNothing, type TrailDoc } from "./docs/trail-docs";

/** Which doc and which definition belong to a value. */
export interface Description {
  readonly value: Single;
  /** The nearest doc; a plain comment only where there is nothing better. */
  readonly own: TrailDoc | undefined;
  /** The description in its doc. An alias whose doc has only a type or examples gets the original's. */
  readonly prose: string;
  /** The type in its doc. An alias of a builtin, such as `lib.elem`, falls back on the builtin's. */
  readonly type: DocType | undefined;
  /** Ours, where lib's source says next to nothing. */
  readonly note: Doc | undefined;
  /** The binding that defines it, or the `inherit` that brings in a builtin. */
  readonly definition: Name | undefined;
  /** Where to send a reader: the definition, or else the function or the file. */
  readonly source: Node | undefined;
  /** What a partial application applies. */
  readonly origin: Single | undefined;
}

/** `folder` is that of the file that asks; it decides which nixpkgs the notes are about. */
export function describe(evaluator: DocEvaluator, subject: Value, folder: string): Description {
  const value = likeliest(subject);
  const inner = wrappedFunction(evaluator, value);
  const docs = [value, ...(inner ? [inner] : [])].flatMap((each) => docsAlong(evaluator, each));
  const real = docs.filter(({ doc }) => doc.dialect !== "plain");
  const own =
    real.find(({ doc }) => doc.description !== "" || doc.type || doc.examples.length > 0) ??
    real[0] ??
    docs[0];
  const described = real.find(({ doc }) => doc.description !== "") ?? own;
  const definition = definitionOf(value, own);
  const code = inner ?? value;
  const file = stepsOf(value).find((step) => step.kind === "file")?.file;
  const [site] =
    aliasesOf(value).length > 0
      ? stepsOf(value).flatMap((step) => (step.kind === "call" && step.site) || [])
      : [];
  return {
    value,
    own,
    prose: described?.doc.description ?? "",
    type: own?.doc.type ?? docs.find(({ builtin }) => builtin)?.doc.type,
    note: saysNextToNothing(described?.doc) ? evaluator.notes.docOf(value, folder) : undefined,
    definition,
    source:
      evaluator.notes.sourceOf(value) ??
      definition ??
      (code.kind === "closure" ? code.lambda : (file?.root ?? site)),
    origin: originOf(evaluator, value),
  };
}

/** The text that a hover leads with. */
export function mainDoc({ own, note, prose }: Description): Doc | undefined {
  return note ?? (own && own.doc.description !== prose ? { ...own.doc, description: prose } : own?.doc);
}

/** The `value` of `nameValuePair = name: value: { inherit name value; };`, which any value may pass through. */
function handsOnArgument(name: Name): boolean {
  const declaration = isPlainInherit(name) ? declarationOf(name.text ?? "", name) : undefined;
  return declaration?.parent?.kind === "lambda";
}

function definitionOf(value: Single, own: TrailDoc | undefined): Name | undefined {
  if (own?.name?.parent?.kind === "binding" && own.doc.dialect !== "plain") return own.name;
  const aliases = aliasesOf(value).filter((name) => !handsOnArgument(name));
  const bindings = aliases.filter(({ parent }) => parent?.kind === "binding");
  // An alias of a function is not what a reader is after; `port = defaultPort;` is.
  const isFunction = value.kind === "closure" || value.kind === "native";
  return (isFunction ? bindings.at(-1) : bindings[0]) ?? aliases.at(-1);
}
