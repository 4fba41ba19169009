import { setTimeout as sleep } from "node:timers/promises";

/** Whether `isDone` came true in time. */
export async function pollUntil(isDone: () => boolean | Promise<boolean>, seconds: number) {
  const deadline = Date.now() + seconds * 1000;
  while (!(await isDone())) {
    if (Date.now() > deadline) return false;
    await sleep(50);
  }
  return true;
}
