/** `error: no such key`, `throws "no such key"` and `<error: no such key>` quote a message. Prose does not. */
const QUOTED =
  /^[^:"\n]*\b(?:error|throws?|aborts?|raises|exception|fails)(?::\s*(?<bare>[^]*)|\s+"(?<string>[^]*)")/i;

/** Nix's own errors, each in the wordings of Nix 2.3 to 2.30 and of Lix. */
const NIX_ERRORS: readonly RegExp[] = [
  /value is .* while .* was expected|expected an? .* but found|cannot (?:coerce|add|compare|convert)|type error/i,
  /attribute .*missing|missing attribute/i,
  /assertion .*failed|is not equal to/i,
  /out of bounds|called (?:on|with) an empty list|called with index/i,
  /not a function/i,
  /infinite recursion|stack overflow/i,
  /without required argument/i,
  /unexpected argument/i,
];

/** The message that a documented error quotes, if it quotes one. */
export function messageIn(expected: string): string | undefined {
  const { bare, string } = QUOTED.exec(expected)?.groups ?? {};
  const message = bare ?? string ?? "";
  return wordsOf(message).length > 0 ? message : undefined;
}

/** Whether Nix's message is the documented one. A doc may leave words out, and Nix rewords its own errors. */
export function isDocumentedError(expected: string, actual: string): boolean {
  const message = messageIn(expected);
  if (message === undefined || NIX_ERRORS.some((kind) => kind.test(message) && kind.test(actual)))
    return true;
  const said = wordsOf(actual);
  let next = 0;
  return wordsOf(message).every((word) => (next = said.indexOf(word, next) + 1) > 0);
}

/** Without what differs from run to run: a position with its excerpt, a path, a `<placeholder>`. */
function wordsOf(message: string): string[] {
  const [head = ""] = message.split(/\n\s*(?:at [/«]|…|\(use ')|,? at [/«(]/);
  const fixed = head.replace(/<[^<>\n]*>|«[^»\n]*»|(?<![\w.])\/[^\s'"`]+|\\[nt]/g, " ");
  return fixed.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}
