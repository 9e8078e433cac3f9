import assert from "node:assert/strict";
import { join } from "node:path";
import { hover } from "../../server/src/features/hover/hover";
import { rendered } from "../../server/src/features/hover/prose";
import { bodyOf, lastNameOf, resultOf, spineOf } from "../../server/src/syntax/lambdas";
import { nixString } from "../../server/src/text/nix-names";
import { askNix } from "../support/oracle";

/** Each name that a module's text sets, with its whole path. */
function namesSet(expr, path = []) {
  const body = resultOf(expr);
  if (body.kind === "list") return body.items.flatMap((item) => namesSet(item, path));
  const { head, args } = spineOf(body);
  if (args.length > 0 && /^mk(?:If|Merge|Force|Default)$/.test(lastNameOf(head)))
    return namesSet(args.at(-1), path);
  if (body.kind !== "set") return [];
  return body.bindings.flatMap((binding) => {
    if (binding.kind !== "binding" || binding.path.some(({ text }) => text === undefined)) return [];
    const whole = [...path, ...binding.path.map(({ text }) => text)];
    const own = binding.path.map((name, index) => ({ name, path: whole.slice(0, path.length + index + 1) }));
    return [...own, ...namesSet(binding.value, whole)];
  });
}

/** The names of each setting in a module, as `a`, `b` and `c` for `a = { b.c = 1; };`. Modules inside it count too. */
export function settingsIn({ root }) {
  const below = (expr, outer) => {
    const body = bodyOf(expr);
    const { head, args } = spineOf(body);
    if (args.length > 0 && /^mk(?:If|Merge)$/.test(lastNameOf(head))) {
      const last = resultOf(args.at(-1));
      return (last.kind === "list" ? last.items : [last]).flatMap((each) => below(each, outer));
    }
    if (body.kind !== "set") return outer.some(({ text }) => text !== "config") ? [outer] : [];
    return body.bindings.flatMap(({ kind, path, value }) =>
      kind !== "binding" ||
      /^(?:imports|options|disabledModules|_\w+)$/.test(path[0].text) ||
      !path.at(-1).text
        ? []
        : below(value, [...outer, ...path]),
    );
  };
  return below(root, []);
}

export function usesIn(workspace, files) {
  return files.flatMap((file) =>
    namesSet(bodyOf(workspace.subject(file).file.root)).map(({ name, path }) => ({
      file,
      offset: name.start,
      path: path[0] === "config" ? path.slice(1) : path,
    })),
  );
}

/** The options that the manual of NixOS lists or, given its folder, that of home-manager. */
export function manualOf(nixpkgs, homeManager = undefined) {
  const at = (...names) => `(/. + ${nixString(join(...names))})`;
  const system = homeManager
    ? `import ${at(homeManager, "modules")} {
        pkgs = import ${at(nixpkgs)} { system = "x86_64-linux"; config = { }; overlays = [ ]; };
        check = false;
        configuration.home = { stateVersion = "25.05"; username = "a"; homeDirectory = "/a"; };
      }`
    : `import ${at(nixpkgs, "nixos/lib/eval-config.nix")} { system = "x86_64-linux"; modules = [ ]; }`;
  return optionsListedBy(nixpkgs, `(${system}).options`);
}

export function optionsListedBy(nixpkgs, options) {
  return askNix(
    nixpkgs,
    `map (option: { inherit (option) loc type description; }) (builtins.filter
      (option: option.visible && !option.internal && option.description != null && !builtins.elem "_module" option.loc)
      (lib.optionAttrSetToDocList (${options})))`,
  );
}

export const isChosenName = (name) => /^<.*>$/.test(name);

/** Finds the option of a manual that a written path ends at. */
export function optionFinder(manual) {
  const root = { below: new Map() };
  for (const option of manual) {
    let node = root;
    for (const name of option.loc.filter((each) => each !== "*")) {
      const key = isChosenName(name) ? undefined : name;
      if (!node.below.has(key)) node.below.set(key, { below: new Map() });
      node = node.below.get(key);
    }
    node.option ??= option;
  }
  return (path) =>
    path.reduce((node, name) => node?.below.get(name) ?? node?.below.get(undefined), root)?.option;
}

export function hoverText(workspace, file, offset) {
  return hover(workspace.subject(file), offset, () => "")?.markdown ?? "";
}

/** Every paragraph, word for word. */
export function showsDescription(markdown, { description }) {
  const letters = (text) => text.replace(/[^\p{L}\p{N}]+/gu, "");
  const shown = letters(markdown);
  return (
    markdown !== "" &&
    rendered(description)
      .split("\n\n")
      .every((part) => shown.includes(letters(part)))
  );
}

/** One letter changed, dropped or added, or two swapped. */
export function slip(name, { below, pick }) {
  const at = below(name.length);
  const letter = pick("abcdefghijklmnopqrstuvwxyz");
  const [before, after] = [name.slice(0, at), name.slice(at + 1)];
  return pick([
    before + letter + after,
    before + after,
    before + letter + name[at] + after,
    before + after.slice(0, 1) + name[at] + after.slice(1),
  ]);
}

export function assertShare(title, all, misses, least) {
  console.log(`\n  ${all - misses.length} of ${all} ${title}`);
  if (process.env.SHOW_MISSES) console.log(misses.join("\n"));
  assert.ok(all > 0 && 1 - misses.length / all >= least, misses.slice(0, 40).join("\n"));
}
