/** Long work that gives way to requests at every `yield`, and says there how far it has come. */
export type Reporting<T> = Generator<string | undefined, T>;

/** Reads one part in each step, and joins what they give. */
export function* inSteps<Part, T>(
  title: string,
  parts: readonly Part[],
  read: (part: Part) => readonly T[],
): Reporting<T[]> {
  const results: T[] = [];
  for (const [index, part] of parts.entries()) {
    yield `${title}: ${index + 1} of ${parts.length}`;
    for (const result of read(part)) results.push(result);
  }
  return results;
}

/** Where each part of a long list starts, as a key of the memory. */
export function startsOfSteps(list: readonly unknown[], step: number): string[] {
  return Array.from({ length: Math.ceil(list.length / step) }, (_, index) => String(index * step));
}

/** Tells a listener of a job's progress. */
export function* reportingTo<T>(
  listener: (progress: string) => void,
  job: Reporting<T>,
): Generator<undefined, T> {
  for (let next = job.next(); ; next = job.next()) {
    if (next.done) return next.value;
    if (next.value !== undefined) listener(next.value);
    yield;
  }
}
