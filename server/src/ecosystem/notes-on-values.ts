import { aliasesOf } from "../describe/docs/trail-docs";
import type { Parameter } from "../describe/signatures/model";
import type { Doc } from "../doc/model";
import { BUILTINS } from "../evaluator/builtins";
import { selectName } from "../evaluator/select";
import { likeliest, type Single } from "../evaluator/values";
import type { EcosystemEvaluator } from "./host";
import { nixpkgsLib, unfoundLibPathOf } from "./nixpkgs/root";
import { builderNoteOn } from "./packages/builders";
import { isDerivation } from "./packages/derivations";

/** Our own note on a value, if that value really is the member of lib or `pkgs` that the note is about. */
export function noteOn(evaluator: EcosystemEvaluator, value: Single, folder: string): Doc | undefined {
  const { catalog } = evaluator.host;
  const libPath = unfoundLibPathOf(value);
  if (libPath) return catalog.find("lib", libPath.join("."))?.doc;
  const onBuilder = builderNoteOn(evaluator, value);
  if (onBuilder || isDerivation(value)) return onBuilder?.doc;
  for (const name of aliasesOf(value)) {
    const isAbout = (path: string): boolean =>
      aliasesOf(likeliest(path.split(".").reduce(selectName, nixpkgsLib(evaluator, folder)))).includes(name);
    const note = catalog.named("lib", name.text ?? "").find(({ paths }) => paths.some(isAbout));
    if (note) return note.doc;
  }
  return undefined;
}

/** Our note, with the installed Nix's own description once that has been read. */
export function builtinDoc(evaluator: EcosystemEvaluator, name: string): Doc | undefined {
  if (!BUILTINS.has(name)) return undefined;
  return evaluator.remember(builtinDoc, name, () => {
    const doc = evaluator.host.catalog.find("builtins", name)?.doc;
    const description = evaluator.host.builtinDoc(name)?.trim() ?? doc?.description ?? "";
    // A builtin's parameters are known, so its doc need not list them.
    return doc && { ...doc, dialect: "data", description, inputs: [] };
  });
}

/** The set that a builtin such as `fetchGit` takes. Undefined for any other function. */
export function withBuiltinAttributes(
  { host }: EcosystemEvaluator,
  value: Single,
  parameter: Parameter,
): Parameter | undefined {
  const isBuiltin = value.kind === "native" && value.given.length === 0 && BUILTINS.has(value.name);
  const noted = isBuiltin ? host.catalog.find("builtins", value.name)?.attributesAt(0) : undefined;
  if (!noted?.length) return undefined;
  const noCode = { fallback: undefined, formal: undefined, isForwarded: false, type: undefined };
  return { ...parameter, attributes: noted.map((attribute) => ({ ...noCode, ...attribute })) };
}
