import { setFlagsFromString } from "node:v8";

/** On a large machine, V8 lets the heap grow to four times what is in use before it collects. */
export function keepHeapSmall() {
  setFlagsFromString("--heap-growing-percent=30");
}
