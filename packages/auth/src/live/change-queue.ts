import { setTimeout as sleep } from "node:timers/promises";
import { type Change, subscribe } from "@roster/db/live";

/** An import announces thousands of changes. Viewers hear of them in batches. */
const BATCH_MS = 400;
/** A batch comes this often even when empty, so that an ended session is noticed. */
const QUIET_MS = 20_000;

/** Yields what changed since the last batch, starting with an empty one once it is listening. */
export async function* changeBatches(organizationId: string, signal?: AbortSignal) {
  const waiting: Change[] = [];
  let hasEnded = signal?.aborted ?? false;
  let wake = () => {};
  const end = () => {
    hasEnded = true;
    wake();
  };
  signal?.addEventListener("abort", end);
  const unsubscribe = await subscribe({
    organizationId,
    onEnd: end,
    onChange(change) {
      waiting.push(change);
      wake();
    },
  });

  try {
    while (!hasEnded) {
      yield waiting.splice(0);
      await sleep(BATCH_MS);
      if (waiting.length > 0 || hasEnded) continue;
      await new Promise<void>((resolve) => {
        const quiet = setTimeout(resolve, QUIET_MS);
        wake = () => resolve(clearTimeout(quiet));
      });
    }
  } finally {
    unsubscribe();
  }
}
