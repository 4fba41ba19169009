import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { failure, isDeployed, ok, skipped } from "@roster/config/check";
import { assertReadyForProduction, type Env } from "@roster/config/env";
import { runChecks } from "@roster/config/run-checks";
import { SetupError } from "@roster/config/setup-error";
import { connect } from "../database";
import { databaseChecks, pendingMigrations } from "../database-checks";
import { typeScriptCommand } from "../paths";
import { generateCode } from "../prisma-client";
import { startChild } from "../processes/child";
import { loadSettings, savedSecret } from "../settings";

function checkSettings(settings: Env) {
  if (!isDeployed(settings)) return ok("Valid, for use on this machine");
  assertReadyForProduction(settings);
  return ok("Valid, for production");
}

/** It migrates nothing and creates nothing. With an address, it sends one mail there. */
export default async function doctor(args: string[]) {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  const settings = loadSettings();
  await generateCode();

  const isUnborn = !settings.DATABASE_URL && !existsSync(join(settings.DATA_DIR, "postgres"));
  const database = isUnborn ? undefined : await connect(settings).catch((error: Error) => error);
  const reached = database instanceof Error ? undefined : database;
  const absence = () =>
    database instanceof Error
      ? failure(
          `${database.message}. Check the URL, its password, and that this machine may connect.`,
        )
      : skipped("The embedded one is made at the first start");
  const isSound = await runChecks(
    [
      { name: "Settings", run: () => checkSettings(settings) },
      ...(reached ? databaseChecks(reached) : [{ name: "Database", run: absence }]),
    ],
    settings,
  );

  // The services are checked by the app's own code, with or without a database.
  const isUsable = reached && (await pendingMigrations(reached.directUrl)).due.length === 0;
  const env = {
    DATA_DIR: settings.DATA_DIR,
    DATABASE_URL: isUsable ? reached.url : "",
    AUTH_SECRET: settings.AUTH_SECRET ?? savedSecret(settings),
    LOG_LEVEL: "silent",
  };
  const services = startChild(typeScriptCommand("apps/worker/src/doctor/main.ts", ...positionals), {
    env,
  });
  if ((await services.exited) !== 0 || !isSound) throw new SetupError("Some checks failed.");
}
