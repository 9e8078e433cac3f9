import { oneLine } from "../../syntax/excerpt";
import type { Attribute, Parameter } from "../../describe/signatures/model";
import { attributeName } from "../../text/nix-names";
import type { Span } from "../../text/span";

/** A signature that reads like its call, and where each parameter or attribute stands in it. */
export interface Label {
  readonly text: string;
  readonly parts: readonly LabelPart[];
}

export interface LabelPart extends Span {
  readonly parameter: Parameter;
  /** None for a positional parameter, or for a set's `...` or `…`. */
  readonly attribute: Attribute | undefined;
}

const WIDEST_DEFAULT = 24;
const WIDEST_HEADLINE = 80;
/** Two lines of VS Code's signature help. */
const WIDEST_LABEL = 100;

/** Attributes that are not `shown` give way to one `…` at the end of their set. */
export function labelOf(
  name: string,
  parameters: readonly Parameter[],
  shown?: ReadonlySet<Attribute>,
): Label {
  let text = name;
  const parts: LabelPart[] = [];
  const add = (before: string, piece: string, parameter: Parameter, attribute?: Attribute): void => {
    text += before + piece;
    parts.push({ start: text.length - piece.length, end: text.length, parameter, attribute });
  };
  for (const parameter of parameters) {
    const { attributes, acceptsMore } = parameter;
    if (!attributes?.length) {
      add(
        " ",
        attributes ? (acceptsMore ? (parameter.name ?? "{ ... }") : "{ }") : (parameter.name ?? "args"),
        parameter,
      );
      continue;
    }
    const kept = attributes.filter((attribute) => shown?.has(attribute) ?? true);
    for (const [index, attribute] of kept.entries())
      add(index ? ", " : " { ", attributeLabel(attribute), parameter, attribute);
    if (kept.length < attributes.length) add(kept.length ? ", " : " { ", "…", parameter);
    else if (acceptsMore) add(", ", "...", parameter);
    text += " }";
  }
  return { text, parts };
}

/** The whole label where that is short, else the active attribute and as many required ones as fit. */
export function shortLabelOf(name: string, parameters: readonly Parameter[], active?: Attribute): Label {
  const whole = labelOf(name, parameters);
  if (whole.text.length <= WIDEST_LABEL) return whole;
  const shown = new Set(active ? [active] : []);
  for (const attribute of parameters.flatMap(({ attributes = [] }) => attributes)) {
    if (!attribute.required) continue;
    if (labelOf(name, parameters, new Set([...shown, attribute])).text.length > WIDEST_LABEL) break;
    shown.add(attribute);
  }
  return labelOf(name, parameters, shown);
}

/** The label, with long sets shortened so that it fits one line. */
export function headlineOf(name: string, parameters: readonly Parameter[]): string {
  const whole = labelOf(name, parameters).text;
  if (whole.length <= WIDEST_HEADLINE) return whole;
  const shortened = (most: number): string =>
    [
      name,
      ...parameters.map((parameter) => briefSet(parameter, most) ?? labelOf("", [parameter]).text.trim()),
    ].join(" ");
  let most = 12;
  while (most > 1 && shortened(most).length > WIDEST_HEADLINE) most--;
  return shortened(most);
}

function attributeLabel({ name, required, fallback }: Attribute): string {
  if (required) return attributeName(name);
  return attributeName(name) + (fallback === undefined ? "?" : ` ? ${oneLine(fallback, WIDEST_DEFAULT)}`);
}

function briefSet({ attributes, acceptsMore }: Parameter, most: number): string | undefined {
  if (!attributes?.length) return undefined;
  const names = attributes
    .toSorted((a, b) => Number(b.required) - Number(a.required))
    .map(({ name, required }) => attributeName(name) + (required ? "" : "?"));
  const rest = names.length > most ? ["…"] : acceptsMore ? ["..."] : [];
  return `{ ${[...names.slice(0, most), ...rest].join(", ")} }`;
}
