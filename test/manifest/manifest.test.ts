import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import manifest from "../../package.json";
import { SETTINGS } from "../../server/src/workspace/settings";
import { ROOT } from "../support/environment";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** The leaves of a JSON schema, by their dotted names. */
function settingsIn(schema, name) {
  if (!schema.properties) return [[name, [schema.type, schema.default, schema.description]]];
  return Object.entries(schema.properties).flatMap(([key, inner]) => settingsIn(inner, `${name}.${key}`));
}

describe("the manifest", () => {
  const { configuration, commands } = manifest.contributes;

  it("has the server's settings, with their types, defaults and descriptions", () => {
    const declared = Object.entries(configuration.properties).map(([name, setting]) => [
      name,
      [setting.type, setting.default, setting.markdownDescription],
    ]);
    assert.deepEqual(
      Object.fromEntries(declared),
      Object.fromEntries(settingsIn(toJsonSchema(SETTINGS), "nixDoc")),
    );
  });

  it("describes every setting, and lets each folder have its own value", () => {
    for (const [name, { markdownDescription, scope }] of Object.entries(configuration.properties)) {
      assert.match(markdownDescription, /\w\.$/, name);
      assert.ok(["resource", "machine-overridable"].includes(scope), name);
    }
  });

  it("has the commands that the client registers, and the manual names each", () => {
    const registered = read("client/src/extension.ts").matchAll(/registerCommand\("([\w.]+)"/g);
    assert.deepEqual(
      commands.map(({ command }) => command),
      [...registered].map((match) => match[1]),
    );
    for (const { title } of commands) assert.ok(read("docs/editors.md").includes(title), title);
  });

  it("asks for no newer VS Code than the language client does, and is typed against that one", () => {
    const { engines } = JSON.parse(read("node_modules/vscode-languageclient/package.json"));
    assert.equal(manifest.engines.vscode, engines.vscode);
    assert.equal(`^${manifest.devDependencies["@types/vscode"]}`, engines.vscode);
  });

  it("has a lock file that names no registry", () => {
    assert.doesNotMatch(read("package-lock.json"), /"resolved":/);
  });
});
