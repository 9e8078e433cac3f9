/** Milliseconds since the start. The first use of `performance` would load eight modules of Node. */
export function now(): number {
  return process.uptime() * 1000;
}
