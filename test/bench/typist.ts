import { positionOf } from "../support/program";
import { CURSOR } from "../support/project";

const TYPED = 'typed = lib.concatStringsSep ", " [ "a" (toString 1) ];';
export const KEYSTROKES_IN_BINDING = TYPED.length + 1;

/** Types a binding at the `‸` of a text, one character at each call, and deletes it once it is whole. */
export async function typistIn(client, name, marked) {
  const { textDocument, position } = await client.open(name, marked);
  const at = (count) => ({ line: position.line, character: position.character + count });
  const places = new Map();
  let keystrokes = 0;
  return {
    /** A place inside the last occurrence of a word before the cursor. */
    placeOf(word) {
      if (places.has(word)) return places.get(word);
      const offset = marked.lastIndexOf(word, marked.indexOf(CURSOR)) + word.length - 1;
      places.set(word, { textDocument, position: positionOf(marked.slice(0, offset) + CURSOR) });
      return places.get(word);
    },
    textDocument,
    type() {
      const count = keystrokes++ % KEYSTROKES_IN_BINDING;
      const change = {
        range: { start: at(count === TYPED.length ? 0 : count), end: at(count) },
        text: TYPED[count] ?? "",
      };
      return client.notify("textDocument/didChange", {
        textDocument: { ...textDocument, version: 1000 + keystrokes },
        contentChanges: [change],
      });
    },
  };
}
