// Settings of V8. Each is made late, because once a flag is set, Node's own modules load more slowly.

/** For work that reads many files. V8 lets garbage grow to three times what is alive, which would be most of the peak memory. */
export function keepHeapSmall(): void {
  setFlag("--heap-growing-percent=50");
}

/** From this version on, V8 has a quick compiler below its best one. */
const HAS_MIDDLE_TIER = 13;

/** For the server, before the parser loads. Optimising the code of a first answer takes more CPU than the answer does. */
export function optimiseLate(): void {
  setFlag("--wasm-tiering-budget=1000000000");
  if (parseInt(process.versions.v8) >= HAS_MIDDLE_TIER) setFlag("--invocation-count-for-turbofan=100000");
}

function setFlag(flag: string): void {
  (require("node:v8") as typeof import("node:v8")).setFlagsFromString(flag);
}
