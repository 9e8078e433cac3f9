import * as v from "valibot";
import type { Surroundings } from "./surroundings";

export type JsonReader<T> = (path: string, surroundings: Surroundings) => T | "missing" | "broken";

type ParsedJson<T> = { value: T } | { problem: string };

/**
 * Makes a reader for one kind of JSON file. Every folder of a project asks for the same file,
 * so the last parse is kept. The text is still read each time, which records the dependency.
 */
export function jsonReader<T extends object>(
  kind: string,
  schema: v.GenericSchema<unknown, T>,
): JsonReader<T> {
  let last: { text: string; parsed: ParsedJson<T> } | undefined;
  return (path, surroundings) => {
    const text = surroundings.files.readText(path);
    if (text === undefined) return "missing";
    if (last?.text !== text) last = { text, parsed: parse(text, schema) };
    if ("value" in last.parsed) return last.parsed.value;
    surroundings.report(path, `This ${kind} is ignored: ${last.parsed.problem}`);
    return "broken";
  };
}

function parse<T>(text: string, schema: v.GenericSchema<unknown, T>): ParsedJson<T> {
  // ASCII in UTF-16 has a zero byte beside each character.
  if (text.slice(0, 8).includes("\0")) return { problem: "it is UTF-16, and Nix reads only UTF-8." };
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    if (/^<{7} /m.test(text)) return { problem: "it holds an unresolved merge conflict." };
    const detail = error instanceof Error ? error.message : String(error);
    return { problem: `it is not valid JSON (${detail.replace(/\s+/g, " ")}).` };
  }
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return { value: result.output };
  const [issue] = result.issues;
  return { problem: `${v.getDotPath(issue) ?? "its content"} is not as expected (${issue.message}).` };
}
