/**
 * For work that reads many files. V8 lets garbage grow to three times what is alive before it collects, which would
 * be most of the peak memory. This is not done at start-up: once a flag is set, Node's own modules load more slowly.
 */
export function keepHeapSmall(): void {
  (require("node:v8") as typeof import("node:v8")).setFlagsFromString("--heap-growing-percent=50");
}
