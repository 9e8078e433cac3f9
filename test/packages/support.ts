import { relative } from "node:path";
import { completion } from "../../server/src/features/completion/completion";
import { definition } from "../../server/src/features/definition";
import { hover } from "../../server/src/features/hover/hover";
import { signatureHelp } from "../../server/src/features/signature-help";
import { project } from "../support/project";
import { nixpkgsWith } from "./nixpkgs";

let shared;

/** What the features say at the cursor, with the made-up package set as nixpkgs. */
export async function at(sources, nixpkgs = (shared ??= nixpkgsWith())) {
  const opened = await project(sources, { nixpkgs });
  const { offset, link } = opened;
  const markdown = () => hover(opened.subject, offset, link)?.markdown ?? "";
  return {
    workspace: opened.workspace,
    path: opened.path,
    hover: markdown,
    /** Name and version, or undefined where the hover shows no package. */
    package: () => /^Package (.*)/m.exec(markdown())?.[1].replace(/[*\\]/g, ""),
    definition: () => relative(nixpkgs, definition(opened.subject, offset).file.path),
    completion: () => completion(opened.subject, offset, link),
    labels: () => completion(opened.subject, offset, link).items.map(({ label }) => label),
    signature() {
      const { label, markdown: summary, parameters, active } = signatureHelp(opened.subject, offset);
      const { start, end, markdown: text } = parameters[active];
      return { label, summary, active: label.slice(start, end), text };
    },
  };
}

/** A flake with these outputs. */
export const flake = (outputs) => ({
  "flake.nix": `{ outputs = { self, nixpkgs, ... }@inputs: ${outputs}; }`,
});
