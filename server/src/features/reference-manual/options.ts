import { fileKindOf } from "../../ecosystem/file-kinds";
import {
  descriptionOf,
  mainDeclaration,
  optionDocOf,
  type Shown,
  typeInWords,
} from "../../ecosystem/modules/options/doc";
import { type ListedOption, modulesOfFile, optionsOfModules } from "../../ecosystem/modules/options/walk";
import { openModules } from "../../ecosystem/modules/open";
import { contentsOf } from "../../ecosystem/modules/options/tree";
import { systemListedBy } from "../../ecosystem/modules/systems";
import { isModuleKey } from "../../ecosystem/names";
import { valueOfFile } from "../../evaluator/in-place";
import { likeliest } from "../../evaluator/values";
import { bodyOf } from "../../syntax/lambdas";
import { membersOf } from "../../syntax/members";
import type { Node } from "../../syntax/tree";
import { LIMITS } from "../../text/limits";
import { attributeName } from "../../text/nix-names";
import {
  type BuildOptions,
  type Built,
  type ManualEntry,
  type InternalLink,
  type Namespace,
  lineAt,
  type ManualSource,
} from "./model";
import { flakeModules, isFlakeWithoutLib } from "./entry-file";
import { NameSpeller } from "./names";
import type { ManualSubject } from "./project";
import { Prose } from "./prose";

/** A group with more options gives each group inside it a section, and on the site a page. */
const MOST_IN_ONE_SECTION = 200;

/** The options that some modules declare together. */
interface OptionSet {
  /** The flake's output that exports the modules, such as `nixosModules`. */
  readonly output: string;
  readonly listed: readonly ListedOption[];
  readonly filesWithGaps: readonly string[];
}

/** The options of a module and its imports, or of the modules of a flake without a `lib`. Undefined for any other file. */
export function buildOptionsReference(project: ManualSubject, options: BuildOptions): Built | undefined {
  const { evaluator } = project;
  const sets = isFlakeWithoutLib(project) ? optionsOfFlake(project) : optionsOfModuleFile(project);
  if (sets.length === 0) return undefined;

  const builder = new OptionsBuilder(project, options);
  const sectionsOf = ({ output, listed }: OptionSet): Namespace[] =>
    builder.sections(
      sets.length > 1 ? output : undefined,
      [],
      listed.filter(
        ({ declarations }) => !options.documentedOnly || evaluator.ask(() => descriptionOf(declarations)),
      ),
    );
  const filesWithGaps = [...new Set(sets.flatMap((set) => set.filesWithGaps))];
  const unsure = sets
    .flatMap(({ listed }) => listed)
    .filter((option) => project.hasNixpkgs && mayHoldMore(project, option));
  return {
    kind: "options",
    namespaces: [
      ...(sets.length > 1 ? builder.sections(undefined, [], []) : []),
      ...sets.flatMap(sectionsOf),
    ],
    links: builder.links,
    folded: new Map(),
    cutOff: sets.flatMap(({ listed }) =>
      listed.length >= LIMITS.referenceNames ? [`what follows ${listed.at(-1)?.path}`] : [],
    ),
    incomplete: [...new Set(unsure.map(({ path }) => path))],
    unopened: [],
    modulesWithGaps: filesWithGaps.filter((path) => !project.isForeign(path)),
    isUnread: filesWithGaps.length > 0,
  };
}

function optionsOfModuleFile(project: ManualSubject): OptionSet[] {
  const { evaluator, file } = project;
  const body = bodyOf(file.root);
  const keys = body.kind === "set" ? [...membersOf(body).named.keys()] : [];
  const isSure = keys.length > 0 && keys.every(isModuleKey);
  if (!isSure && fileKindOf(file) !== "module" && !givesList(project)) return [];
  const { modules, filesWithGaps } = modulesOfFile(evaluator, file.path);
  const listed = optionsOfModules(evaluator, modules);
  return listed.length > 0 || (isSure && fileKindOf(file) === "module")
    ? [{ output: "", listed, filesWithGaps }]
    : [];
}

/** An output that adds nothing to an earlier one, as after `homeModules = self.homeManagerModules;`, is left out. */
function optionsOfFlake(project: ManualSubject): OptionSet[] {
  const { evaluator, file } = project;
  const sets: OptionSet[] = [];
  const keyOf = ({ path, declarations: [first] }: ListedOption): string =>
    `${path} ${first?.place?.file.path} ${first?.place?.start}`;
  for (const { output, modules: values } of evaluator.ask(() => flakeModules(project))) {
    const opened = values.map((value) => evaluator.ask(() => openModules(evaluator, [value])));
    const { modules, filesWithGaps } = modulesOfFile(evaluator, ...opened.flatMap(({ files }) => files));
    if (opened.some(({ hasGaps }) => hasGaps)) filesWithGaps.push(file.path);
    const listed = optionsOfModules(evaluator, [...opened.flatMap((each) => each.modules), ...modules]);
    const known = new Set(sets.flatMap((set) => set.listed.map(keyOf)));
    if (listed.some((option) => !known.has(keyOf(option)))) sets.push({ output, listed, filesWithGaps });
  }
  return sets;
}

