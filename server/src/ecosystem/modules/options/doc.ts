import { selectName } from "../../../evaluator/select";
import type { Thunk } from "../../../evaluator/thunk";
import { asList } from "../../../evaluator/operators";
import { isScalar, knownString, readableString, truthOf, type Value } from "../../../evaluator/values";
import { codeOfAttribute, codeOfValue } from "../../../describe/value-code";
import { attributeName } from "../../../text/nix-names";
import type { Names } from "../model";
import { changeOf } from "./changes";
import type { Declaration } from "./tree";

/** A default or an example: Nix code, or prose where the author used `literalMD`. */
export interface Shown {
  readonly text: string;
  readonly isCode: boolean;
}

/** What the declarations of one option say together. */
export interface OptionDoc {
  readonly description: string | undefined;
  /** In words, as in `null or one of "yes", "no"`; as it is written where the words cannot be read. */
  readonly type: string | undefined;
  readonly fallback: Shown | undefined;
  readonly example: Shown | undefined;
  readonly isReadOnly: boolean;
}

export function optionDocOf(declarations: readonly Declaration[]): OptionDoc {
  const field = (name: string): Thunk | undefined => fieldOf(declarations, name);
  return {
    description: descriptionOf(declarations),
    type: typeInWords(declarations),
    fallback: shown(field("defaultText"), true) ?? shown(field("default")),
    example: shown(field("exampleText"), true) ?? shown(field("example")),
    isReadOnly: flagOf(declarations, "readOnly") === true,
  };
}

export function descriptionOf(declarations: readonly Declaration[]): string | undefined {
  const description = fieldOf(declarations, "description")?.force();
  if (description)
    return (readableString(description) ?? readableString(selectName(description, "text")))?.trim();
  const change = declarations.map(({ fields }) => changeOf(fields, [])).find(Boolean);
  return change?.kind === "alias" ? `Alias of \`${dottedPath(change.to)}\`.` : undefined;
}

/** Each of lib's types has its own words for itself. */
export function typeInWords(declarations: readonly Declaration[]): string | undefined {
  const type = fieldOf(declarations, "type");
  const words = type && readableString(selectName(type.force(), "description"));
  if (!words || words === "…") return type && codeOfAttribute(type);
  // Several modules may each add their values to an enum.
  const others = declarations.flatMap(({ fields }) => {
    const other = fields.get("type");
    return other && other !== type && knownString(selectName(other.force(), "name")) === "enum"
      ? [other]
      : [];
  });
  const values = others.length > 0 ? [type, ...others].flatMap((each) => valuesOfEnum(each.force())) : [];
  return values.length > 1 ? `one of ${[...new Set(values)].join(", ")}` : words;
}

export function dottedPath(names: Names): string {
  return names.map((name) => (name === undefined ? "<name>" : attributeName(name))).join(".");
}

function valuesOfEnum(type: Value): string[] {
  const values = ["functor", "payload", "values"].reduce(selectName, type);
  return asList(values).items.flatMap((item) => codeOfValue(item.force()) ?? []);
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

export function fieldOf(declarations: readonly Declaration[], name: string): Thunk | undefined {
  return [mainDeclaration(declarations), ...declarations].map((each) => each?.fields.get(name)).find(Boolean);
}

/** In a field that `holdsCode`, a plain string is the code itself. */
function shown(field: Thunk | undefined, holdsCode = false): Shown | undefined {
  if (!field) return undefined;
  const value = field.force();
  const literal = knownString(selectName(value, "_type"));
  const given = literal?.startsWith("literal") ? selectName(value, "text") : holdsCode ? value : undefined;
  // As in the manual, `default = port;` shows the number.
  const plain = isScalar(value) && value.kind !== "path" && value.value !== undefined;
  const isShort = plain && !String(value.value).includes("\n");
  const code = codeOfValue(value);
  // And in a submodule, `default = "${name}.pid";` shows `"‹name›.pid"`.
  const isNamed = code?.includes("‹name›") && !code.includes("…") && !code.includes("\\n");
  const text =
    (given && readableString(given)?.trim()) ?? (isShort || isNamed ? code : codeOfAttribute(field));
  return text
    ? { text, isCode: literal !== "literalMD" || !given || readableString(given) === undefined }
    : undefined;
}
