/** Every request about a place in a document, as `[method, params]`. */
function requestsAt({ textDocument, position }) {
  const range = { start: position, end: position };
  const around = {
    start: { line: Math.max(0, position.line - 5), character: 0 },
    end: { line: position.line + 5, character: 0 },
  };
  return Object.entries({
    hover: { position },
    definition: { position },
    signatureHelp: { position },
    completion: { position },
    prepareRename: { position },
    rename: { position, newName: "renamed" },
    inlayHint: { range: around },
    foldingRange: {},
    codeLens: {},
    // Asking for a fix ends the pause that findings wait for.
    codeAction: { range, context: { diagnostics: [] } },
    diagnostic: {},
  }).map(([name, params]) => [`textDocument/${name}`, { textDocument, ...params }]);
}

/** The answers by the request's last name. A refused rename is an answer too. */
export async function answersAt(client, place) {
  const answers = {};
  for (const [method, params] of requestsAt(place)) {
    answers[method.split("/")[1]] = await client.request(method, params).catch((error) => {
      if (!method.endsWith("ename")) throw error;
      return error.message;
    });
  }
  return answers;
}

/** What the server has logged as errors. */
export function errorsOf(client) {
  return client.received
    .filter(({ method, params }) => method === "window/logMessage" && params.type === 1)
    .map(({ params }) => params.message);
}
