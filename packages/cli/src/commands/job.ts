import { runScript } from "../run-script";

export default function queueJob(args: string[]) {
  return runScript("Queueing", "apps/worker/src/queue-scheduled.ts", ...args);
}
