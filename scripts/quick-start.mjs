const PROTOCOL = "vscode-languageserver";

/** An esbuild plugin that trims what the protocol libraries do when the server starts. */
export const quickStart = {
  name: "quick-start",
  setup(bundler) {
    // They load these modules of Node for helpers that the server never calls.
    bundler.onResolve({ filter: /^(?:crypto|child_process)$/ }, ({ path, importer }) =>
      /vscode-(?:jsonrpc|languageserver)[/\\]/.test(importer)
        ? { path, namespace: "on-first-use" }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "on-first-use" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require("node:${path}")[name] });`,
    }));

    // Each file that imports a CommonJS module copies all of its exports. This way, one file does.
    bundler.onResolve({ filter: new RegExp(`^${PROTOCOL}$`) }, ({ path, namespace }) =>
      namespace === "copied-once" ? undefined : { path, namespace: "copied-once" },
    );
    bundler.onLoad({ filter: /./, namespace: "copied-once" }, () => ({
      contents: `export * from "${PROTOCOL}";`,
      resolveDir: bundler.initialOptions.absWorkingDir,
    }));
  },
};
