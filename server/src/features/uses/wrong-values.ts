import { ancestorsOf } from "../../syntax/navigate";
import { holdsFor, otherNixpkgsOf } from "../../ecosystem/certainty/nixpkgs";
import { allRefuse, checksSetsOneWay, itemTypesOf, SOME_SET } from "../../ecosystem/certainty/option-types";
import { dottedPath, typeInWords } from "../../ecosystem/modules/options/doc";
import type { OptionMatch } from "../../ecosystem/modules/options/look-up";
import type { OptionPath } from "../../ecosystem/modules/options/paths";
import { valueAt } from "../../evaluator/in-place";
import { selectName } from "../../evaluator/select";
import { knownString, listOf, type Value } from "../../evaluator/values";
import type { Expr } from "../../syntax/tree";
import type { Report } from "../inspection/rule";
import type { Subject } from "../subject";
import { isNeverUsed } from "./guards";
import { type Literal, literalsIn } from "./literals";
import { matchOf, pathOfUse } from "./option-uses";
import { isKey, textOfUse, type Use } from "./use";
import { valueFixes } from "./value-fixes";

/** An enum may have hundreds of values. */
const LONGEST_TYPE = 200;

/** The literals in a setting that the option's type refuses. */
export function wrongValues(subject: Subject, use: Use): Report[] {
  const { evaluator, file } = subject;
  const { parent } = use;
  if (!isKey(use) || parent?.kind !== "binding" || parent.path.at(-1) !== use) return [];
  const literals = literalsIn(parent.value);
  const path = literals.length > 0 ? pathOfUse(subject, use) : undefined;
  const written = path && matchOf(subject, path);
  const match =
    written?.change?.kind === "alias" || written?.change?.kind === "renamed" ? written.target?.() : written;
  if (!path || !match?.node) return [];

  const isGroup = match.relation === "group";
  const refused = isGroup
    ? refusedByGroup(subject, match, literals)
    : refusedBy(subject, match.node.types(), literals);
  if (refused.length === 0 || !isCheckedAsFound(subject, path)) return [];
  const isRead = (source: string): boolean =>
    holdsFor(evaluator, file, source) || !!otherNixpkgsOf(evaluator, file)?.input;
  const isCurrent = match.declarations.every(({ place }) => isRead(place?.file.path ?? ""));
  return refused.flatMap(({ literal, value, types }) => {
    const { code } = literal;
    const fixes = valueFixes(subject, code, value, types);
    // The installed nixpkgs may be years from the project's, and `if isDarwin then 6 else "25.05"` serves two systems.
    // `"true"` and a misspelt word are slips anywhere.
    const isSure =
      isCurrent && ![...ancestorsOf(code)].some(({ kind, start }) => kind === "if" && start > parent.start);
    if (
      isNeverUsed(subject, code, textOfUse(use)) ||
      (!isSure && !fixes.some(({ isPlainSlip }) => isPlainSlip))
    )
      return [];
    const what = value.kind === "null" ? "`null`" : `this ${value.kind === "bool" ? "Boolean" : value.kind}`;
    return {
      span: code,
      message: `\`${dottedPath(path.names)}\` does not take ${what}. ${isGroup ? "It is a set of options." : `Its type is ${typeOf(match)}.`}`,
      // In `port = p;`, changing what `p` is bound to could break its other uses.
      fixes: () => (literal.definition === code ? fixes : []),
    };
  });
}

interface Refusal {
  readonly literal: Literal;
  readonly value: Value;
  readonly types: readonly Value[];
}

function refusedBy(subject: Subject, types: readonly Value[], literals: readonly Literal[]): Refusal[] {
  return literals.flatMap((literal) => {
    const { code, definition } = literal;
    const value = valueOf(subject, definition);
    if (allRefuse(subject.evaluator, types, value)) return [{ literal, value, types }];
    const items = code.kind === "list" ? code.items.flatMap((item) => literalsIn(item)) : [];
    return items.length > 0 ? refusedBy(subject, itemTypesOf(subject.evaluator, types, value), items) : [];
  });
}

/** `services.openssh = true;`. What we take for a group may be an option that could not be read, unless it holds options. */
function refusedByGroup(subject: Subject, group: OptionMatch, literals: readonly Literal[]): Refusal[] {
  const others = literals.filter(({ definition }) => definition.kind !== "set");
  if (
    others.length === 0 ||
    group.names.length === 0 ||
    !group.children().some(({ declarations }) => declarations.length > 0)
  )
    return [];
  return others.map((literal) => ({ literal, value: valueOf(subject, literal.definition), types: [] }));
}

/** A set or a list is judged by its kind alone, since other bindings and modules may add to it. */
function valueOf({ evaluator }: Subject, literal: Expr): Value {
  if (literal.kind === "set") return SOME_SET;
  return literal.kind === "list" ? listOf([], false) : valueAt(evaluator, literal);
}

/** In `either attrs (attrsOf int)` we find the `int`, which Nix never asks. */
function isCheckedAsFound(subject: Subject, path: OptionPath): boolean {
  return path.names.every((_, length) =>
    matchOf(subject, path, length)
      ?.node?.types()
      .every((type) => checksSetsOneWay(subject.evaluator, type)),
  );
}

function typeOf({ relation, declarations, node }: OptionMatch): string {
  const described = node?.types().map((type) => knownString(selectName(type, "description")));
  const words = (relation === "option" ? typeInWords(declarations) : described?.[0]) ?? "another";
  return words.length > LONGEST_TYPE ? `${words.slice(0, LONGEST_TYPE)}…` : words;
}
