import { SetupError } from "@roster/config/setup-error";
import { assertReachable, openDatabase } from "../database";
import { applyMigrations } from "../migrations/apply";
import { copyDatabase } from "../postgres/copy";
import { print, reportStep } from "../report";
import { loadSettings, secretFile } from "../settings";

/** `MOVE_TO_URL=postgresql://… npm run db:move`. Not an argument, since npm would print its password. */
export default async function move() {
  const settings = loadSettings();
  const target = settings.MOVE_TO_URL;
  if (!target)
    throw new SetupError("Set MOVE_TO_URL to the postgresql:// URL of the new, empty database.");
  await assertReachable("MOVE_TO_URL", target);

  const { directUrl, heldBack } = await openDatabase(settings);
  if (heldBack.length > 0)
    throw new SetupError(
      "The new database would lack the tables of what you removed. Run `npm run db:migrate` first, which drops their data.",
    );
  await applyMigrations(target);
  reportStep(`Copied ${await copyDatabase(directUrl, target)} rows. The old database is unchanged`);

  const secret = settings.AUTH_SECRET
    ? "keep AUTH_SECRET as it is"
    : `AUTH_SECRET to the text in ${secretFile(settings)}`;
  print(`\n  Now set DATABASE_URL to the new database, and ${secret}.\n`);
}
