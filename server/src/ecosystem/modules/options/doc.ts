import { selectName } from "../../../evaluator/select";
import type { Thunk } from "../../../evaluator/thunk";
import { knownString, sketchOf, truthOf } from "../../../evaluator/values";
import { codeOfAttribute } from "../../../describe/value-code";
import type { Declaration } from "./tree";

/** A default or an example: Nix code, or prose where the author used `literalMD`. */
export interface Shown {
  readonly text: string;
  readonly isCode: boolean;
}

/** What the declarations of one option say together. */
export interface OptionDoc {
  readonly description: string | undefined;
  readonly type: string | undefined;
  readonly fallback: Shown | undefined;
  readonly example: Shown | undefined;
  readonly isReadOnly: boolean;
}

export function optionDocOf(declarations: readonly Declaration[]): OptionDoc {
  const field = (name: string): Thunk | undefined => fieldOf(declarations, name);
  const description = field("description")?.force();
  return {
    description: description && (sketchOf(description) ?? sketchOf(selectName(description, "text")))?.trim(),
    type: shown(field("typeText"), true)?.text ?? shown(field("type"))?.text,
    fallback: shown(field("defaultText"), true) ?? shown(field("default")),
    example: shown(field("exampleText"), true) ?? shown(field("example")),
    isReadOnly: flagOf(declarations, "readOnly") === true,
  };
}

/** Whether the option is left out of the manual, as renamed and internal ones are. */
export function isHidden(declarations: readonly Declaration[]): boolean {
  return flagOf(declarations, "visible") === false || flagOf(declarations, "internal") === true;
}

/** Of several declarations, one describes the option and the others only add to its type. */
export function mainDeclaration(declarations: readonly Declaration[]): Declaration | undefined {
  return declarations.find(({ fields }) => fields.get("description")) ?? declarations[0];
}

function flagOf(declarations: readonly Declaration[], name: string): boolean | undefined {
  const flag = fieldOf(declarations, name)?.force();
  return flag && truthOf(flag);
}

function fieldOf(declarations: readonly Declaration[], name: string): Thunk | undefined {
  return [mainDeclaration(declarations), ...declarations].map((each) => each?.fields.get(name)).find(Boolean);
}

/** In a field that `holdsCode`, a plain string is the code itself. */
function shown(field: Thunk | undefined, holdsCode = false): Shown | undefined {
  if (!field) return undefined;
  const value = field.force();
  const literal = knownString(selectName(value, "_type"));
  const given = literal?.startsWith("literal") ? selectName(value, "text") : holdsCode ? value : undefined;
  const text = (given && sketchOf(given)?.trim()) ?? codeOfAttribute(field);
  return text
    ? { text, isCode: literal !== "literalMD" || !given || sketchOf(given) === undefined }
    : undefined;
}
