import type { Evaluator } from "../../evaluator/evaluator";
import { attrsOf } from "../../evaluator/attrs";
import { asList } from "../../evaluator/operators";
import { selectName } from "../../evaluator/select";
import {
  agreed,
  knownString,
  likeliest,
  alternativesOf,
  type Single,
  readableString,
  truthOf,
  UNKNOWN,
  type Value,
  withStep,
} from "../../evaluator/values";
import { sourceOf } from "../../syntax/excerpt";
import { STEPS_FOR } from "../../text/limits";
import { isDerivation } from "./derivations";

/** What a package says of itself. What cannot be read for sure is left out. */
export interface PackageMeta {
  readonly name: string | undefined;
  readonly version: string | undefined;
  readonly description: string | undefined;
  readonly longDescription: string | undefined;
  readonly instructions: string | undefined;
  readonly mainProgram: string | undefined;
  readonly licenses: readonly License[];
  readonly links: readonly { readonly key: LinkKey; readonly url: string }[];
  /** On this machine. */
  readonly isBroken: boolean;
  readonly vulnerabilities: readonly string[];
}

export interface License {
  /** An SPDX expression or a name; else, as `isCode` tells, the Nix that was written. */
  readonly name: string;
  readonly isCode: boolean;
  readonly isUnfree: boolean;
  readonly url: string | undefined;
}

const LINK_KEYS = ["homepage", "documentation", "docs", "changelog", "downloadPage"] as const;
export type LinkKey = (typeof LINK_KEYS)[number];

/** Levels of `AND` and `OR` in a licence. A deeper one is shown as its code. */
const DEEPEST_LICENSE = 4;

/** Undefined for what is no package, or has only a name, as a script or a text file has. */
export function packageMetaOf(evaluator: Evaluator, value: Single): PackageMeta | undefined {
  if (!isDerivation(value)) return undefined;
  const read = (set: Value, name: string): Value =>
    evaluator.ask(() => selectName(set, name), STEPS_FOR.packageField);
  const meta = read(value, "meta");
  const version = textOf(read(value, "version"));
  const pname = textOf(read(value, "pname"));
  const description = readableString(read(meta, "description"));
  if (pname === undefined && version === undefined && description === undefined) return undefined;

  const texts = (name: string): string[] =>
    itemsOf(read(meta, name)).flatMap((item) => readableString(item) ?? []);
  return {
    name: pname ?? textOf(read(value, "name")),
    version,
    description,
    longDescription: readableString(read(meta, "longDescription")),
    instructions: texts("instructions").join("\n\n") || undefined,
    mainProgram: textOf(read(meta, "mainProgram")),
    licenses: licensesOf(read(meta, "license"), codeOf(evaluator, meta, "license")),
    links: LINK_KEYS.flatMap((key) =>
      itemsOf(read(meta, key))
        .flatMap((item) => textOf(item) ?? [])
        .map((url) => ({ key, url })),
    ),
    isBroken: truthOf(read(meta, "broken")) === true,
    vulnerabilities: read(meta, "knownVulnerabilities").kind === "list" ? texts("knownVulnerabilities") : [],
  };
}

/** `if isLinux then gcc else clang` gets the card of neither package. A hover still shows that code. */
export function unlessAmbiguous(value: Value): Value {
  const alternatives = alternativesOf(value).filter(({ kind }) => kind !== "null");
  if (alternatives.length < 2 || !alternatives.some(isDerivation)) return value;
  const identities = alternatives.map((alternative) =>
    ["type", "pname", "version"].map((name) => textOf(selectName(alternative, name))).join(" "),
  );
  if (new Set(identities).size === 1) return value;
  const step = alternatives[0]?.trail?.step;
  return step?.kind === "name" ? withStep(UNKNOWN, step) : UNKNOWN;
}

/** `unlessAmbiguous` for a user's code, where `{ editor ? pkgs.vim }` is still vim, though a caller may pass another. */
export function chosenPackage(value: Value): Value {
  const [first, second, ...others] = alternativesOf(value);
  return first && second?.kind === "unknown" && others.length === 0 ? value : unlessAmbiguous(value);
}

function licensesOf(value: Value, code: string | undefined): License[] {
  const licenses = itemsOf(value).map((item) => {
    const name = licenseName(item, DEEPEST_LICENSE);
    const isUnfree = truthOf(selectName(item, "free")) === false;
    return name && { name, isCode: false, isUnfree, url: textOf(selectName(item, "url")) };
  });
  const known = licenses.filter((license) => typeof license === "object");
  const isWhole = value.kind !== "alternatives" && (value.kind !== "list" || value.complete);
  if (isWhole && known.length === licenses.length) return known;
  return code === undefined ? [] : [{ name: code, isCode: true, isUnfree: false, url: undefined }];
}

/** Licences can be combined, as in `lib.licenses.OR [ … ]`. */
function licenseName(license: Value, depth: number): string | undefined {
  const field = (name: string): string | undefined => textOf(selectName(license, name));
  const simple = textOf(license) ?? field("spdxId") ?? field("fullName") ?? field("shortName");
  const operator = field("operator");
  if (simple !== undefined || operator === undefined || depth === 0) return simple;
  const parts = ["licenses", "license", "exception"]
    .filter((name) => license.kind === "set" && license.attrs.get(name))
    .flatMap((name) => itemsOf(selectName(license, name)))
    .map((part) => licenseName(part, depth - 1));
  if (parts.length === 0 || parts.includes(undefined)) return undefined;
  if (operator === "+") return `${parts.join("")}+`;
  return depth < DEEPEST_LICENSE ? `(${parts.join(` ${operator} `)})` : parts.join(` ${operator} `);
}

/** Many fields take one value or a list. */
function itemsOf(value: Value): Value[] {
  return likeliest(value).kind === "list" ? asList(value).items.map((item) => item.force()) : [value];
}

function textOf(value: Value): string | undefined {
  return agreed(value, knownString) || undefined;
}

function codeOf(evaluator: Evaluator, meta: Value, name: string): string | undefined {
  const binding = attrsOf(evaluator, meta).get(name)?.name?.parent;
  return binding?.kind === "binding" ? sourceOf(binding.value, 400) : undefined;
}
