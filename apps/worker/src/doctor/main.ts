/** The second half of `npm run doctor`. DATABASE_URL is empty unless the database can be used. */

import { type Check, skipped } from "@roster/config/check";
import { env } from "@roster/config/env";
import { runChecks } from "@roster/config/run-checks";
import { checkHolds, mailCheck } from "@roster/email/doctor";
import { storageCheck } from "@roster/storage/doctor";
import { telemetryCheck } from "@roster/telemetry/doctor";
import { featureChecks } from "../generated/checks";
import { checkSecret } from "./secret";
import { webChecks } from "./web";
import { checkWorker } from "./worker";

const withDatabase = (name: string, run: Check["run"]): Check => ({
  name,
  run:
    env().DATABASE_URL && env().AUTH_SECRET
      ? run
      : () => skipped("Needs a migrated database and its AUTH_SECRET"),
});

const checks = [
  withDatabase("Secret", checkSecret),
  withDatabase("Worker", checkWorker),
  ...webChecks(),
  mailCheck(process.argv[2]),
  withDatabase("Mail queue", checkHolds),
  storageCheck,
  telemetryCheck,
  ...featureChecks,
];
// A check that ran out of time may still hold a socket.
process.exit((await runChecks(checks, env())) ? 0 : 1);
