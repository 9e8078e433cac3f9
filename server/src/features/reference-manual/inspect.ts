import { deprecationOf } from "../../describe/docs/deprecation";
import { describe, type Description } from "../../describe/describe";
import { aliasesOf, type TrailDoc } from "../../describe/docs/trail-docs";
import { isCallable } from "../../evaluator/apply";
import type { Attrs } from "../../evaluator/attrs";
import type { Thunk } from "../../evaluator/thunk";
import { isScalar, alternativesOf, type Single, stepsOf } from "../../evaluator/values";
import { isFileArgument } from "../../syntax/lambdas";
import { ancestorsOf } from "../../syntax/navigate";
import type { Node, SyntaxFile } from "../../syntax/tree";
import type { ManualEntry } from "./model";
import { NO_NOTES, type ManualSubject } from "./project";

/** One attribute path that the entry file gives. */
export interface ExportedPath {
  readonly path: readonly string[];
  readonly parent: ExportedPath | undefined;
  readonly thunk: Thunk;
  readonly kind: ManualEntry["kind"];
  /** The same for all names of one value. */
  readonly identity: string;
  /** Its doc comment; a plain comment does not count. */
  readonly doc: TrailDoc | undefined;
  /** How many names lie between this one and the value. */
  readonly distance: number;
  readonly deprecated: string | undefined;
  /** True where no code of the project names it, as for most of `nixpkgs.lib // { … }`. */
  readonly isBorrowed: boolean;
  readonly set: SetFacts | undefined;
  /** The file whose value it is. */
  readonly file: SyntaxFile | undefined;
  /** Present on a set that was looked into, and on a function that returns documented attributes. */
  members?: ExportedPath[];
  /** Where this is a second name of a set: the name under which its members are listed. */
  sameAs?: ExportedPath;
}

/** Whether its members are those of the set that it returns, as in `forUnit = unit: { label = …; }`. */
export function returnsMembers({ parent, set, members }: ExportedPath): boolean {
  return parent !== undefined && set === undefined && members !== undefined;
}

export interface SetFacts {
  readonly attrs: Attrs;
  readonly names: readonly string[];
  /** The same for sets that the same code makes; undefined where no code shows. */
  readonly origin: string | undefined;
  /** A package, an option or the like: one thing, though it has functions in it. */
  readonly isObject: boolean;
}

const NAMES_COMPARED = 8;

/** The facts that decide where, and whether, a name appears in the reference. */
export function listExports(
  project: ManualSubject,
  thunk: Thunk,
  path: readonly string[],
  parent?: ExportedPath,
): ExportedPath {
  const { evaluator } = project;
  return evaluator.ask(() => {
    const forced = thunk.force();
    const description = describe(evaluator, forced, NO_NOTES);
    // `f = if a then g else h;` is listed as an alias of neither `g` nor `h`.
    const known = alternativesOf(forced).filter(({ kind }) => kind !== "unknown");
    const { value } = description;
    const doc = authorsDoc(description);
    const deprecated = deprecationOf(evaluator, value);
    const names = aliasesOf(value);
    const isUnknown = value.kind === "unknown" || value.kind === "failure";
    return {
      path,
      parent,
      thunk,
      kind: isCallable(value) ? "function" : isUnknown ? "unknown" : "value",
      identity: known.length > 1 ? known.map(identityOf).join(" or ") : identityOf(value),
      doc: doc?.doc.dialect === "plain" ? undefined : doc,
      distance: names.length,
      deprecated,
      isBorrowed: isBorrowed(project, value),
      file: parent ? fileOf(value) : project.file,
      set: value.kind === "set" ? describeExport(value.attrs) : undefined,
    };
  });
}

/** The text on a builtin is ours, not the author's. */
export function authorsDoc({ own }: Description): TrailDoc | undefined {
  return own?.builtin === undefined ? own : undefined;
}

export function identityOf(value: Single): string {
  if (value.kind === "native" && value.given.length === 0) return `builtins.${value.name}`;
  const isMade = stepsOf(value).some(({ kind }) => kind === "call");
  const place = value.kind === "closure" && !isMade ? value.lambda : aliasesOf(value).at(-1);
  // Two imports of one file give the same functions, but `make "a"` and `make "b"` give different ones from the
  // same code.
  return place && !liesInFunction(place) ? `${idOf(place)}` : `${place && idOf(place)} ${instanceOf(value)}`;
}

/** The name of the builtin that a value is. */
export function builtinOf(value: Single): string | undefined {
  if (value.kind === "native") return value.given.length === 0 ? value.name : undefined;
  const last = stepsOf(value).at(-1);
  return last?.kind === "constant" ? last.name : undefined;
}

function isBorrowed(project: ManualSubject, value: Single): boolean {
  const names = aliasesOf(value);
  if (names.length === 0 && builtinOf(value) === undefined) return false;
  const files = stepsOf(value).map((step) => {
    if (step.kind === "name") return step.name.file;
    if (step.kind === "file") return step.file;
    return step.kind === "call" && builtinOf(value) === undefined ? step.site?.file : undefined;
  });
  if (value.kind === "closure") files.push(value.lambda.file);
  return files.every((file) => !file || project.isForeign(file.path));
}

function instanceOf(value: Single): string {
  if (value.kind === "closure") return `${idOf(value.lambda)} ${idOf(value.env)}`;
  if (value.kind === "native") return `${idOf(value.given)}`;
  if (value.kind === "set") return `${idOf(value.attrs)}`;
  if (value.kind === "list") return `${idOf(value.items)}`;
  return isScalar(value) && aliasesOf(value).length > 0 ? `=${value.value}` : `${idOf({})}`;
}

export function liesInFunction(node: Node): boolean {
  return [...ancestorsOf(node)].some((outer) => outer.kind === "lambda" && !isFileArgument(outer));
}

function fileOf(value: Single): SyntaxFile | undefined {
  for (const step of stepsOf(value)) {
    if (step.kind === "file") return step.file;
    const lambda = step.kind === "call" && step.callee.kind === "closure" ? step.callee.lambda : undefined;
    if (lambda && isFileArgument(lambda)) return lambda.file;
  }
  return undefined;
}

export function describeExport(attrs: Attrs): SetFacts {
  const names = attrs.names();
  const places = names.slice(0, NAMES_COMPARED).flatMap((name) => attrs.get(name)?.name ?? []);
  return {
    attrs,
    names,
    origin: places.length > 0 ? `${names.length} ${places.map(idOf).join()}` : undefined,
    isObject: names.includes("_type") || names.includes("drvPath"),
  };
}

const ids = new WeakMap<object, number>();
let lastId = 0;

function idOf(thing: object): number {
  const id = ids.get(thing) ?? ++lastId;
  ids.set(thing, id);
  return id;
}
