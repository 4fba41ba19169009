import { embeddedUrl } from "../postgres/embedded";
import { print } from "../report";
import { loadSettings } from "../settings";

export default async function printDatabaseUrl() {
  const settings = loadSettings();
  print(settings.DATABASE_URL ?? (await embeddedUrl(settings.DATA_DIR)));
}
