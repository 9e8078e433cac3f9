import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import { format, resolveConfig } from "prettier";
import { MANUAL_SCHEMA, SCHEMA_PARTS } from "../../server/src/features/reference-manual/schema";
import { ROOT } from "../support/environment";
import { generate, sampleLibrary, SCHEMA, schemaErrorsIn, textAt } from "./support";

const sampleManual = () =>
  JSON.parse(generate(sampleLibrary(), "--format", "json", "-d", "Shop", "--anchors", "anchors.json").stdout);

/** The path and the type of each field. */
function fieldsOf(json, path = "") {
  if (typeof json !== "object") return [`${path}: ${typeof json}`];
  return Object.entries(json).flatMap(([key, value]) =>
    fieldsOf(value, Array.isArray(json) ? `${path}[]` : `${path}.${key}`),
  );
}

describe("a reference in JSON", () => {
  it("has a current schema (UPDATE=1 writes it)", async () => {
    const path = join(ROOT, SCHEMA);
    const schema = toJsonSchema(MANUAL_SCHEMA, { definitions: SCHEMA_PARTS });
    const style = { ...(await resolveConfig(path)), filepath: path };
    if (process.env.UPDATE) writeFileSync(path, await format(JSON.stringify(schema), style));
    assert.deepEqual(JSON.parse(textAt(path)), schema);
  });

  it("follows the schema, which refuses other data", () => {
    const manual = sampleManual();
    assert.deepEqual(schemaErrorsIn(manual), []);
    delete manual.namespaces[0].entries[0].anchor;
    assert.match(schemaErrorsIn(manual)[0].message, /anchor/);
  });

  it("keeps every field of version 1", () => {
    const stored = JSON.parse(textAt(__dirname, "fixtures/v1/reference.json"));
    const present = new Set(fieldsOf(sampleManual()));
    assert.deepEqual(schemaErrorsIn(stored), []);
    assert.deepEqual(
      fieldsOf(stored).filter((field) => !present.has(field)),
      [],
    );
  });
});
