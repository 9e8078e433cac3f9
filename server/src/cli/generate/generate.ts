import { resolve } from "node:path";
import { type Manual, targetsIn } from "../../features/reference-manual/model";
import { bundledText } from "../../workspace/platform/assets";
import { statOf } from "../../workspace/platform/read-file";
import { EXIT, WrongCall } from "../exit";
import { shownPath } from "../terminal";
import { readAnchorFile, writeAnchorFile } from "./anchor-file";
import type { GenerateOptions } from "./command";
import { repeatedName } from "../../features/reference-manual/names";
import { markdownOf } from "../../features/reference-manual/markdown";
import { writeDocument, writeSite } from "./output";
import { readManualSubject } from "./read-project";
import { checkAnchors, NO_ANCHORS } from "../../features/reference-manual/redirects";
import { tell, warn } from "./warn";

const NAMES_SHOWN = 5;

export async function generate(entry: string, options: GenerateOptions): Promise<void> {
  checkOutput(options);
  const stored = options.anchors === undefined ? undefined : readAnchorFile(options.anchors);
  const built = await readManualSubject(entry, options);
  const published = new Set(targetsIn(built).keys());
  const { redirects, problems } = checkAnchors(stored ?? NO_ANCHORS, published, built);
  const working = new Set([...published, ...redirects.map(({ from }) => from)]);
  const broken = built.links.filter(({ anchor }) => !working.has(anchor));

  for (const { path, line, anchor } of broken)
    warn(`${shownPath(path)}:${line}: broken link: this reference has no anchor #${anchor}.`);
  warnOfNames(built.cutOff, "Not looked into, as the reference is too deep or too large");
  warnOfNames(built.incomplete, "May have more attributes than can be found without running the code");
  warnOfNames(built.unopened, "Imports a file, but what that gives cannot be found without running the code");
  warnOfNames(
    built.modulesWithGaps.map(shownPath),
    "May declare or import more than can be found without running the code",
  );
  const repeated = built.kind !== "options" && repeatedName(built.namespaces, options);
  if (repeated) warn(`Names start with ${repeated.start}. Pass ${repeated.flag} "" to avoid that.`);
  for (const problem of problems) tell(`${options.anchors}: ${problem}`);
  if (problems.length > 0 || (options.strict && broken.length > 0)) {
    if (problems.length > 0)
      tell('Give each old anchor its new one under "redirects", or delete it from the file to give it up.');
    tell("Nothing was written.");
    process.exitCode = EXIT.problems;
    return;
  }

  const title = options.description || (built.kind === "options" ? "Options" : undefined);
  await write({ version: 1, title, namespaces: built.namespaces, redirects }, options);
  if (stored) writeAnchorFile(stored, working);
}

function checkOutput({ format, output, anchors }: GenerateOptions): void {
  if (output === "" || anchors === "") throw new WrongCall("--output and --anchors need a path.");
  if (output === undefined) {
    if (format === "html") throw new WrongCall("--format html writes a site, so it needs --output <folder>.");
    return;
  }
  const stats = statOf(output);
  if (format === "html" && stats && !stats.isDirectory())
    throw new WrongCall(`--output ${output} is not a folder, and --format html writes a site.`);
  if (format !== "html" && stats && !stats.isFile())
    throw new WrongCall(`--output ${output} is not a file, and --format ${format} writes one.`);
  if (format !== "html" && output.endsWith(".nix"))
    throw new WrongCall(`--output ${output} names a Nix file, which the reference must not replace.`);
  if (anchors !== undefined && resolve(anchors) === resolve(output))
    throw new WrongCall("--output and --anchors name the same path.");
}

async function write(manual: Manual, { format, output, force = false }: GenerateOptions): Promise<void> {
  if (format === "html")
    return writeSite(
      output ?? "",
      (await import("../../features/reference-manual/site/site")).siteOf(manual, bundledText),
      force,
    );
  const text = format === "json" ? `${JSON.stringify(manual, undefined, 2)}\n` : markdownOf(manual);
  if (output === undefined) process.stdout.write(text);
  else writeDocument(output, text, force);
}

function warnOfNames(names: readonly string[], what: string): void {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  if (names.length > 0) warn(`${what}: ${names.slice(0, NAMES_SHOWN).join(", ")}${more}.`);
}
