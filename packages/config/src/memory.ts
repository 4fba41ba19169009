import { setFlagsFromString } from "node:v8";

/** For the long-running processes. */
export function keepMemorySmall() {
  // On a large machine, V8 would let the heap grow to four times what is in use.
  setFlagsFromString("--heap-growing-percent=30");
  // Prisma caches its query plans, so optimizing its WebAssembly compiler costs more than it gains.
  setFlagsFromString("--no-wasm-tier-up --no-wasm-dynamic-tiering");
}
