import type { Doc } from "../../doc/model";

/** Keeps what follows from a doc's text alone. A Doc outlives the keystrokes around its comment. */
export function perDoc<T>(read: (doc: Doc) => T): (doc: Doc) => T {
  const known = new WeakMap<Doc, T>();
  return (doc) => {
    const result = known.get(doc) ?? read(doc);
    known.set(doc, result);
    return result;
  };
}
