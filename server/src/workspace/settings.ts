import * as v from "valibot";

const toggle = (isOn: boolean, description: string): v.OptionalSchema<v.GenericSchema<boolean>, boolean> =>
  v.optional(v.pipe(v.boolean(), v.description(description)), isOn);

/** The section `nixDoc` of the editor's settings. */
export const SETTINGS = v.object({
  nixpkgs: v.optional(
    v.pipe(
      v.string(),
      v.description(
        "A nixpkgs checkout, or a folder that holds only its `lib/`. Leave it empty to have one found.",
      ),
    ),
    "",
  ),
  features: v.optional(
    v.object({
      hover: toggle(true, "Show docs on hover."),
      definition: toggle(true, "Go to definition."),
      signatureHelp: toggle(true, "Show which argument of a call is being typed."),
      completion: toggle(true, "Complete members, attributes and doc stubs."),
      rename: toggle(true, "Rename an argument together with its doc."),
      workspaceSymbols: toggle(true, "Search the functions of the workspace and of lib."),
      diagnostics: toggle(true, "Warn of missing and stale docs."),
      syntaxErrors: toggle(true, "Report syntax errors. Switch this off where nixd or nil reports them."),
      deprecatedUses: toggle(
        true,
        "Strike through deprecated, renamed and removed functions, options and packages.",
      ),
      unknownAttributes: toggle(true, "Warn of an attribute that the called function does not take."),
      unknownNames: toggle(true, "Mark misspelt members of lib, options and packages."),
      wrongValues: toggle(true, "Warn of a value that the type of its option refuses."),
      codeActions: toggle(true, "Offer fixes and doc stubs."),
      codeLens: toggle(true, "Offer to run a doc's examples."),
      folding: toggle(true, "Fold sets, lists, lets, strings and comments."),
      outline: toggle(true, "List a file's bindings. Switch this off where nixd or nil lists them."),
      inlayHints: toggle(false, "Show parameter names before the arguments of calls."),
    }),
    {},
  ),
});

export type Settings = v.InferOutput<typeof SETTINGS>;
export type Feature = keyof Settings["features"];

export const DEFAULT_SETTINGS: Settings = v.parse(SETTINGS, {});

/**
 * Reads settings from layers, later ones winning; each may be wrapped in `nixDoc` or not. A value
 * of the wrong type is reported and left out, and the others still apply.
 */
export function readSettings(layers: readonly unknown[], report: (message: string) => void): Settings {
  const sections = layers.map((layer) => fieldsOf(fieldsOf(layer).nixDoc ?? layer));
  const features = Object.assign({}, ...sections.map((section) => fieldsOf(section.features))) as RawSettings;
  const merged: RawSettings = {
    nixpkgs: sections.findLast(({ nixpkgs }) => nixpkgs !== undefined)?.nixpkgs,
    features,
  };
  for (const issue of v.safeParse(SETTINGS, merged).issues ?? []) {
    const keys = issue.path?.map(({ key }) => String(key)) ?? [];
    report(
      `The setting nixDoc.${keys.join(".")} is ignored: it must be a ${issue.expected}, not ${issue.received}.`,
    );
    delete (keys.length > 1 ? features : merged)[keys.at(-1) ?? ""];
  }
  return v.parse(SETTINGS, merged);
}

type RawSettings = Record<string, unknown>;

function fieldsOf(value: unknown): RawSettings {
  if (typeof value !== "object" || value === null) return {};
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== null));
}
