import assert from "node:assert/strict";
import { folderWith } from "../support/environment";
import {
  entriesIn,
  faultsOfSite,
  generate,
  manualOf,
  outputOf,
  schemaErrorsIn,
  textAt,
  TWICE,
} from "./support";

const NIXPKGS = [
  "--nixpkgs",
  folderWith({
    "lib/default.nix": `{
      mkOption = fields: fields // { _type = "option"; };
      literalMD = text: { _type = "literalMD"; inherit text; };
      types.int = { _type = "option-type"; description = "signed <integer>"; };
      /** Properties. */
      mkIf = condition: content: { _type = "if"; inherit condition content; };
    }`,
  }),
];
const KETTLE = {
  "default.nix": `{ lib, ... }: {
    imports = [ ./lid.nix ];
    options.services.kettle.degrees = lib.mkOption {
      type = lib.types.int;
      default = 95;
      example = lib.literalMD "Less for *green* tea";
      description = "How hot the water gets. See [](#opt-services.kettle.lid).";
    };
    options.services.kettle.secret = lib.mkOption { internal = true; };
  }`,
  "lid.nix":
    '{ lib, ... }: { options.services.kettle.lid = lib.mkOption { readOnly = true; default = [\n  "a"\n]; }; }',
};

describe("the reference of a module's options", () => {
  it("has each option's facts in JSON, with those of imported modules", () => {
    const manual = manualOf(KETTLE, ...NIXPKGS);
    const entries = entriesIn(manual);
    assert.deepEqual(schemaErrorsIn(manual), []);
    assert.deepEqual(Object.keys(entries), ["services.kettle.degrees", "services.kettle.lid"]);
    const { option, source, anchor } = entries["services.kettle.degrees"];
    assert.deepEqual([source.file, source.line, anchor], ["default.nix", 3, "opt-services.kettle.degrees"]);
    assert.deepEqual(option, {
      type: "signed <integer>",
      default: { text: "95", isCode: true },
      example: { text: "Less for *green* tea", isCode: false },
      readOnly: false,
    });
  });

  it("reads like the NixOS manual in Markdown, and replaces an earlier one", () => {
    const cwd = folderWith(KETTLE);
    for (const title of ["Old", "Kettle"])
      assert.equal(generate(cwd, ...NIXPKGS, "--strict", "-d", title, "-o", "a.md").stderr, "");
    const markdown = textAt(cwd, "a.md");
    assert.match(markdown, /^# Kettle \{#sec-options-\}\n\n## `services.kettle.degrees` \{#opt-/);
    assert.match(markdown, /_Type:_ signed \S+integer\S*\n\n_Default:_ `95`\n\n_Example:_ Less for \*green/);
    assert.match(markdown, /_\(read only\)_\n\n_Default:_\n\n```nix\n\[\n/);
  });

  it("keeps an anchor with underscores out of the heading, where they would be emphasis", () => {
    const source = '{ lib, ... }: { options.a._b_ = lib.mkOption { description = "See [](#opt-a._b_)."; }; }';
    assert.match(
      outputOf(source, ...NIXPKGS),
      /\{#heading-opt-a.-b-\}\n\n\[\]\{#opt-a._b_\}\n\nSee \[`a._b_`\]/,
    );
  });

  it("gives each group of a large module a page", () => {
    const options = Array.from(
      { length: 300 },
      (_, n) => `services.s${n % 3}.o${n} = lib.mkOption { default = ${n}; };`,
    );
    const cwd = folderWith({ "default.nix": `{ lib, ... }: { options = { ${options.join("\n")} }; }` });
    assert.equal(generate(cwd, ...NIXPKGS, "--format", "html", "-o", "site").status, 0);
    assert.deepEqual(faultsOfSite(`${cwd}/site`), []);
    assert.match(textAt(cwd, "site/services.s1.html"), /id="opt-services.s1.o7"[^]*?Default:<\/em> <code>7</);
  });

  it("takes a list of modules, and no library for a module", () => {
    assert.match(outputOf({ ...KETTLE, "default.nix": "[ ./lid.nix ]" }, ...NIXPKGS), /services.kettle.lid/);
    assert.match(outputOf(`{ lib, config, ... }: ${TWICE}`, ...NIXPKGS), /lib\.twice/);
  });

  for (const [what, source, status, message] of [
    ["no option", "{ ... }: { config.a = 1; }", 2, /declares no options/],
    [
      "a type out of reach",
      "{ lib, more, ... }: { options.a = lib.mkOption { type = more.type; }; }",
      0,
      /warning: May have more.*: a\./,
    ],
    ["no nixpkgs", KETTLE["default.nix"], 0, /warning: Types are shown as they are written/],
    [
      "an import out of reach",
      "{ more, ... }: { imports = [ more ./lid.nix ]; }",
      0,
      /warning: May declare.*default.nix/,
    ],
  ]) {
    it(`says so where there is ${what}`, () => {
      const result = generate(
        folderWith({ ...KETTLE, "default.nix": source }),
        ...(what === "no nixpkgs" ? [] : NIXPKGS),
      );
      assert.match(result.stderr, message);
      assert.equal(result.status, status);
    });
  }
});

describe("our notes in a reference", () => {
  it("stand on the site, marked as ours, and not in Markdown", () => {
    const cwd = folderWith({ "default.nix": "{ lib }: { inherit (lib) mkIf; inherit (builtins) elem; }" });
    generate(cwd, ...NIXPKGS, "--format", "html", "-o", "site");
    const notes = textAt(cwd, "site/index.html").match(/data-label="Note by nix-doc-lsp">[^]*?<\/aside>/g);
    assert.equal(notes.length, 2);
    assert.match(notes[0], /condition[^]*<pre/);
    assert.match(notes[1], /list/);
    assert.doesNotMatch(generate(cwd, ...NIXPKGS).stdout, /nix-doc-lsp/);
  });
});
