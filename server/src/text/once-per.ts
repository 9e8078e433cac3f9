/** A function that works its result out once for each object, and keeps it for as long as that object lives. */
export function oncePer<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new WeakMap<Key, Result>();
  return (key) => {
    const kept = known.get(key);
    if (kept !== undefined || known.has(key)) return kept as Result;
    const result = compute(key);
    known.set(key, result);
    return result;
  };
}
