import assert from "node:assert/strict";
import { relative } from "node:path";
import { completion } from "../../server/src/features/completion/completion";
import { definition } from "../../server/src/features/definition";
import { hover } from "../../server/src/features/hover/hover";
import { signatureHelp } from "../../server/src/features/signature-help";
import { project } from "./project";

async function askAt(sources, options, ask) {
  return ask(await project(sources, options));
}

export function hoverAt(sources, options = {}) {
  return askAt(sources, options, ({ subject, offset, link }) => hover(subject, offset, link)?.markdown);
}

/** As `file: text of the target`. */
export function definitionAt(sources, options = {}) {
  return askAt(sources, options, ({ subject, offset, root }) => {
    const place = definition(subject, offset);
    return place && `${relative(root, place.file.path)}: ${place.file.text.slice(place.start, place.end)}`;
  });
}

export function completionsAt(sources, options = {}) {
  return askAt(sources, options, ({ subject, offset, link }) => completion(subject, offset, link).items);
}

export async function labelsAt(sources, options = {}) {
  return (await completionsAt(sources, options)).map(({ label }) => label);
}

/** The label with its active parameter in «», and that parameter's text. */
export function helpAt(sources, occasion = "asked") {
  return askAt(sources, {}, ({ subject, offset }) => {
    const help = signatureHelp(subject, offset, occasion);
    const { start, end, markdown } = help?.parameters[help.active] ?? {};
    const { label } = help ?? {};
    const marked =
      start === undefined ? label : `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`;
    return help && { label: marked, text: markdown, summary: help.markdown };
  });
}

/** Each expected text must occur; one that starts with `!` must not. */
export function assertShows(markdown, ...expected) {
  assert.equal(typeof markdown, "string", "nothing is shown");
  for (const text of expected) {
    const isAbsent = text.startsWith("!");
    assert.equal(markdown.includes(isAbsent ? text.slice(1) : text), !isAbsent, `${text} in:\n${markdown}`);
  }
}

/** One test for each `title: [sources, ...expected]`. */
export function hoverCases(cases) {
  for (const [title, [sources, ...expected]] of Object.entries(cases)) {
    it(title, async () => assertShows(await hoverAt(sources), ...expected));
  }
}