/** As NixOS's `module-list.nix` does. */
function givesList({ evaluator, file }: ManualSubject): boolean {
  return evaluator.ask(
    () => !!systemListedBy(evaluator, file.path) || likeliest(valueOfFile(evaluator, file)).kind === "list",
  );
}

/** An option whose type is unknown, or is a submodule in which nothing was found. */
function mayHoldMore({ evaluator }: ManualSubject, { declarations }: ListedOption): boolean {
  return evaluator.ask(() => {
    const type = mainDeclaration(declarations)?.fields.get("type")?.force();
    if (!type || likeliest(type).kind === "unknown") return type !== undefined;
    if (typeInWords(declarations) !== "submodule") return false;
    const { groups, isWhole } = contentsOf(evaluator, {
      declarations,
      groups: [],
      types: () => [likeliest(type)],
    });
    return !isWhole && groups.every(({ attrs }) => attrs.names().length === 0);
  });
}

class OptionsBuilder {
  readonly links: InternalLink[] = [];
  private readonly names: NameSpeller;

  constructor(
    private readonly project: ManualSubject,
    private readonly options: BuildOptions,
  ) {
    // The names and anchors of the NixOS manual, so that a description's `[](#opt-a.b)` leads to `a.b`.
    const { prefix = "", category, anchorPrefix = "opt-" } = options;
    this.names = new NameSpeller({ prefix, category, anchorPrefix });
  }

  /** The section of a group of options, and then those of the groups inside it. `output` is given where there are several. */
  sections(
    output: string | undefined,
    path: readonly string[],
    listed: readonly ListedOption[],
  ): Namespace[] {
    const groups = new Map<string | undefined, ListedOption[]>();
    for (const option of listed.length > MOST_IN_ONE_SECTION ? listed : []) {
      const name = option.names[path.length];
      if (!groups.get(name)?.push(option)) groups.set(name, [option]);
    }
    const inner = [...groups].flatMap(([name, members]) =>
      name !== undefined && members.length > 1 ? [{ name, members }] : [],
    );
    const moved = new Set(inner.flatMap(({ members }) => members));
    const outer = output === undefined ? [] : [output];
    const section: Namespace = {
      name: [...outer, this.names.fullName(path.map(attributeName).join("."))].filter(Boolean).join(": "),
      path: [...outer, ...path],
      anchor: this.names.optionsAnchor([...outer, ...path]),
      aliases: [],
      description: "",
      sections: [],
      innerAnchors: [],
      entries: listed.filter((option) => !moved.has(option)).map((option) => this.entry(option, output)),
      reexports: [],
      omittedValues: 0,
    };
    return [
      section,
      ...inner.flatMap(({ name, members }) => this.sections(output, [...path, name], members)),
    ];
  }

  private entry({ path, names, declarations }: ListedOption, output: string | undefined): ManualEntry {
    const { evaluator } = this.project;
    const anchor = this.names.optionAnchor(path, output);
    const prose = new Prose(this.names);
    const doc = evaluator.ask(() => optionDocOf(declarations));
    const place = evaluator.ask(() => mainDeclaration(declarations))?.place;
    const shown = (value: Shown | undefined): Shown | undefined =>
      value && { text: value.isCode ? value.text : prose.clean(value.text), isCode: value.isCode };
    const entry: ManualEntry = {
      name: this.names.fullName(path),
      path: names.map((name) => name ?? "<name>"),
      anchor,
      aliases: [],
      source: this.sourceOf(place),
      kind: "value",
      description: prose.clean(doc.description ?? ""),
      sections: [],
      parameters: [],
      examples: [],
      option: {
        type: doc.type,
        default: shown(doc.fallback),
        example: shown(doc.example),
        readOnly: doc.isReadOnly,
      },
      innerAnchors: prose.anchors,
    };
    if (place && !this.project.isForeign(place.file.path))
      for (const link of new Set(prose.links))
        this.links.push({ ...lineAt(place.file, place.start), anchor: link });
    return entry;
  }

  private sourceOf(place: Node | undefined): ManualSource | undefined {
    const isOwn = place && !this.project.isForeign(place.file.path);
    return isOwn ? this.options.sourceAt(lineAt(place.file, place.start)) : undefined;
  }
}
