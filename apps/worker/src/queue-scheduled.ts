/** `npm run job -- <name>`: a scheduled job, now. */
import { systemDb } from "@roster/db/system";
import { enqueue } from "@roster/jobs";
import { handlers } from "./jobs";

const scheduled = handlers.map(({ job }) => job).filter(({ schedule }) => schedule);
const job = scheduled.find(({ name }) => name === process.argv[2]);
if (job) {
  await enqueue(systemDb(), job, [{}]);
  process.stdout.write(`Queued ${job.name}. It runs as soon as a worker is up.\n`);
} else {
  process.stderr.write(`Name a scheduled job: ${scheduled.map(({ name }) => name).join(", ")}\n`);
  process.exitCode = 1;
}
