/** A function that works its result out once for each object, and keeps it for as long as that object lives. */
export function oncePer<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new WeakMap<Key, Result>();
  return (key) => keptIn(known, key, compute);
}

/** What a map holds for a key. It is worked out if it is not there, and may be undefined. */
export function keptIn<Key extends object, Result>(
  known: Map<Key, Result> | WeakMap<Key, Result>,
  key: Key,
  compute: (key: Key) => Result,
): Result {
  const kept = known.get(key);
  if (kept !== undefined || known.has(key)) return kept as Result;
  const result = compute(key);
  known.set(key, result);
  return result;
}
