import { commentOnFormal } from "../../describe/docs/argument-comments";
import { docOfName } from "../../describe/docs/comments";
import { dataDoc } from "../../doc/data";
import type { Doc } from "../../doc/model";
import { declarationOf } from "../../syntax/declarations";
import { bodyOf, lambdasOf, lastNameOf } from "../../syntax/lambdas";
import { descendantsOf } from "../../syntax/navigate";
import type { Binding, Expr, Lambda, Node, SyntaxFile } from "../../syntax/tree";

export interface NotedAttribute {
  readonly name: string;
  readonly required: boolean;
  readonly description: string;
}

/** A binding in `notes/`. Its doc is read when first needed. */
export class Note {
  /** `mkIf = lib.modules.mkIf;` is about both `mkIf` and `modules.mkIf`. */
  readonly paths: readonly string[];
  private knownDoc: Doc | undefined;
  private readonly knownAttributes: (readonly NotedAttribute[])[] = [];

  constructor(
    path: string,
    private readonly binding: Binding,
  ) {
    const { value } = binding;
    const isAlias = value.kind === "select" && lastNameOf(value.subject) === "lib";
    this.paths = [...new Set([path, isAlias ? value.path.map(({ text }) => text).join(".") : path])];
  }

  get place(): Node {
    return this.binding.path.at(-1) ?? this.binding;
  }

  get doc(): Doc {
    return (this.knownDoc ??= this.readDoc());
  }

  /** The attributes of the set that the function takes at a position, the commonest first. */
  attributesAt(position: number): readonly NotedAttribute[] {
    const lambda = lambdasOf(this.binding.value)[position];
    return (this.knownAttributes[position] ??= lambda ? attributesOf(lambda) : []);
  }

  private readDoc(): Doc {
    const name = this.binding.path.at(-1);
    const doc = (name && docOfName(name)?.doc) ?? dataDoc({ description: "" });
    // Without nixpkgs' code, the note's own lambdas are all that says what the function takes.
    const bare = lambdasOf(this.binding.value).map((lambda) => ({ name: lambda.name?.text ?? "attrs" }));
    const inputs = doc.inputs.length > 0 ? doc.inputs : dataDoc({ description: "", inputs: bare }).inputs;
    return {
      ...doc,
      description: unwrapped(doc.description),
      inputs: inputs.map((input) => ({ ...input, description: unwrapped(input.description) })),
    };
  }
}

/** The bindings of the set that a file gives, and of the sets inside it. */
export function notesIn(file: SyntaxFile): Note[] {
  const below = (set: Expr, prefix: readonly string[]): Note[] =>
    (set.kind === "set" ? set.bindings : []).flatMap((binding) => {
      const last = binding.kind === "binding" ? binding.path.at(-1) : undefined;
      if (binding.kind !== "binding" || !last) return [];
      const path = [...prefix, ...binding.path.map(({ text }) => text ?? "")];
      const isGroup = binding.value.kind === "set" && !docOfName(last);
      return [...(isGroup ? [] : [new Note(path.join("."), binding)]), ...below(binding.value, path)];
    });
  return below(bodyOf(file.root), []);
}

/** In `{ a, ... }@attrs: shared attrs`, the formals of `shared` follow, and describe an `a` without a comment. */
function attributesOf(lambda: Lambda): NotedAttribute[] {
  const target = receiverOf(lambda);
  const shared = target ? attributesOf(target) : [];
  const own = (lambda.formals?.items ?? []).map((formal) => {
    const name = formal.name.text ?? "";
    const text =
      commentOnFormal(formal)?.doc.description ?? shared.find((each) => each.name === name)?.description;
    return { name, required: !formal.fallback, description: unwrapped(text ?? "") };
  });
  return [...own, ...shared.filter(({ name }) => !own.some((each) => each.name === name))];
}

function receiverOf(lambda: Lambda): Lambda | undefined {
  for (const node of [lambda.body, ...descendantsOf(lambda.body)]) {
    if (node.kind !== "apply" || node.callee.kind !== "variable") continue;
    if (node.argument.kind !== "variable" || node.argument.name !== lambda.name?.text) continue;
    const binding = declarationOf(node.callee.name, node.callee)?.parent;
    if (binding?.kind === "binding") return lambdasOf(binding.value)[0];
  }
  return undefined;
}

/** A note is wrapped to fit its file, and a hover has another width. */
function unwrapped(prose: string): string {
  return prose.includes("```") ? prose : prose.replace(/(?<=\S)\n(?![\s>|:]|[-*+] |\d+[.)] )/g, " ");
}
