/** Milliseconds since some fixed moment. The first use of `performance` would load eight modules of Node. */
export function now(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e3 + nanoseconds / 1e6;
}
