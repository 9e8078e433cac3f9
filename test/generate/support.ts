import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { folderWith, ROOT } from "../support/environment";
import { runProgram } from "../support/program";

export const TWICE = "{\n  /** Doubles. */\n  twice = x: x + x;\n}\n";

/** Runs the command on a folder's `default.nix`. */
export const generate = (cwd, ...args) => runProgram(["generate", ".", ...args], { cwd });

/** The output for new files, or for one `default.nix`. */
export function outputOf(sources, ...args) {
  const files = typeof sources === "string" ? { "default.nix": sources } : sources;
  const { status, stdout, stderr } = generate(folderWith(files), ...args);
  assert.equal(status, 0, stderr);
  return stdout;
}

export const manualOf = (sources, ...args) => JSON.parse(outputOf(sources, "--format", "json", ...args));

export function entriesIn({ namespaces }) {
  return Object.fromEntries(namespaces.flatMap(({ entries }) => entries).map((each) => [each.name, each]));
}

export const textAt = (...path) => readFileSync(join(...path), "utf8");

/** A copy of the sample library, with the anchor file of its earlier release. */
export function sampleLibrary() {
  const root = folderWith({ "anchors.json": textAt(__dirname, "fixtures/v1/anchors.json") });
  cpSync(join(__dirname, "fixtures/library"), root, { recursive: true });
  return root;
}

export const SCHEMA = "schemas/reference.schema.json";

export function schemaErrorsIn(manual) {
  const validate = new Ajv().compile(JSON.parse(textAt(ROOT, SCHEMA)));
  return validate(manual) ? [] : validate.errors;
}

/** The links of a site that lead to no file or to no anchor, and the anchors that a page has twice. */
export function faultsOfSite(folder) {
  const pages = readdirSync(folder).filter((name) => name.endsWith(".html"));
  const valuesOf = (page, pattern) =>
    [...textAt(folder, page).matchAll(pattern)].map(([, value]) => value.replaceAll("&#39;", "'"));
  const ids = new Map(pages.map((page) => [page, valuesOf(page, / id="([^"]*)"/g)]));
  return pages.flatMap((page) => {
    const leadsNowhere = (link) => {
      const [file, anchor] = link.split("#");
      if (!existsSync(join(folder, decodeURIComponent(file || page)))) return true;
      return anchor !== undefined && ids.get(file || page)?.includes(anchor) === false;
    };
    const broken = valuesOf(page, / (?:href|src)="(?!\w+:)([^"]*)"/g).filter(leadsNowhere);
    const repeated = ids.get(page).filter((id, index, all) => all.indexOf(id) !== index);
    return [...broken, ...repeated].map((fault) => `${page}: ${fault}`);
  });
}
