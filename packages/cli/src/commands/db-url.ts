import { connectionFailure } from "../postgres/connection";
import { embeddedUrl } from "../postgres/embedded";
import { print, reportStep } from "../report";
import { loadSettings } from "../settings";

export default async function printDatabaseUrl() {
  const settings = loadSettings();
  const url = settings.DATABASE_URL ?? (await embeddedUrl(settings.DATA_DIR));
  print(url);
  if (!settings.DATABASE_URL && (await connectionFailure(url)))
    reportStep("The embedded database is not running. It starts and stops with the app");
}
